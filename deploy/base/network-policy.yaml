apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: rebarwatch
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: rebarwatch
  policyTypes: [Ingress, Egress]
  ingress:
    # Give this label to the namespaces of the ingress controller and of Prometheus.
    - from:
        - namespaceSelector:
            matchLabels:
              rebarwatch-client: "true"
      ports:
        - port: 8080
  egress:
    # DNS
    - ports:
        - {port: 53, protocol: UDP}
        - {port: 53, protocol: TCP}
    # Add a `to` where you know the addresses, and remove the ports that you do not use.
    - ports:
        - port: 443 # the identity provider; webhooks, Slack and Teams
        - port: 587 # the mail server; some use 465 or 25 instead
        - port: 8443 # the same, where it is Keycloak without an ingress
        - port: 5432 # PostgreSQL; add 6432 for PgBouncer
        - port: 8883 # an MQTT broker with TLS
        - port: 9092 # Kafka, and Confluent Cloud
        - port: 9093 # Strimzi with TLS, and Event Hubs; Amazon MSK needs 9094 or 9096 instead
