# The version that package.json names. On an older Node, `mellon` refuses to start.
ARG NODE_VERSION=24.21.0

FROM node:${NODE_VERSION}-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.npm \
    npm ci --ignore-scripts --no-audit --no-fund && npm run artefact -- /artefact

FROM node:${NODE_VERSION}-bookworm-slim
# The files stay root's, so that the service cannot change its own code.
COPY --from=build /artefact /app
# For `kubectl exec` and `docker compose exec`, which pass the entry point by.
RUN ln -s /app/scripts/mellon.js /usr/local/bin/mellon
WORKDIR /app
ENV NODE_ENV=production
# A number, since Kubernetes cannot tell from a name that it is not root.
USER 1000:1000
EXPOSE 4000
# No shell in between: Node is process 1, and gets SIGTERM itself.
ENTRYPOINT ["node", "/app/scripts/mellon.js"]
CMD ["--help"]
