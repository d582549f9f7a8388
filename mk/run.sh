#!/bin/sh
# Usage: mk/run.sh MODULE PORT [NGINX...]
#
# Serves conf.example on 127.0.0.1:PORT until it is interrupted.  All that
# nginx writes goes to the terminal or a temporary folder, so it needs no root.

set -eu

if [ $# -lt 2 ]; then
    echo "usage: $0 MODULE PORT [NGINX...]" >&2
    exit 2
fi

root=$(dirname "$0")/..
module=$(realpath -e "$1")
port=$2
shift 2

case $port in
'' | *[!0-9]*)
    echo "run: PORT must be a number, not \"$port\"" >&2
    exit 2
    ;;
esac

PATH=$PATH:/usr/sbin
[ $# -gt 0 ] || set -- nginx

dir=$(mktemp -d)
server=
follower=

finish() {
    trap '' HUP INT TERM

    for pid in $server $follower; do
        kill "$pid" 2>/dev/null || :
        wait "$pid" 2>/dev/null || :
    done

    rm -rf "$dir"
}

# The example with its files moved, and with the stand-in backend on a socket
# file, so that it takes no second port.
configure() {
    temp_paths=$(printf ' %s_temp_path %s;' client_body body proxy proxy \
        fastcgi fastcgi uwsgi uwsgi scgi scgi)

    [ "$(id -u)" = 0 ] && user='' || user='/^user /d'

    sed -e "$user" \
        -e "s|127.0.0.1:8081|unix:$dir/backend.sock|" \
        -e "s|127.0.0.1:8080|127.0.0.1:$port|" \
        -e 's|/usr/share/doc/.*/examples/form|form|' \
        -e 's|/run/nginx.pid|nginx.pid|' \
        -e 's|/var/log/nginx/error.log|stderr|' \
        -e 's|/var/log/nginx/access.log|access.log|' \
        -e "s|^http {|&$temp_paths|" \
        "$root/conf.example"
}

try() {
    printf '\n%s\n\n' "$1"
    printf "    curl -i http://127.0.0.1:%s/v1/accounts --json @examples/%s\n" \
        "$port" "$2"
}

trap finish EXIT
trap 'exit 0' HUP INT TERM

# Under root, the workers run as another user.
chmod 711 "$dir"
mkdir "$dir/modules"
ln -s "$module" "$dir/modules/ngx_http_account_validate_module.so"
cp -R "$root/examples/form" "$dir"
chmod -R a+rX "$dir/form"
configure >"$dir/nginx.conf"

"$@" -p "$dir/" -c nginx.conf -e stderr -g 'daemon off;' &
server=$!

until [ -s "$dir/nginx.pid" ]; do
    if ! kill -0 "$server" 2>/dev/null; then
        server=
        echo "run: nginx did not start; if port $port is taken," \
            "choose another: make run PORT=8090" >&2
        exit 1
    fi

    sleep 0.05
done

echo "The gateway is on http://127.0.0.1:$port, and Ctrl-C stops it."
echo "Open that address in a browser for a form that it checks as you type."
try 'A good application reaches the backend:' alpaca-individual.json
try 'One with a P.O. Box and a bad SSN gets a 422:' alpaca-refused.json
echo

tail -n +1 -f "$dir/access.log" &
follower=$!

wait "$server"
