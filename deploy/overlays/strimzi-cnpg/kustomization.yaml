# The service with a Kafka run by Strimzi and a PostgreSQL run by CloudNativePG, both over TLS.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: rebarwatch
resources:
  - ../../base
  - kafka.yaml
  - topics.yaml
  - kafka-users.yaml
  - postgres.yaml
  - ingress.yaml
patches:
  - path: credentials.yaml
images:
  - name: rebarwatch
    newName: rebarwatch # Change this to where you pushed the image.
    newTag: 0.3.0
configMapGenerator:
  - name: rebarwatch
    behavior: merge
    literals:
      # Change this to your identity provider.
      - QUARKUS_OIDC_AUTH_SERVER_URL=https://login.example.org/realms/bridges
      - QUARKUS_DATASOURCE_JDBC_URL=jdbc:postgresql://rebarwatch-db-rw:5432/rebarwatch?sslmode=verify-full&sslrootcert=/etc/rebarwatch/postgres/ca.crt
      - KAFKA_BOOTSTRAP_SERVERS=shm-kafka-bootstrap:9093
      - KAFKA_SECURITY_PROTOCOL=SASL_SSL
      - KAFKA_SASL_MECHANISM=SCRAM-SHA-512
      - KAFKA_SSL_TRUSTSTORE_TYPE=PEM
      - KAFKA_SSL_TRUSTSTORE_LOCATION=/etc/rebarwatch/kafka/ca.crt
      - REBARWATCH_TOPICS_CREATE=false
      - REBARWATCH_CONSUMER_GROUP=rebarwatch
