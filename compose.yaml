x-initlint: &initlint
  build: .
  env_file: .env
  # These win over .env, whose values are meant for a run outside a container.
  environment:
    HOST: 0.0.0.0
    PORT: "3000"
    INITLINT_WORKER_PORT: "3000" # for the image's health check
    INITLINT_DATA_DIR: /data
    INITLINT_QUEUE_URL: redis://redis:6379
  depends_on:
    redis:
      condition: service_healthy
  init: true
  restart: unless-stopped
  stop_grace_period: 30s

services:
  server:
    <<: *initlint
    ports: ["3000:3000"]

  worker:
    <<: *initlint
    command: [worker]
    deploy:
      replicas: 2

  redis:
    image: redis:7-alpine
    # The queue must outlast a restart, and must never be evicted.
    command: [redis-server, --appendonly, "yes", --maxmemory-policy, noeviction]
    volumes: ["queue:/data"]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
    restart: unless-stopped

volumes:
  queue:
