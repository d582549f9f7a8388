#!/bin/sh
# Usage: enter.sh ROOT TMPFS-OPTIONS [SOURCE:TARGET...] -- COMMAND...
#
# The mounts that a container engine makes for --read-only, --tmpfs /tmp and
# --volume.  Run it in new mount and PID namespaces, which take them away again.

set -eu

root=$1
tmpfs=$2
shift 2

mount --bind "$root" "$root"
mount -o remount,bind,ro "$root"
mount -t proc proc "$root/proc"
mount -t tmpfs -o "$tmpfs" tmpfs "$root/tmp"
mount -t tmpfs -o mode=755 tmpfs "$root/dev"

touch "$root/dev/null"
mount --bind /dev/null "$root/dev/null"
ln -s /proc/self/fd "$root/dev/fd"
ln -s fd/1 "$root/dev/stdout"
ln -s fd/2 "$root/dev/stderr"

while [ "$1" != -- ]; do
    mount --bind -o ro "${1%%:*}" "$root${1#*:}"
    shift
done

shift
exec chroot "$root" "$@"
