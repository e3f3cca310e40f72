package io.rebarwatch.benchmark;

import static io.rebarwatch.benchmark.BacklogBenchmark.DEFINED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Replica;
import io.rebarwatch.testing.Servers;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * The same simulated readings, worked off from Kafka as ChirpStack's uplinks and as bare events in
 * turn. Each run starts in a fresh JVM, and ends with the last assessment. Both topics are keyed by
 * structure or by device, as their senders would.
 */
record UplinksBenchmark(Report report) {
  private static final Stock STOCK = new Stock(2500, 4);
  private static final int EACH = 50;
  private static final int READINGS = EACH * STOCK.members();
  private static final String SOURCE = "lorawan";

  /** All the fields of a real uplink that one gateway has heard: about 900 bytes. */
  private static final String UPLINK =
      """
      {"deduplicationId":"%s","time":"%s","deviceInfo":{"tenantId":"52f14cd4-c6f1-4fbd-8f87-4025e1d49242","tenantName":"Roads",\
      "applicationId":"17c82e96-be03-4f38-aef3-f83d48582d97","applicationName":"Bridges","deviceProfileId":"14855bf7-d10d-4aee-b618-ebfcb64dc7ad",\
      "deviceProfileName":"Gauge","deviceName":"gauge-%d","devEui":"%s","deviceClassEnabled":"CLASS_A","tags":{}},"devAddr":"00189440","adr":true,"dr":5,\
      "fCnt":%d,"fPort":1,"confirmed":false,"data":"qg4CBgE=","object":{"level":%s,"battery":3.6,"temperature":11.5},\
      "rxInfo":[{"gatewayId":"0016c001f153a14c","uplinkId":4217106255,"nsTime":"%2$s","rssi":-97,"snr":7.5,"channel":3,"location":{},"context":"E3OWOQ==","crcStatus":"CRC_OK"}],\
      "txInfo":{"frequency":867100000,"modulation":{"lora":{"bandwidth":125000,"spreadingFactor":7,"codeRate":"CR_4_5"}}},"regionConfigId":"eu868"}""";

  /** Readings a second, until the last is stored and until the last is assessed. */
  private record Rates(double stored, double assessed) {}

  void run() throws Exception {
    try (Servers servers = new Servers();
        Broker broker = new Broker(servers.bootstrapServers())) {
      prepare(servers, broker);
      List<Report.Pair> stored = new ArrayList<>();
      List<Report.Pair> assessed = new ArrayList<>();
      for (int i = 0; i < Report.PAIRS; i++) {
        Rates bare = rates(servers, broker, "sensors", "uplinks");
        Rates uplinks = rates(servers, broker, "uplinks", "sensors");
        stored.add(new Report.Pair(uplinks.stored, bare.stored));
        assessed.add(new Report.Pair(uplinks.assessed, bare.assessed));
      }
      String backlog = "A backlog of 500,000 uplinks over 10,000 devices, ";
      String beside = "the same readings as bare events";
      report.compare(
          backlog + "to the last assessment",
          assessed,
          "readings/s",
          beside,
          Report.Target.atLeast(0.7));
      report.compare(
          backlog + "until it is stored", stored, "readings/s", beside, Report.Target.atLeast(0.7));
      report.figure(
          "Stored for a device's reading, with indexes",
          Double.parseDouble(
                  servers
                      .sql(
                          "select pg_total_relation_size('event') + pg_total_relation_size('device_reading')")
                      .get(0))
              / READINGS,
          "bytes");
    }
  }

