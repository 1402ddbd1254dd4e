FROM node:24-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm ci --ignore-scripts && npm run build

# The bundle needs only the few packages that load native code or WebAssembly, at the versions of the lockfile.
FROM build AS runtime-packages
RUN npm pkg delete devDependencies workspaces && npm prune --ignore-scripts --omit=peer --legacy-peer-deps

FROM node:24-bookworm-slim
ENV NODE_ENV=production REGRAFT_HOST=0.0.0.0 REGRAFT_PORT=4680 REGRAFT_DB=/data/regraft.db
WORKDIR /app
COPY --from=runtime-packages /source/node_modules node_modules
COPY --from=build /source/package.json .
COPY --from=build /source/dist dist
RUN chmod +x dist/cli.js && ln -s /app/dist/cli.js /usr/local/bin/regraft && install -d -o node -g node /data
USER node
WORKDIR /data
VOLUME /data
EXPOSE 4680
HEALTHCHECK --interval=30s --timeout=5s --start-period=20s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.REGRAFT_PORT}/api/health`).then((r) => process.exit(r.ok ? 0 : 1))"]
CMD ["regraft", "serve"]
