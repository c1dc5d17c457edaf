# A coordinator, two workers, CouchDB and PostgreSQL. See docs/cluster.md.
name: taxabatch

x-taxabatch: &taxabatch
  image: taxabatch
  restart: unless-stopped
  stop_grace_period: 40s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  coordinator:
    <<: *taxabatch
    build: {context: .., dockerfile: docker/Dockerfile}
    environment:
      COUCHDB_URL: http://couchdb:5984
      COUCHDB_USER: taxabatch
      COUCHDB_PASSWORD: ${COUCHDB_PASSWORD:?set it in docker/.env}
      TAXABATCH_DATABASE_URL: postgresql://postgres:5432/taxabatch
      TAXABATCH_DATABASE_PASSWORD: ${DATABASE_PASSWORD:?set it in docker/.env}
      TAXABATCH_BROKER_LISTEN: tcp://0.0.0.0:61616
      TAXABATCH_BROKER_PASSWORD: ${BROKER_PASSWORD:?set it in docker/.env}
      TAXABATCH_AUTO_RESTART: "true"
      TAXABATCH_ROOTS: /work:/opt/taxabatch/samples
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["home:/data", "models:/data/models", "work:/work"]
    depends_on:
      couchdb: {condition: service_healthy}
      postgres: {condition: service_healthy}

  worker:
    <<: *taxabatch
    # Built once, as the coordinator's image.
    pull_policy: never
    command: [worker, "model=${MODEL:-}"]
    environment:
      TAXABATCH_BROKER_URL: tcp://coordinator:61616
      TAXABATCH_BROKER_PASSWORD: ${BROKER_PASSWORD:?set it in docker/.env}
    volumes: ["models:/data/models:ro"]
    deploy: {replicas: 2}
    depends_on: [coordinator]

  couchdb:
    image: couchdb:3.5
    restart: unless-stopped
    environment:
      COUCHDB_USER: taxabatch
      COUCHDB_PASSWORD: ${COUCHDB_PASSWORD:?set it in docker/.env}
    volumes: ["couchdb:/opt/couchdb/data"]
    # CouchDB's entry point changes the owner of its settings, so the file is written in the container, not mounted.
    entrypoint: [sh, -c, "printf '[couchdb]\\nsingle_node = true\\n' >/opt/couchdb/etc/local.d/single-node.ini && exec tini -- /docker-entrypoint.sh /opt/couchdb/bin/couchdb"]
    healthcheck:
      test: [CMD, curl, -fsS, "http://127.0.0.1:5984/_up"]
      interval: 5s
      retries: 24

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: taxabatch
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?set it in docker/.env}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, taxabatch]
      interval: 5s
      retries: 24

volumes:
  couchdb:
  home:
  models:
  postgres:
  work:
