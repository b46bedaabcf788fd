# Put POSTGRES_PASSWORD, APP_SECRET and APP_URL in a .env file beside this one.
services:
  longhouse:
    build: { context: .., dockerfile: deploy/Dockerfile }
    init: true
    restart: unless-stopped
    stop_grace_period: 90s
    ports: ['127.0.0.1:3000:3000']
    volumes: ['files:/data']
    environment:
      APP_URL: ${APP_URL:?}
      APP_SECRET: ${APP_SECRET:?}
      TRUST_PROXY: '1'
      DATABASE_URL: postgresql://longhouse:${POSTGRES_PASSWORD:?}@postgres/longhouse
      REDIS_URL: redis://redis
    depends_on:
      postgres: { condition: service_healthy }
      redis: { condition: service_started }

  postgres:
    image: postgres:18
    restart: unless-stopped
    volumes: ['postgres:/var/lib/postgresql']
    environment:
      POSTGRES_USER: longhouse
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username longhouse
      interval: 5s

  redis:
    image: redis:7
    command: redis-server --appendonly yes
    restart: unless-stopped
    volumes: ['redis:/data']

volumes: { files: {}, postgres: {}, redis: {} }
