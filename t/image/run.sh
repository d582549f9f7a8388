#!/bin/sh
# Usage: t/image/run.sh BASE.tar
#
# Builds the Dockerfile on a base, with no daemon, and runs image.t on the
# result.  The test gets a network of its own that has only loopback, so the
# image's ports are free and nothing can leave the machine.

set -eu

dir=$(mktemp -d)

trap 'rm -rf "$dir"' EXIT
trap 'exit 1' HUP INT TERM

builder() {
    buildah --storage-driver vfs --root "$dir/root" --runroot "$dir/run" "$@"
}

base=$(builder from scratch)
builder add --quiet "$base" "$1" / >/dev/null
builder commit --quiet --rm "$base" base >/dev/null

if ! builder build --isolation chroot --pull-never --tag gateway \
    --build-arg BASE=localhost/base . >"$dir/build.log" 2>&1
then
    tail -n 50 "$dir/build.log" >&2
    exit 1
fi

builder inspect --type image gateway >"$dir/image.json"
container=$(builder from --pull-never gateway)
root=$(builder mount "$container")

IMAGE_ROOT=$root IMAGE_JSON=$dir/image.json TEST_NGINX_LOAD_MODULES='' \
    unshare --net sh -c 'ip link set lo up && exec prove t/image/image.t'
