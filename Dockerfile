FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm run pack -- /packed

FROM node:22-bookworm-slim
ENV NODE_ENV=production
WORKDIR /app
# The lock file fixes every dependency's version, which an install of the tarball alone would not.
COPY package.json package-lock.json .npmrc ./
# The optional ones are compilers and tools that a running portal never loads, and would double the size.
RUN npm ci --omit=dev --omit=optional --no-audit --no-fund && npm cache clean --force
RUN --mount=from=build,source=/packed,target=/packed tar -xzf /packed/lightkeeper-[0-9]*.tgz --strip-components=1
RUN ln -s /app/bin/lightkeeper.mjs /usr/local/bin/lightkeeper && install -d -o node -g node /data

USER node
WORKDIR /data
VOLUME /data
EXPOSE 3000
HEALTHCHECK --start-period=60s CMD ["node", "-e", "fetch('http://127.0.0.1:3000/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["lightkeeper"]
CMD ["serve", "--host", "0.0.0.0"]
