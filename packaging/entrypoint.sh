#!/bin/bash
# Usage: entrypoint [NGINX-OPTION...]
#
# The image's first process.  It turns the container's variables into the files
# that nginx.conf includes, and then becomes nginx.
#
# A variable is written out only after all of its text has matched a pattern
# that allows no character with a meaning to nginx, so it cannot add a
# directive.  An error never quotes a variable, as a URL may hold a password.

set -euo pipefail

# In other locales, a range such as a-z takes in more than ASCII.
export LC_ALL=C

readonly CONF=/etc/nginx/nginx.conf
readonly OUT=/tmp/from-env

readonly LABEL='[A-Za-z0-9_][A-Za-z0-9_-]*'
readonly IPV4='[0-9]+\.[0-9]+\.[0-9]+\.[0-9]+'
readonly IPV6='\[[0-9A-Fa-f:.]+\]'
readonly PORT=':[1-9][0-9]{0,4}'
readonly FILE='[A-Za-z0-9_./-]+'

fail() {
    echo "account-validate: $*" >&2
    exit 2
}

# matches TEXT PATTERN: whether the pattern matches all of the text.
matches() {
    [[ $1 =~ ^($2)$ ]]
}

# expect NAME PATTERN DESCRIPTION: fails unless the variable matches.
expect() {
    if [[ -z ${!1:-} ]]; then
        fail "$1 is not set; it must be $3"
    fi

    if ! matches "${!1}" "$2"; then
        fail "$1 must be $3"
    fi
}

# Sets scheme, name and port from UPSTREAM, and host to the Host header's value.
read_upstream() {
    expect UPSTREAM "https?://($LABEL(\\.$LABEL)*|$IPV6)($PORT)?/?" \
        "http://HOST[:PORT] or https://HOST[:PORT], with no path or password"

    scheme=${UPSTREAM%%:*}
    host=${UPSTREAM#*//}
    host=${host%/}
    name=$host

    if matches "$host" ".*$PORT"; then
        name=${host%:*}
        port=${host##*:}
    elif [[ $scheme == https ]]; then
        port=443
    else
        port=80
    fi

    if ((port > 65535)); then
        fail "UPSTREAM must have a port from 1 to 65535"
    fi

    if [[ $scheme == https ]] && matches "$name" "$IPV4|$IPV6"; then
        fail "UPSTREAM must have a host name for https, as nginx cannot" \
            "verify a certificate by an address"
    fi
}

# Whether nginx can look the upstream up by itself.  Its resolver knows neither
# /etc/hosts nor the search domains that complete a name without a dot.
is_in_dns() {
    if [[ $name != *.* ]] || matches "$name" "$IPV4|$IPV6"; then
        return 1
    fi

    ! getent -s files hosts "$name" >/dev/null
}

# Prints the container's name servers as nginx writes them, or "off".
default_resolver() {
    local keyword address servers=()

    if is_in_dns && [[ -r /etc/resolv.conf ]]; then
        while read -r keyword address _ || [[ -n $keyword ]]; do
            if [[ $keyword != nameserver ]]; then
                continue
            elif matches "$address" "$IPV4"; then
                servers+=("$address")
            elif matches "[$address]" "$IPV6"; then
                servers+=("[$address]")
            fi
        done </etc/resolv.conf
    fi

    echo "${servers[*]:-off}"
}

read_variables() {
    local server="($IPV4|$IPV6)($PORT)?"

    read_upstream

    : "${PACK:=}" "${DRY_RUN:=off}" "${STRICT:=off}" "${WORKERS:=auto}"
    : "${UPSTREAM_CA:=/etc/ssl/certs/ca-certificates.crt}"
    : "${RESOLVER:=$(default_resolver)}"

    expect PACK "$FILE( +$FILE)*" \
        "alpaca, alpaca-2021, lead or a file, or several with spaces between"
    expect DRY_RUN 'on|off' "on or off"
    expect STRICT 'on|off' "on or off"
    expect WORKERS 'auto|[1-9][0-9]{0,2}' "auto or a number from 1 to 999"
    expect UPSTREAM_CA "$FILE" "the path of a file of certificates"
    expect RESOLVER "off|$server( +$server)*" \
        "off, or name servers as ADDRESS[:PORT] with spaces between"

    # To the directive, "off" means that nothing is validated.
    if [[ " $PACK " == *" off "* ]]; then
        fail "PACK must not be off; to refuse nothing, set DRY_RUN=on"
    fi
}

http_directives() {
    if [[ $RESOLVER == off ]]; then
        echo "upstream backend { server $name:$port; keepalive 64; }"
    else
        echo "resolver $RESOLVER ipv6=off;"
        echo "resolver_timeout 5s;"
    fi
}

server_directives() {
    local pack

    for pack in $PACK; do
        echo "account_validate $pack;"
    done

    if [[ $STRICT == on ]]; then
        echo "account_validate_rule * enforce;"
    fi

    echo "account_validate_dry_run $DRY_RUN;"
    echo "proxy_ssl_trusted_certificate $UPSTREAM_CA;"
    echo "set \$backend_name $name;"
    echo "set \$backend_host $host;"

    if [[ $RESOLVER == off ]]; then
        echo "set \$backend_url $scheme://backend;"
    else
        echo "set \$backend_url $scheme://$name:$port;"
    fi
}

# Copies nginx's error lines, each up to where it starts to quote the request
# (", client: ...") or a header (': "...').  The module's verdicts quote only
# names from a pack.  A line with no date in front is the rest of a quotation
# that held a newline, and is dropped.
filter_errors() {
    exec stdbuf -oL sed -nE \
        -e 's/, client: .*//' \
        -e '/^[^"]* account validate: [a-z_]+, pack: /!s/: ".*//' \
        -e '\|^[0-9]{4}/[0-9]{2}/[0-9]{2} |p'
}

if [[ ! -w /tmp ]]; then
    fail "/tmp is not writable; mount a tmpfs there"
fi

# A mounted nginx.conf that includes none of these files needs no variable.
if grep -q "^[^#]*$OUT/" "$CONF"; then
    read_variables

    mkdir -p "$OUT"
    echo "worker_processes $WORKERS;" >"$OUT/main.conf"
    http_directives >"$OUT/http.conf"
    server_directives >"$OUT/server.conf"
fi

exec 3> >(filter_errors >&2)
exec /usr/sbin/nginx -e stderr -c "$CONF" -g 'daemon off;' "$@"
