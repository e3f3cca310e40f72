package io.rebarwatch.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.benchmark.Report.Target;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Program;
import io.rebarwatch.testing.Replica;
import io.rebarwatch.testing.Servers;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * From sending an inspection to reading its alert off the topic. Inspections go out on a fixed
 * schedule, whether or not earlier ones have been answered, and to the same structures whose
 * sensors are streaming.
 */
record LatencyBenchmark(Report report) {
  private static final Stock STOCK = new Stock(250, 4);
  private static final int WARM_UP = 200;
  private static final int SAMPLES = 400;
  private static final int BACKLOG = 3_000_000;
  private static final int IN_A_BACKLOG = 200;
  private static final int INSPECT_EVERY_MILLIS = 100;
  private static final int STREAM_EVERY_MILLIS = 20;
  private static final int STREAM_PER_SECOND = 5000;
  private static final String INSPECTIONS =
      " from source o join event e on e.source_key = o.key join structure s on s.key = o.structure_key where sensor = '' and type = 'crack_width' and not retracted";

  void run() throws Exception {
    try (Servers servers = new Servers();
        Replica replica = Replica.launch(servers, Stock.AS_SHIPPED).awaitReady();
        Broker broker = new Broker(servers.bootstrapServers())) {
      STOCK.define(replica.api());
      STOCK.sendHistory(servers, 200, Duration.ofMinutes(15));
      broker.awaitConsumed(Broker.SENSORS);
      servers.awaitIdle();
      inspect(servers, 0, WARM_UP);

      AtomicLong streamed = new AtomicLong();
      Map<Report.Pair, List<Delay>> runs = new LinkedHashMap<>();
      for (int i = 0; i < Report.PAIRS; i++) {
        List<Delay> idle = inspect(servers, WARM_UP, SAMPLES);
        List<Delay> busy =
            whileStreaming(servers, streamed, () -> inspect(servers, WARM_UP + SAMPLES, SAMPLES));
        runs.put(
            new Report.Pair(quantile(busy, Delay::whole, 0.99), quantile(idle, Delay::whole, 0.99)),
            busy);
        withdrawInspections(servers, replica.api());
        broker.awaitConsumed(Broker.SENSORS);
        servers.awaitIdle();
      }

      String measure = "An inspection to its alert while sensors stream 5,000 events/s";
      List<Delay> busy =
          runs.get(
              report.compare(
                  measure + ", p99",
                  List.copyOf(runs.keySet()),
                  "ms",
                  "when idle",
                  Target.atMost(2)));
      report.figure(
          measure + ", the slowest", quantile(busy, Delay::whole, 1), "ms", Target.atMost(1000));
      report.figure(measure + ", the median", quantile(busy, Delay::whole, 0.5), "ms");
      report.figure("Until it is stored, p99", quantile(busy, Delay::storing, 0.99), "ms");
      report.figure(
          "From then until its alert is raised, p99", quantile(busy, Delay::assessing, 0.99), "ms");
      report.figure(
          "From then until it is read, p99", quantile(busy, Delay::publishing, 0.99), "ms");
    }
  }

  /** {@code -Dbenchmark.before=FOLDER} names the package of an earlier release. */
  void inABacklog() throws Exception {
    String measure = "An inspection to its alert during a backlog of its structure's readings";
    String before = System.getProperty("benchmark.before");
    if (before == null) {
      report.skip(measure, "needs -Dbenchmark.before=FOLDER");
      return;
    }
    List<Report.Pair> medians = new ArrayList<>();
    List<Report.Pair> slowest = new ArrayList<>();
    for (int i = 0; i < Report.PAIRS; i++) {
      List<Delay> earlier = inABacklog(Path.of(before));
      List<Delay> ours = inABacklog(Program.HOME);
      medians.add(
          new Report.Pair(quantile(ours, Delay::whole, 0.5), quantile(earlier, Delay::whole, 0.5)));
      slowest.add(
          new Report.Pair(quantile(ours, Delay::whole, 1), quantile(earlier, Delay::whole, 1)));
    }
    report.compare(
        measure + ", the median", medians, "ms", "the earlier release", Target.atMost(1));
    report.compare(
        measure + ", the slowest", slowest, "ms", "the earlier release", Target.atMost(1));
  }

  /** A fresh replica finds the backlog. The first inspections only warm it up. */
  private static List<Delay> inABacklog(Path home) throws Exception {
    try (Servers servers = new Servers();
        Broker broker = new Broker(servers.bootstrapServers())) {
      try (Replica setup = Replica.launch(home, servers, Stock.AS_SHIPPED).awaitReady()) {
        STOCK.define(setup.api());
        servers.awaitIdle();
      }
      STOCK.sendHistory(servers, BACKLOG / STOCK.members(), Duration.ofMinutes(15));
      try (Replica unused = Replica.launch(home, servers, Stock.AS_SHIPPED).awaitReady()) {
        inspect(servers, 0, IN_A_BACKLOG / 2);
        List<Delay> delays = inspect(servers, IN_A_BACKLOG, IN_A_BACKLOG);
        assertThat(BacklogBenchmark.committed(broker, "rebarwatch-sensors"))
            .as("the backlog must outlast the inspections")
            .isBetween(1L, BACKLOG - 1L);
        return delays;
      }
    }
  }

