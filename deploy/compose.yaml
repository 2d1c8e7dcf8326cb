# One machine: a TLS proxy, two web servers, a worker for each queue, the scheduler, PostgreSQL and Redis.
# Copy compose.env.example to .env in this folder and fill it in. docs/operations.md has the steps.
name: mitigation-desk

x-desk: &desk
  build:
    context: ..
    dockerfile: deploy/Containerfile
  env_file: .env
  environment:
    DATABASE_URL: postgres://desk:${POSTGRES_PASSWORD:?}@postgres/desk
    CELERY_BROKER_URL: redis://redis:6379/0
    MITIGATION_FILES: /srv/files
    MITIGATION_TRUSTED_PROXY: 172.30.80.0/24
  volumes:
    - files:/srv/files
  cap_drop: [ALL]
  init: true
  # Every request is logged, and Docker by itself never trims a log.
  logging:
    driver: json-file
    options: {max-size: 50m, max-file: "10"}
  restart: unless-stopped
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_started}

services:
  migrate:
    <<: *desk
    command: [migrate]
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}

  web:
    <<: *desk
    deploy: {replicas: 2}
    healthcheck:
      test: [CMD, python, -c, "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/healthz')"]
      start_period: 30s

  notices:
    <<: *desk
    command: [worker, notices]
    stop_grace_period: 1m

  screens:
    <<: *desk
    command: [worker, screens]
    stop_grace_period: 1m

  scheduler:
    <<: *desk
    command: [scheduler]

  proxy:
    image: docker.io/library/caddy:2
    environment:
      MITIGATION_SITE_URL: ${MITIGATION_SITE_URL:?}
    ports: ["80:80", "443:443"]
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      - certificates:/data
    restart: unless-stopped

  postgres:
    image: docker.io/library/postgres:15
    environment:
      POSTGRES_USER: desk
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, desk]
      interval: 5s
      start_period: 30s
    restart: unless-stopped

  # It keeps nothing, because the job table is the truth.
  redis:
    image: docker.io/library/redis:7
    command: [redis-server, --save, ""]
    restart: unless-stopped

networks:
  default:
    ipam:
      config:
        - subnet: 172.30.80.0/24

volumes:
  certificates:
  database:
  files:
