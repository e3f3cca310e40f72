package io.rebarwatch.service.devices.inputs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.devices.BulkUplinks;
import io.rebarwatch.service.devices.Uplinks;
import io.rebarwatch.service.ingest.Delivery;
import io.rebarwatch.service.ingest.KafkaBatches;
import io.rebarwatch.service.platform.kafka.Input;
import io.rebarwatch.service.queue.DueQueue.Urgency;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.header.Header;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/**
 * Takes devices' messages from Kafka. A record names its source in a header, or else as its key.
 */
@ApplicationScoped
public class UplinkTopic {
  private final BulkUplinks uplinks;
  private final KafkaBatches batches;

  UplinkTopic(BulkUplinks uplinks, KafkaBatches batches) {
    this.uplinks = uplinks;
    this.batches = batches;
  }

  @Incoming(Input.UPLINKS)
  @Blocking
  void uplinks(ConsumerRecords<byte[], byte[]> records)
      throws InterruptedException, ExecutionException {
    List<Uplinks.Received> messages = new ArrayList<>(records.count());
    records.forEach(record -> messages.add(received(record)));
    batches.take(
        Input.UPLINKS,
        Urgency.SENSOR,
        records,
        origin ->
            uplinks.take(
                messages, origin, transaction -> batches.untilStored(Urgency.SENSOR, transaction)));
  }

  private static Uplinks.Received received(ConsumerRecord<byte[], byte[]> record) {
    Header header = record.headers().lastHeader("source");
    byte[] source = header == null || header.value() == null ? record.key() : header.value();
    Instant now = Instant.now();
    // On a topic without LogAppendTime, the producer may have given any time, or none.
    Instant arrival =
        record.timestamp() <= 0 || record.timestamp() > now.toEpochMilli()
            ? now
            : Instant.ofEpochMilli(record.timestamp());
    return new Uplinks.Received(
        new Delivery(
            record.value(),
            Delivery.Position.of(record),
            source == null ? null : Texts.printable(new String(source, UTF_8), 100)),
        arrival);
  }
}
