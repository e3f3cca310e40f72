package io.rebarwatch.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.rebarwatch.testing.Broker;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * The ceiling for ingest: parses each batch, inserts it in one statement, and commits its offsets.
 */
public final class BareConsumer {
  private static final String INSERT =
      """
      insert into baseline_event (structure_key, source_key, measured_at, received_at, value, fingerprint, retracted, id)
      select structure_key, source_key, from_micros(micros), now(), value, 0, false, id
      from unnest(?::bigint[], ?::bigint[], ?::bigint[], ?::float8[], ?::text[]) n(structure_key, source_key, micros, value, id)
      on conflict do nothing""";

  private final ObjectMapper mapper = new ObjectMapper();
  private final Map<String, Long> keys = new HashMap<>();

  private record Reading(
      String id,
      String structure,
      String member,
      String sensor,
      String type,
      double value,
      String unit,
      String time) {}

  private BareConsumer() {}

  public static void main(String[] args) throws Exception {
    Map<String, Object> config =
        Map.of(
            "bootstrap.servers",
            System.getenv("KAFKA_BOOTSTRAP_SERVERS"),
            "group.id",
            args[0],
            "auto.offset.reset",
            "earliest",
            "enable.auto.commit",
            false,
            "max.poll.records",
            20_000,
            "max.partition.fetch.bytes",
            4 << 20);
    BareConsumer bare = new BareConsumer();
    try (KafkaConsumer<byte[], byte[]> consumer =
            new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        Connection connection =
            DriverManager.getConnection(
                System.getenv("QUARKUS_DATASOURCE_JDBC_URL"), "postgres", "");
        PreparedStatement insert = connection.prepareStatement(INSERT)) {
      consumer.subscribe(List.of(Broker.SENSORS));
      while (true) {
        ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ofMillis(100));
        if (!records.isEmpty()) {
          bare.insert(records, insert);
          consumer.commitAsync();
        }
      }
    }
  }

  private void insert(ConsumerRecords<byte[], byte[]> records, PreparedStatement insert)
      throws IOException, SQLException {
    long[] structures = new long[records.count()];
    long[] sources = new long[records.count()];
    long[] micros = new long[records.count()];
    double[] values = new double[records.count()];
    String[] ids = new String[records.count()];
    int i = 0;
    for (ConsumerRecord<byte[], byte[]> record : records) {
      Reading reading = mapper.readValue(record.value(), Reading.class);
      structures[i] = key(reading.structure());
      sources[i] = key(reading.structure() + " " + reading.member() + " " + reading.sensor());
      micros[i] = Instant.parse(reading.time()).toEpochMilli() * 1000;
      values[i] = reading.value();
      ids[i++] = reading.id();
    }
    Object[] columns = {structures, sources, micros, values, ids};
    for (int column = 0; column < columns.length; column++) {
      insert.setObject(column + 1, columns[column]);
    }
    insert.executeUpdate();
  }

  private long key(String name) {
    return keys.computeIfAbsent(name, unused -> (long) keys.size());
  }
}