  /** The three stages of one alert's delay, in milliseconds. */
  private record Delay(double storing, double assessing, double publishing) {
    double whole() {
      return storing + assessing + publishing;
    }
  }

  /** Clears the alerts, so that the next pair can raise them again. */
  private static void withdrawInspections(Servers servers, Api api) {
    api.post(
        "/events",
        servers.sql("select s.id || ' ' || e.id" + INSPECTIONS).stream()
            .map(event -> Fixtures.retraction(event.split(" ")[0], event.split(" ")[1]))
            .toList());
  }

  /** Sends a wide crack for each of these members, and returns the delays of their alerts. */
  private static List<Delay> inspect(Servers servers, int first, int count) {
    Map<String, Instant> sentAt = new ConcurrentHashMap<>();
    Map<String, List<Instant>> raisedAndRead = new HashMap<>();
    ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    try (KafkaProducer<String, String> producer = Stock.producer(servers, 0);
        KafkaConsumer<String, String> alerts = Stock.alertsFromNow(servers)) {

      producer.partitionsFor(Broker.INSPECTIONS);
      for (int i = 0; i < count; i++) {
        String structure = STOCK.structureOf(first + i);
        String member = STOCK.idOf(first + i);
        String event =
            Fixtures.crack(structure, 0.6, Instant.now()).put("member", member).toString();
        clock.schedule(
            () -> {
              sentAt.put(structure + member, Instant.now());
              producer.send(new ProducerRecord<>(Broker.INSPECTIONS, structure, event));
            },
            500 + (long) i * INSPECT_EVERY_MILLIS,
            TimeUnit.MILLISECONDS);
      }
      long deadline =
          System.nanoTime()
              + TimeUnit.MILLISECONDS.toNanos(60_000L + (long) count * INSPECT_EVERY_MILLIS);
      while (raisedAndRead.size() < count && deadline - System.nanoTime() > 0) {
        for (ConsumerRecord<String, String> record : alerts.poll(Duration.ofMillis(500))) {
          JsonNode alert = Fixtures.json(record.value());
          if (alert.get("type").asText().equals("cracking")
              && alert.get("severity").asText().equals("critical")) {
            raisedAndRead.put(
                record.key() + alert.get("member").asText(),
                List.of(Instant.parse(alert.get("changedAt").asText()), Instant.now()));
          }
        }
      }
    } finally {
      clock.shutdownNow();
    }
    assertThat(raisedAndRead.keySet()).hasSize(count).isEqualTo(sentAt.keySet());
    List<Delay> delays = new ArrayList<>();
    for (String row :
        servers.sql(
            "select s.id || member || ' ' || (to_json(received_at) #>> '{}')" + INSPECTIONS)) {
      String member = row.split(" ")[0];
      if (sentAt.containsKey(member)) {
        Instant stored = OffsetDateTime.parse(row.split(" ")[1]).toInstant();
        List<Instant> alert = raisedAndRead.get(member);
        delays.add(
            new Delay(
                millis(sentAt.get(member), stored),
                millis(stored, alert.get(0)),
                millis(alert.get(0), alert.get(1))));
      }
    }
    assertThat(delays).hasSize(count);
    return delays;
  }

  private static double millis(Instant from, Instant to) {
    return Duration.between(from, to).toNanos() / 1e6;
  }

  private static List<Delay> whileStreaming(
      Servers servers, AtomicLong sent, Supplier<List<Delay>> measurement)
      throws InterruptedException {
    ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    long sentBefore = sent.get();
    long start = System.nanoTime();
    try (KafkaProducer<String, String> producer = Stock.producer(servers, 5)) {
      clock.scheduleAtFixedRate(
          () -> {
            Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
            for (int i = 0; i < STREAM_PER_SECOND * STREAM_EVERY_MILLIS / 1000; i++) {
              long n = sent.getAndIncrement();
              int member = (int) (n % STOCK.members());
              producer.send(
                  new ProducerRecord<>(
                      Broker.SENSORS,
                      STOCK.structureOf(member),
                      STOCK.reading(member, 1000 + n / STOCK.members(), now)));
            }
          },
          0,
          STREAM_EVERY_MILLIS,
          TimeUnit.MILLISECONDS);
      TimeUnit.SECONDS.sleep(12);
      List<Delay> delays = measurement.get();
      clock.shutdown();
      double streamed = (sent.get() - sentBefore) / BacklogBenchmark.secondsSince(start);
      assertThat(clock.awaitTermination(10, TimeUnit.SECONDS)).isTrue();
      // The figure means nothing unless the stream ran at its rate and the service kept up with it.
      assertThat(streamed).isCloseTo(STREAM_PER_SECOND, withinPercentage(2));
      assertThat(Long.parseLong(servers.sql("select count(*) from event").get(0)))
          .isGreaterThan(200L * STOCK.members() + sent.get() - 2 * STREAM_PER_SECOND);
      return delays;
    } finally {
      clock.shutdownNow();
    }
  }

  private static double quantile(List<Delay> delays, ToDoubleFunction<Delay> stage, double level) {
    return quantile(delays.stream().mapToDouble(stage).sorted().toArray(), level);
  }

  static double quantile(double[] sorted, double level) {
    return sorted[(int) Math.ceil(level * sorted.length) - 1];
  }
}
