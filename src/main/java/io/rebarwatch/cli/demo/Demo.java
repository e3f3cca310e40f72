package io.rebarwatch.cli.demo;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.kafka.KafkaClients;
import io.rebarwatch.service.platform.workers.Workers;
import io.rebarwatch.service.structures.Precondition;
import io.rebarwatch.service.structures.Structures;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Defines the demo's structures, and sends their events through Kafka as any producer would. Every
 * event has a fixed id and content, so loading it again adds nothing. Its sensors then go on
 * reading.
 */
@Singleton
public class Demo {
  private final DemoDevices devices;
  private final Workers workers;
  private final Sql sql;
  private final Structures structures;
  private final KafkaClients kafka;
  private final Settings.Topics topics;

  Demo(
      Structures structures,
      KafkaClients kafka,
      Settings settings,
      Workers workers,
      Sql sql,
      DemoDevices devices) {
    this.devices = devices;
    this.sql = sql;
    this.workers = workers;
    this.structures = structures;
    this.kafka = kafka;
    this.topics = settings.topics();
  }

  /** An event that raises an alert in the demo. */
  public static String sampleEvent() {
    return Json.write(
        Json.object()
            .put("structure", "quay-viaduct")
            .put("member", "inner-girder")
            .put("type", "crack_width")
            .put("value", 0.45)
            .put("unit", "mm")
            .put("time", LocalDate.now(ZoneOffset.UTC).toString()));
  }

  public void start() throws InterruptedException, ExecutionException {
    List<DemoStructure> all = new ArrayList<>(DemoPortfolio.structures());
    all.addAll(DemoStock.structures());
    boolean begun = structures.wasEverDefined(DemoStories.GROWING_CRACK);
    all.addAll(
        DemoStories.structures(
            Figures.date(
                begun ? structures.firstDefinedAt(DemoStories.GROWING_CRACK) : Instant.now())));
    // The events go first, so that no structure is ever assessed as if it had not been inspected.
    List<Future<RecordMetadata>> sent =
        all.stream().flatMap(structure -> structure.events().stream()).map(this::send).toList();
    Map<TopicPartition, Long> ends = new HashMap<>();
    for (Future<RecordMetadata> acknowledgement : sent) {
      RecordMetadata record = acknowledgement.get();
      ends.merge(
          new TopicPartition(record.topic(), record.partition()), record.offset() + 1, Math::max);
    }
    while (!begun && !ends.entrySet().stream().allMatch(this::isStored) && !workers.stopping()) {
      Thread.sleep(100);
    }
    all.forEach(this::define);
    devices.start(structures.firstDefinedAt(DemoStories.GROWING_CRACK));
  }

  private boolean isStored(Map.Entry<TopicPartition, Long> end) {
    return sql.first(
            "select from input_position where topic = ? and partition = ? and next_offset >= ?",
            row -> true,
            end.getKey().topic(),
            end.getKey().partition(),
            end.getValue())
        .isPresent();
  }

  /** A user's changes to a demo structure, archiving included, are not overwritten. */
  private void define(DemoStructure structure) {
    if (!structures.wasEverDefined(structure.id())) {
      structures.define(structure.id(), structure.definition(), Precondition.NONE, null);
    }
  }

  private Future<RecordMetadata> send(ObjectNode event) {
    String topic = event.has("sensor") ? topics.sensors() : topics.inspections();
    return kafka
        .producer()
        .send(new ProducerRecord<>(topic, event.path("structure").asText(), Json.write(event)));
  }
}
