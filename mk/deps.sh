#!/bin/sh
# Usage: mk/deps.sh PACKAGE...
#
# Installs those of the named Debian packages that are missing.  When none is,
# it prints nothing and needs no root.

set -eu

policy=/usr/sbin/policy-rc.d

say() {
    echo "deps: $*" >&2
}

as_root() {
    if [ "$(id -u)" = 0 ]; then
        "$@"
    else
        sudo "$@"
    fi
}

# Prints the arguments that no installed package is or provides.
missing() {
    dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides}\n' |
        awk -F '[ ,]+' -v wanted="$*" '
            $1 == "installed" { for (i = 2; i <= NF; i++) have[$i] = 1 }
            END {
                n = split(wanted, name, " ")
                for (i = 1; i <= n; i++) {
                    if (!have[name[i]]++) printf "%s%s", k++ ? " " : "", name[i]
                }
            }'
}

# Standard output is often a build's own, so apt's goes to standard error.
apt_get() {
    as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -y \
        -o DPkg::Lock::Timeout=600 -o Dpkg::Use-Pty=0 \
        --no-install-recommends "$@" </dev/null >&2 9<&-
}

# Debian starts a daemon as it installs it, on every interface.  The project
# only needs the programs, so the named services are held back until this
# script ends.  A policy that the administrator has set is left alone.
hold_back() {
    if [ $# = 0 ] || [ -e "$policy" ] || [ -L "$policy" ]; then
        return
    fi

    trap 'as_root rm -f "$policy"' EXIT
    trap 'exit 1' HUP INT TERM

    as_root tee "$policy" >/dev/null <<END
#!/bin/sh
case " \$* " in $(printf '*" %s"[.\\ ]*) exit 101 ;; ' "$@") esac
END
    as_root chmod 755 "$policy"
}

if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    say "this is not a Debian system; install its equivalents of: $*"
    exit 0
fi

[ -n "$(missing "$@")" ] || exit 0

# A parallel make runs several of these.  Take turns, and look again.
exec 9</var/lib/dpkg
flock 9

packages=$(missing "$@")
[ -n "$packages" ] || exit 0

if [ "$(id -u)" != 0 ] && ! command -v sudo >/dev/null; then
    say "packages are missing; as root, run: apt-get install $packages"
    exit 1
fi

say "installing $packages"

new_services=$(missing nginx prometheus)

# shellcheck disable=SC2086 # both are lists of names
{
    hold_back $new_services

    # A fresh machine has no package lists, and an old one has stale ones.
    if ! apt_get install --download-only $packages 2>/dev/null; then
        apt_get update
    fi

    apt_get install $packages
}

for service in $new_services; do
    if [ -z "$(missing "$service")" ]; then
        as_root env PATH="$PATH:/usr/sbin" update-rc.d "$service" disable
        say "the $service service is off; to use it:" \
            "systemctl enable --now $service"
    fi
done
