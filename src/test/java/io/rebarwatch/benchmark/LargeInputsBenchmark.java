package io.rebarwatch.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.rebarwatch.benchmark.Report.Target;
import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.LargeInput;
import io.rebarwatch.testing.Replica;
import io.rebarwatch.testing.Servers;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.internals.BuiltInPartitioner;

/**
 * For each thing that a sender can multiply: what ten times as many cost, and how long another
 * structure's alert takes meanwhile. {@code -Dbenchmark.inputs=CORES,PROBE} picks some.
 */
final class LargeInputsBenchmark {
  private static final int PARTITIONS = 6;
  private static final int KAFKAS_DEFAULT_BATCH_BYTES = 16_384;
  private static final int IDLE_SAMPLES = 40;
  private static final int LEAST_BUSY_SAMPLES = 40;

  private final Report report;
  private final Servers servers;
  private final Replica replica;
  private final Broker broker;
  private int structures;

  private LargeInputsBenchmark(Report report, Servers servers, Replica replica, Broker broker) {
    this.report = report;
    this.servers = servers;
    this.replica = replica;
    this.broker = broker;
  }

  static void alerts(Report report) throws Exception {
    // Without the sensor delay, the service is at work from the first event until it is idle.
    Map<String, String> withoutDelay = new HashMap<>(Stock.AS_SHIPPED);
    withoutDelay.put("REBARWATCH_SENSOR_DELAY", "0s");
    run(report, withoutDelay, LargeInputsBenchmark::measureAlerts);
  }

  static void cpu(Report report) throws Exception {
    run(report, Stock.AS_SHIPPED, LargeInputsBenchmark::measureCpu);
  }

  private interface Part {
    void run(LargeInputsBenchmark benchmark, List<LargeInput> inputs) throws Exception;
  }

  private static void run(Report report, Map<String, String> settings, Part part) throws Exception {
    String chosen = System.getProperty("benchmark.inputs", "");
    try (Servers servers = new Servers();
        Replica replica = Replica.launch(servers, settings).awaitReady();
        Broker broker = new Broker(servers.bootstrapServers())) {
      part.run(
          new LargeInputsBenchmark(report, servers, replica, broker),
          chosen.isEmpty()
              ? List.of(LargeInput.values())
              : Stream.of(chosen.split(",")).map(LargeInput::valueOf).toList());
      assertThat(replica.api().all("/rejected-events")).isEmpty();
      assertThat(replica.api().metric("rebarwatch_failing_assessments")).isZero();
    }
  }

  private void measureAlerts(List<LargeInput> inputs) throws Exception {
    try (Bystander bystander = new Bystander(servers, replica.api())) {
      idleMillis(bystander, 3 * IDLE_SAMPLES);
      double idle = idleMillis(bystander, IDLE_SAMPLES);
      for (LargeInput input : inputs) {
        measureAlerts(input, bystander, idle);
      }
    }
  }

  private void measureAlerts(LargeInput input, Bystander bystander, double idleMillis)
      throws Exception {

    int size = 10 * input.tenth;
    String name = "%,d %s".formatted(size, input.words);
    cpuSeconds(input, input.tenth);
    List<Double> delays = new ArrayList<>();
    while (delays.size() < LEAST_BUSY_SAMPLES) {
      String id = define(input, size);
      bystander.catchUp();
      CompletableFuture<Void> work =
          CompletableFuture.runAsync(() -> sendAndAwait(input, id, size));
      List<Instant> begun = new ArrayList<>();
      List<Double> all = new ArrayList<>();
      while (!work.isDone()) {
        begun.add(Instant.now());
        all.add(bystander.inspect());
      }
      work.get();
      Instant finished = finishedAt(id);
      IntStream.range(0, all.size())
          .filter(i -> begun.get(i).isBefore(finished))
          .forEach(i -> delays.add(all.get(i)));
    }
    double[] sorted = delays.stream().mapToDouble(millis -> millis).sorted().toArray();
    report.compare(
        "Another structure's alert beside " + name + ", the median",
        LatencyBenchmark.quantile(sorted, 0.5),
        "ms",
        "when idle",
        idleMillis,
        Target.atMost(3));
    report.figure("The slowest of those " + sorted.length, sorted[sorted.length - 1], "ms");
  }

  private void measureCpu(List<LargeInput> inputs) {
    for (LargeInput input : inputs) {
      int size = 10 * input.tenth;
      // The JVM compiles the code during this first round.
      cpuSeconds(input, size);
      List<Report.Pair> pairs =
          Stream.generate(
                  () -> new Report.Pair(cpuSeconds(input, size), cpuSeconds(input, input.tenth)))
              .limit(Report.PAIRS)
              .toList();
      report.compare(
          "CPU of the service and PostgreSQL for %,d %s".formatted(size, input.words),
          pairs,
          "s",
          "a tenth",
          Target.atMost(12));
    }
  }

  /** When the service sent the structure's last message. */
  private Instant finishedAt(String id) {
    return Stream.of(Broker.ASSESSMENTS, Broker.ALERTS)
        .flatMap(topic -> broker.records(topic).stream())
        .filter(record -> id.equals(record.key()))
        .map(record -> Instant.ofEpochMilli(record.timestamp()))
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  private double cpuSeconds(LargeInput input, int size) {
    String id = define(input, size);
    double before = CpuTimes.ofService(replica) + CpuTimes.ofDatabase(servers);
    sendAndAwait(input, id, size);
    return CpuTimes.ofService(replica) + CpuTimes.ofDatabase(servers) - before;
  }

  private String define(LargeInput input, int size) {
    // On the bystander's own partition, its inspection would wait until the whole input is stored.
    String id =
        Stream.generate(() -> "large-" + structures++)
            .filter(name -> partition(name) != partition(Bystander.ID))
            .findFirst()
            .orElseThrow();
    input.define(replica.api(), id, size);
    servers.awaitIdle();
    return id;
  }

  private static int partition(String key) {
    return BuiltInPartitioner.partitionForKey(key.getBytes(UTF_8), PARTITIONS);
  }

  /** A sensor's events go on the sensors' topic, and all others on the inspections'. */
  private void sendAndAwait(LargeInput input, String id, int size) {
    try (KafkaProducer<String, String> producer =
        Stock.producer(servers, 20, KAFKAS_DEFAULT_BATCH_BYTES)) {
      input
          .events(id, size)
          .forEach(
              event ->
                  producer.send(
                      new ProducerRecord<>(
                          event.has("sensor") ? Broker.SENSORS : Broker.INSPECTIONS,
                          id,
                          event.toString())));
    }
    String ofStructure =
        " where structure_key = (select key from structure where id = '%s')".formatted(id);
    String done =
        "select (select count(*) from event%s) = %d and not exists (select from due%s and urgency < 2) and not exists (select from outbox where message_key = '%s')"
            .formatted(ofStructure, size, ofStructure, id);
    await()
        .atMost(Duration.ofMinutes(5))
        .pollInterval(Duration.ofMillis(400))
        .until(() -> servers.sql(done).contains("t"));
  }

  private static double idleMillis(Bystander bystander, int samples) throws InterruptedException {
    double[] millis = new double[samples];
    for (int i = 0; i < samples; i++) {
      millis[i] = bystander.inspect();
    }
    Arrays.sort(millis);
    return LatencyBenchmark.quantile(millis, 0.5);
  }
}
