# The gateway as an image.  docs/image.md describes its variables and mounts.

ARG BASE=debian:12-slim


# Builds the project's Debian package.  make installs what that needs.
FROM ${BASE} AS build

RUN apt-get update \
    && apt-get install -y --no-install-recommends make

WORKDIR /src
COPY . .
RUN make deb


FROM ${BASE}

# The package names the libraries and the nginx that it was built for.  nginx's
# default folders for temporary files are under /var/lib/nginx, and the link
# moves them to /tmp, the only folder that has to be writable.
RUN --mount=type=bind,from=build,source=/src/build,target=/build \
    apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install -y \
        --no-install-recommends ca-certificates nginx /build/*.deb \
    && rm -rf /var/lib/apt/lists/* /var/lib/nginx /etc/nginx/sites-enabled/* \
    && ln -s /tmp /var/lib/nginx \
    && mkdir /etc/nginx/packs

COPY packaging/nginx.conf /etc/nginx/nginx.conf
COPY packaging/entrypoint.sh /usr/local/bin/entrypoint

# The checkout's own modes depend on its umask.
RUN chmod 644 /etc/nginx/nginx.conf && chmod 755 /usr/local/bin/entrypoint

# www-data, as a number so that Kubernetes can tell that it is not root.
USER 33:33

# The gateway; health and metrics.
EXPOSE 8080 8081

# On SIGQUIT nginx finishes its requests.  On SIGTERM it would drop them.
STOPSIGNAL SIGQUIT

ENTRYPOINT ["/usr/local/bin/entrypoint"]
