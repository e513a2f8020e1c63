# STRAND_KEYS_ADMIN=$(openssl rand -hex 16) docker compose up --build
services:
  strand:
    build: .
    ports:
      - "127.0.0.1:8080:8080"
    environment:
      STRAND_KEYS_ADMIN: ${STRAND_KEYS_ADMIN:?Set STRAND_KEYS_ADMIN to a long random string}
      STRAND_KEYS_SEARCH: ${STRAND_KEYS_SEARCH:-}
    volumes:
      - data:/data
    restart: unless-stopped
    # Requests under way get 30 seconds, and then the cache is saved.
    stop_grace_period: 1m

volumes:
  data:
