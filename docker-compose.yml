# docker compose up                   the service on localhost:3000, beside the example oracle at http://oracle:8000
# docker compose --profile redis up   also three instances on ports 3001 to 3003, which share their jobs through Redis

x-service: &service
  build: .
  restart: unless-stopped
  stop_grace_period: 40s

x-settings: &settings
  ORACLE_ALLOW: ${ORACLE_ALLOW:-oracle} # Only what this lists may be an oracle. Add your own hosts.
  API_KEYS: ${API_KEYS:-}
  # In its container the service listens on 0.0.0.0, and cannot tell that its port is published on loopback alone.
  CHECK_HOST: "true"
  ALLOWED_HOSTS: ${ALLOWED_HOSTS:-heterocheb,instance} # The names under which other containers call it.

services:
  heterocheb:
    <<: *service
    environment: *settings
    ports: ["127.0.0.1:3000:3000"]
    volumes: ["jobs:/data"]
    depends_on: [oracle]

  oracle:
    build: .
    restart: unless-stopped
    init: true
    command: ["node", "examples/queue-oracle.js"]
    environment:
      PORT: "8000"
    healthcheck:
      disable: true

  instance:
    <<: *service
    profiles: [redis]
    deploy:
      replicas: 3
    environment:
      <<: *settings
      REDIS_URL: redis://redis:6379
    ports: ["127.0.0.1:3001-3003:3000"]
    depends_on:
      oracle:
        condition: service_started
      redis:
        condition: service_healthy

  redis:
    image: redis:7-alpine
    profiles: [redis]
    restart: unless-stopped
    # Redis holds the jobs themselves, so it must keep them on disk and never evict one.
    command: ["redis-server", "--appendonly", "yes", "--maxmemory-policy", "noeviction"]
    volumes: ["redis:/data"]
    healthcheck:
      test: ["CMD", "redis-cli", "ping"]
      interval: 5s

volumes:
  jobs:
  redis:
