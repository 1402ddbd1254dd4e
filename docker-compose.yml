services:
  regraft:
    build: .
    restart: unless-stopped
    init: true
    ports:
      # Set REGRAFT_PUBLISH=0.0.0.0:4680 to let other machines in.
      - "${REGRAFT_PUBLISH:-127.0.0.1:4680}:4680"
    environment:
      # Left empty, a token is generated at the first start: see `docker compose logs`.
      REGRAFT_TOKEN: ${REGRAFT_TOKEN:-}
      REGRAFT_PUBLIC_URL: ${REGRAFT_PUBLIC_URL:-}
      REGRAFT_TILE_URL: ${REGRAFT_TILE_URL:-}
      REGRAFT_TILE_ATTRIBUTION: ${REGRAFT_TILE_ATTRIBUTION:-}
    volumes:
      - data:/data
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]

volumes:
  data:
