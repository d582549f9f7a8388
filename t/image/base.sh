#!/bin/sh
# Usage: t/image/base.sh FILE.tar
#
# Makes a minimal Debian 12 root from this machine's own apt sources.  It
# stands in for debian:12-slim where no image registry can be reached.

set -eu

if [ $# != 1 ]; then
    echo "usage: $0 FILE.tar" >&2
    exit 2
fi

sources() {
    # shellcheck disable=SC2016 # apt fills these in
    apt-get indextargets --format 'deb $(REPO_URI) $(RELEASE) $(COMPONENT)' \
        'Created-By: Packages' 'Origin: Debian' 'Component: main' |
        grep -E ' bookworm(-security|-updates)? ' | sort -u
}

# apt knows its sources only once it has their lists.
[ -n "$(sources)" ] || apt-get -qq update

if [ -z "$(sources)" ]; then
    echo "base: this machine has no apt source for Debian 12" >&2
    exit 1
fi

# The root reaches those sources as this machine does.
options=$(apt-config dump --no-empty Acquire::http Acquire::https \
    Acquire::Check-Date Acquire::Check-Valid-Until)

sources | mmdebstrap --quiet --variant=minbase --include=ca-certificates \
    --aptopt="${options:-Acquire::Retries 3}" --dpkgopt=force-unsafe-io \
    bookworm "$1" -
