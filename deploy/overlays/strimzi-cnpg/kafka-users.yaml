# The service. It may read its own output, which a restore does.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: shm-rebarwatch
  labels:
    strimzi.io/cluster: shm
spec:
  authentication:
    type: scram-sha-512
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: shm., patternType: prefix}
        operations: [Describe, DescribeConfigs, Read]
      - resource: {type: topic, name: shm.assessments, patternType: literal}
        operations: [Write]
      - resource: {type: topic, name: shm.alerts, patternType: literal}
        operations: [Write]
      - resource: {type: topic, name: shm.rejected, patternType: literal}
        operations: [Write]
      - resource: {type: group, name: rebarwatch-, patternType: prefix}
        operations: [Describe, Read]
---
# A sender of events. Make one like it for each gateway.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: shm-gateway
  labels:
    strimzi.io/cluster: shm
spec:
  authentication:
    type: scram-sha-512
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: shm.inspections, patternType: literal}
        operations: [Describe, Write]
      - resource: {type: topic, name: shm.sensors, patternType: literal}
        operations: [Describe, Write]
---
# A sender of devices' messages. On Kafka it needs no token, and may name any source.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata:
  name: shm-network-server
  labels:
    strimzi.io/cluster: shm
spec:
  authentication:
    type: scram-sha-512
  authorization:
    type: simple
    acls:
      - resource: {type: topic, name: shm.uplinks, patternType: literal}
        operations: [Describe, Write]
