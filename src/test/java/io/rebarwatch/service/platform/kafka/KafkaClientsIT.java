package io.rebarwatch.service.platform.kafka;

import static io.rebarwatch.testing.Running.BROKER;
import static io.rebarwatch.testing.Running.SERVERS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.Test;

class KafkaClientsIT {
  private static final int PARTITIONS = 30;
  private static final int RECORDS = 20 * PARTITIONS;

  /**
   * A broker announces a new topic before it leads the partitions, and then opens them one by one.
   * With many partitions and small batches, some partition is likely to refuse its first batch and
   * to be ready for its second.
   */
  @Test
  void allThatIsSentToATopicJustCreatedArrives() throws Exception {
    KafkaClients kafka =
        new KafkaClients(
            Map.of("bootstrap.servers", SERVERS.bootstrapServers(), "batch.size", 1), 1 << 20);
    try {
      for (int round = 0; round < 5; round++) {
        String topic = "just-created-" + round;
        kafka.admin().createTopics(List.of(new NewTopic(topic, PARTITIONS, (short) 1))).all().get();
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        for (int i = 0; i < RECORDS; i++) {
          sent.add(kafka.producer().send(new ProducerRecord<>(topic, i % PARTITIONS, "", "" + i)));
        }
        for (int i = 0; i < RECORDS; i++) {
          assertThat(sent.get(i).get().offset()).isEqualTo(i / PARTITIONS);
        }
        assertThat(BROKER.records(topic)).hasSize(RECORDS);
      }
    } finally {
      kafka.close();
    }
  }
}