  private void prepare(Servers servers, Broker broker) throws Exception {
    try (Replica setup = Replica.launch(servers, Stock.AS_SHIPPED).awaitReady()) {
      STOCK.define(setup.api());
      setup.api().put("/sources/" + SOURCE, Fixtures.object("{'format': 'chirpstack'}"));
      servers.awaitIdle();
      StringBuilder table =
          new StringBuilder("device,source,field,structure,member,sensor,type,unit\n");
      for (int member = 0; member < STOCK.members(); member++) {
        JsonNode like = Fixtures.json(STOCK.reading(member, 0, Instant.EPOCH));
        table.append(devEui(member)).append(",").append(SOURCE).append(",/level");
        Stream.of("structure", "member", "sensor", "type", "unit")
            .forEach(field -> table.append(",").append(like.get(field).asText()));
        table.append("\n");
      }
      long start = System.nanoTime();
      assertThat(setup.api().post("/device-imports", table).get("created").asInt())
          .isEqualTo(STOCK.members());
      report.figure(
          "Importing a table of 10,000 devices", BacklogBenchmark.secondsSince(start), "s");
    }
    DEFINED.forEach(table -> servers.sql("create table defined_" + table + " as table " + table));
    broker.admin().createTopics(List.of(new NewTopic("empty", 1, (short) 1))).all().get();
    STOCK.sendHistory(servers, EACH, Duration.ofMinutes(15));
    Instant end = Instant.now().minus(1, ChronoUnit.HOURS).truncatedTo(ChronoUnit.MICROS);
    try (KafkaProducer<String, String> producer = Stock.producer(servers, 20)) {
      for (int n = 0; n < EACH; n++) {
        Instant time = end.minus(Duration.ofMinutes(15).multipliedBy(EACH - 1L - n));
        for (int member = 0; member < STOCK.members(); member++) {
          String uplink =
              UPLINK.formatted(
                  new UUID(member, n),
                  time.toString().replace("Z", "+00:00"),
                  member,
                  devEui(member),
                  n,
                  Fixtures.json(STOCK.reading(member, n, time)).get("value"));
          ProducerRecord<String, String> record =
              new ProducerRecord<>(Broker.UPLINKS, devEui(member), uplink);
          record.headers().add("source", SOURCE.getBytes(UTF_8));
          producer.send(record);
        }
      }
    }
  }

  private static String devEui(int member) {
    return "02ab00cd%08x".formatted(member);
  }

  /** Reads one of the two topics, while the other's consumer is given an empty one. */
  private Rates rates(Servers servers, Broker broker, String channel, String idle) {
    servers.sql(
        "truncate event, source, summary, input_position, device_reading, "
            + String.join(", ", DEFINED));
    DEFINED.forEach(table -> servers.sql("insert into " + table + " table defined_" + table));
    servers.sql("update device set newest_at = null, heard_at = null, last_message = null");
    servers.sql("vacuum device");
    servers.sql("checkpoint");
    String group = channel + System.nanoTime();
    Map<String, String> settings = new HashMap<>(Stock.AS_SHIPPED);
    settings.put("REBARWATCH_CONSUMER_GROUP", group);
    settings.put("REBARWATCH_TOPICS_" + idle.toUpperCase(Locale.ROOT), "empty");
    try (Replica replica = Replica.launch(servers, settings)) {
      long start = BacklogBenchmark.assigned(broker, group + "-" + channel);
      double before = CpuTimes.ofDatabase(servers);
      BacklogBenchmark.awaitSlowly(
          () -> BacklogBenchmark.committed(broker, group + "-" + channel) == READINGS);
      double stored = BacklogBenchmark.secondsSince(start);
      servers.awaitIdle();
      double seconds = BacklogBenchmark.secondsSince(start);
      System.out.printf(
          "%s: stored in %.1f s, assessed in %.1f s; CPU: PostgreSQL %.1f s, %s%n",
          channel,
          stored,
          seconds,
          CpuTimes.ofDatabase(servers) - before,
          CpuTimes.byWork(replica));
      assertThat(servers.sql("select count(*) from event"))
          .containsExactly(String.valueOf(READINGS));
      assertThat(
              replica
                  .api()
                  .get("/structures/s0/assessment")
                  .at("/members/3/evidence/crackWidth")
                  .asInt())
          .isEqualTo(EACH);
      return new Rates(READINGS / stored, READINGS / seconds);
    }
  }
}
