# Rebarwatch, Kafka and PostgreSQL for one machine: on loopback, and without login.
services:
  rebarwatch:
    build:
      context: .
      dockerfile: deploy/Dockerfile
    image: rebarwatch:0.3.0
    environment:
      REBARWATCH_LOGIN: "off"
      REBARWATCH_LOCALHOST_ONLY: "true"
      KAFKA_BOOTSTRAP_SERVERS: kafka:19092
      QUARKUS_DATASOURCE_JDBC_URL: jdbc:postgresql://postgres:5432/rebarwatch
      QUARKUS_DATASOURCE_USERNAME: rebarwatch
      QUARKUS_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:-rebarwatch}
    ports:
      - 127.0.0.1:8080:8080
    read_only: true
    volumes:
      - scratch:/tmp
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 45s
    restart: unless-stopped
    depends_on:
      kafka:
        condition: service_healthy
      postgres:
        condition: service_healthy

  kafka:
    image: apache/kafka:4.1.0
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,INSIDE://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,INSIDE://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LOG_RETENTION_HOURS: "720"
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
    ports:
      - 127.0.0.1:9092:9092
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:19092", --list]
      interval: 15s
      timeout: 15s
      retries: 10
    restart: unless-stopped

  postgres:
    image: postgres:17
    environment:
      POSTGRES_DB: rebarwatch
      POSTGRES_USER: rebarwatch
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-rebarwatch}
    ports:
      - 127.0.0.1:5432:5432
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, rebarwatch]
      interval: 5s
      retries: 20
    restart: unless-stopped

volumes:
  kafka:
  postgres:
  scratch:
