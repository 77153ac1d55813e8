# POSTGRES_PASSWORD goes into a URL, so keep it to letters and digits: openssl rand -hex 16
services:
  portal:
    build: .
    environment:
      DATABASE_URL: postgres://lightkeeper:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}@database:5432/lightkeeper
      NEXTAUTH_URL: ${NEXTAUTH_URL:-http://127.0.0.1:3000}
      LIGHTKEEPER_PROXIES: ${LIGHTKEEPER_PROXIES:-0}
    ports:
      - 127.0.0.1:3000:3000
    depends_on:
      database:
        condition: service_healthy
    restart: unless-stopped
    stop_grace_period: 30s

  database:
    image: postgres:17
    environment:
      POSTGRES_USER: lightkeeper
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, lightkeeper]
      interval: 3s
      retries: 20
    restart: unless-stopped

volumes:
  database:
