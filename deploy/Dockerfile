# From the root of a checkout: docker build -f deploy/Dockerfile -t airport-mlat .
ARG NODE_VERSION=20

# The full image has the compiler that better-sqlite3 needs where it has no prebuilt binary.
FROM node:${NODE_VERSION}-bookworm AS build
WORKDIR /source
COPY . .
RUN npm pack --pack-destination /tmp && npm install --global --prefix /opt/mlat /tmp/airport-mlat-*.tgz

FROM node:${NODE_VERSION}-bookworm-slim
COPY --from=build /opt/mlat /opt/mlat
ENV PATH=/opt/mlat/bin:$PATH NODE_ENV=production
RUN install -d -o node -g node /var/lib/mlat /run/mlat
USER node
WORKDIR /var/lib/mlat
ENTRYPOINT ["mlat"]
CMD ["--help"]
