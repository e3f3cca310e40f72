asyncapi: 3.0.0
info:
  title: Rebarwatch
  version: 0.3.0
  description: >
    The Kafka topics, under their default names. Output is delivered at least once, and in order for
    each structure. A later release may add fields, so ignore those that you do not know.
defaultContentType: application/json
servers:
  local:
    host: localhost:9092
    protocol: kafka
    description: The broker of `rebarwatch local`.
channels:
  inspections:
    address: shm.inspections
    description: Events to assess at once. The key is not read.
    messages:
      event:
        $ref: "#/components/messages/event"
  sensors:
    address: shm.sensors
    description: Readings in bulk, apart so that their backlog never delays an inspection.
    messages:
      event:
        $ref: "#/components/messages/event"
  uplinks:
    address: shm.uplinks
    description: Devices' own messages, each in the format of its source. The service also runs without this topic.
    messages:
      uplink:
        $ref: "#/components/messages/uplink"
  assessments:
    address: shm.assessments
    description: Compacted. The newest assessment of each structure; a tombstone once it is archived.
    messages:
      assessment:
        $ref: "#/components/messages/assessment"
  alerts:
    address: shm.alerts
    description: Every change of an alert.
    messages:
      alert:
        $ref: "#/components/messages/alert"
  rejected:
    address: shm.rejected
    description: Every refused event or uplink, with the reason. It has no key.
    messages:
      rejected:
        $ref: "#/components/messages/rejected"
operations:
  takeInspections:
    action: receive
    channel:
      $ref: "#/channels/inspections"
  takeSensors:
    action: receive
    channel:
      $ref: "#/channels/sensors"
  takeUplinks:
    action: receive
    channel:
      $ref: "#/channels/uplinks"
  publishAssessments:
    action: send
    channel:
      $ref: "#/channels/assessments"
  publishAlerts:
    action: send
    channel:
      $ref: "#/channels/alerts"
  publishRejected:
    action: send
    channel:
      $ref: "#/channels/rejected"
components:
  messages:
    event:
      title: A measurement, a repair or a retraction
      examples:
        - payload:
            id: h-9
            structure: harbour
            member: edge-girder
            type: crack_width
            value: 0.45
            unit: mm
            time: "2025-05-14T09:00:00Z"
        - payload: {structure: harbour, type: retraction, retracts: h-9}
      payload:
        $ref: ./schemas/event.json
    uplink:
      title: A device's message
      headers:
        type: object
        properties:
          source: {type: string, description: The source's id.}
      bindings:
        kafka:
          key: {type: string, description: "The source's id, where there is no header source."}
      examples:
        - headers: {source: city-lorawan}
          payload:
            time: "2026-05-14T09:00:00Z"
            deviceInfo: {devEui: 02ab00cd00ef0012}
            fCnt: 7
            object: {current_ma: 5.12}
      payload:
        type: [object, array]
        description: JSON of at most 1 MiB. reference/devices.md describes the formats.
    assessment:
      title: A structure's assessment
      headers:
        allOf:
          - $ref: "#/components/schemas/cloudEventHeaders"
          - properties:
              ce_type: {const: io.rebarwatch.assessment}
      bindings:
        kafka:
          key: {type: string, description: The structure's id.}
      payload:
        $ref: ./schemas/assessment.json
    alert:
      title: One change of an alert
      headers:
        allOf:
          - $ref: "#/components/schemas/cloudEventHeaders"
          - properties:
              ce_type: {const: io.rebarwatch.alert}
      bindings:
        kafka:
          key: {type: string, description: The structure's id.}
      payload:
        $ref: ./schemas/alert.json
    rejected:
      title: One refused event
      headers:
        allOf:
          - $ref: "#/components/schemas/cloudEventHeaders"
          - properties:
              ce_type: {const: io.rebarwatch.rejected}
      payload:
        $ref: ./schemas/rejected.json
  schemas:
    cloudEventHeaders:
      type: object
      description: CloudEvents in binary mode.
      required: [ce_specversion, ce_id, ce_source, ce_type, ce_time]
      properties:
        ce_specversion: {const: "1.0"}
        ce_id: {type: string, description: A repeat has the same id.}
        ce_source: {const: "urn:rebarwatch"}
        ce_type: {type: string}
        ce_time: {type: string, format: date-time}
        ce_subject: {type: string, description: "The key, where there is one."}
        content-type: {const: application/json, description: Absent from a tombstone.}
