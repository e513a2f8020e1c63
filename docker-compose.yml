# One node on port 8080:
#   STRAND_KEYS_ADMIN=$(openssl rand -hex 16) docker compose up --build
# Kafka and three nodes in two replicas, on ports 8081 to 8083:
#   STRAND_KEYS_ADMIN=$(openssl rand -hex 16) docker compose --profile cluster up --build a1 a2 b1
x-keys: &keys
  STRAND_KEYS_ADMIN: ${STRAND_KEYS_ADMIN:?Set STRAND_KEYS_ADMIN to a long random string}
  STRAND_KEYS_SEARCH: ${STRAND_KEYS_SEARCH:-}

x-strand: &strand
  build: .
  restart: unless-stopped
  # The heap is 75% of this. Without a limit, each container would budget 75% of the host.
  mem_limit: ${STRAND_MEMORY:-2g}
  # Requests under way get 30 seconds, and then the cache is saved.
  stop_grace_period: 1m

x-node: &node
  <<: *strand
  profiles: [cluster]
  depends_on: [kafka]

services:
  strand:
    <<: *strand
    ports: ["127.0.0.1:8080:8080"]
    environment: *keys
    volumes: ["data:/data"]

  a1:
    <<: *node
    ports: ["127.0.0.1:8081:8080"]
    environment:
      <<: *keys
      STRAND_CLUSTER_BOOTSTRAPSERVERS: kafka:9092
      STRAND_CLUSTER_REPLICA: a
      STRAND_CLUSTER_ADVERTISEDURL: http://a1:8080
    volumes: ["a1:/data"]

  a2:
    <<: *node
    ports: ["127.0.0.1:8082:8080"]
    environment:
      <<: *keys
      STRAND_CLUSTER_BOOTSTRAPSERVERS: kafka:9092
      STRAND_CLUSTER_REPLICA: a
      STRAND_CLUSTER_ADVERTISEDURL: http://a2:8080
    volumes: ["a2:/data"]

  b1:
    <<: *node
    ports: ["127.0.0.1:8083:8080"]
    environment:
      <<: *keys
      STRAND_CLUSTER_BOOTSTRAPSERVERS: kafka:9092
      STRAND_CLUSTER_REPLICA: b
      STRAND_CLUSTER_ADVERTISEDURL: http://b1:8080
    volumes: ["b1:/data"]

  # One broker is enough to try a cluster, but is one copy of the truth. It is not published.
  kafka:
    image: apache/kafka:4.4.0
    profiles: [cluster]
    restart: unless-stopped
    mem_limit: 2g
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    volumes: ["kafka:/var/lib/kafka/data"]

volumes:
  data:
  a1:
  a2:
  b1:
  kafka:
