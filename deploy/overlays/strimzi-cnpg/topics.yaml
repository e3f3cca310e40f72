# A restore reads these topics again, so they must reach back to the backup: here 30 days.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: shm.inspections
  labels:
    strimzi.io/cluster: shm
spec:
  partitions: 6
  replicas: 3
  config:
    retention.ms: 2592000000
    message.timestamp.type: LogAppendTime
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: shm.sensors
  labels:
    strimzi.io/cluster: shm
spec:
  partitions: 6
  replicas: 3
  config:
    retention.ms: 2592000000
    message.timestamp.type: LogAppendTime
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: shm.uplinks
  labels:
    strimzi.io/cluster: shm
spec:
  partitions: 6
  replicas: 3
  config:
    retention.ms: 2592000000
    message.timestamp.type: LogAppendTime
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: shm.assessments
  labels:
    strimzi.io/cluster: shm
spec:
  partitions: 6
  replicas: 3
  config:
    cleanup.policy: compact
    max.message.bytes: 16777216
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: shm.alerts
  labels:
    strimzi.io/cluster: shm
spec:
  partitions: 6
  replicas: 3
  config:
    retention.ms: 2592000000
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata:
  name: shm.rejected
  labels:
    strimzi.io/cluster: shm
spec:
  partitions: 6
  replicas: 3
  config:
    retention.ms: 2592000000
