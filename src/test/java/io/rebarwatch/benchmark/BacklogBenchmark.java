package io.rebarwatch.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.benchmark.Report.Target;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Broker;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Replica;
import io.rebarwatch.testing.Servers;
import io.rebarwatch.testing.Wait;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One backlog on one Kafka, worked off into one PostgreSQL by the service and by a baseline in
 * turn. Each starts in a fresh JVM with the same options, and its clock starts when it is given its
 * partitions and has stored the readings of its warm-up.
 *
 * @param warmUp the readings at the start of the backlog that are not timed
 * @param timed the readings after those
 */
record BacklogBenchmark(Report report, int warmUp, int timed) {
  private static final Stock STOCK = new Stock(250, 4);

  /** The slow baseline would need a quarter of an hour for all of it. */
  private static final int PANACHE_SECONDS = 30;

  /** The tables that defining the stock fills and that a backlog changes. */
  static final List<String> DEFINED =
      List.of("due", "assessment", "assessment_history", "alert", "alert_history");

  /** The rate of one run, and where its processor time went, in seconds. */
  private record Run(double rate, Map<String, Double> cpu) {}

  /** The clock's start, and how many readings had been stored by then. */
  private record Start(long nanos, long stored) {}

  void besideTheBareConsumer(double leastRatio) throws Exception {
    try (Servers servers = new Servers();
        Broker broker = new Broker(servers.bootstrapServers())) {
      prepare(servers);
      Map<Report.Pair, List<Run>> runs = new LinkedHashMap<>();
      for (int i = 0; i < Report.PAIRS; i++) {
        Run bare = bare(servers, broker);
        Run ours = ours(servers, broker, 1);
        runs.put(new Report.Pair(ours.rate, bare.rate), List.of(ours, bare));
      }
      Report.Pair median =
          report.compare(
              measure(),
              List.copyOf(runs.keySet()),
              "events/s",
              "a bare consumer that only inserts",
              Target.atLeast(leastRatio));
      runs.get(median).forEach(run -> profile("CPU time for the backlog: ", run));
      report.figure(
          "Stored for a reading, with indexes",
          Double.parseDouble(servers.sql("select pg_total_relation_size('event')").get(0))
              / readings(),
          "bytes");
    }
  }

  void besidePanacheAndWithTwoReplicas() throws Exception {
    Path panache = buildPanacheBaseline();
    try (Servers servers = new Servers();
        Broker broker = new Broker(servers.bootstrapServers())) {
      prepare(servers);
      report.compare(
          measure(),
          ours(servers, broker, 1).rate,
          "events/s",
          "SmallRye, one Panache transaction an event",
          panache(servers, broker, panache),
          Target.atLeast(10));
      Run two = ours(servers, broker, 2);
      report.figure("The same by two replicas", two.rate, "events/s");
      profile("CPU time with two replicas: ", two);
    }
  }

  private int readings() {
    return warmUp + timed;
  }

  private String measure() {
    return "A backlog of %,d readings over 1,000 members, %s, to the last assessment"
        .formatted(timed, warmUp == 0 ? "from a cold start" : "warm");
  }

  private Start warmedUp(Broker broker, String group) throws Exception {
    long assigned = assigned(broker, group);
    if (warmUp == 0) {
      return new Start(assigned, 0);
    }
    awaitSlowly(() -> committed(broker, group) >= warmUp);
    return new Start(System.nanoTime(), committed(broker, group));
  }

  private double rateSince(Start start) {
    return (readings() - start.stored) / secondsSince(start.nanos);
  }

  private void profile(String title, Run run) {
    run.cpu.forEach((work, seconds) -> report.figure(title + work, seconds, "s"));
  }

  private void prepare(Servers servers) {
    try (Replica setup = Replica.launch(servers, Map.of()).awaitReady()) {
      STOCK.define(setup.api());
      servers.awaitIdle();
    }
    DEFINED.forEach(table -> servers.sql("create table defined_" + table + " as table " + table));
    STOCK.sendHistory(servers, readings() / STOCK.members(), Duration.ofMinutes(15));
  }

  private Run ours(Servers servers, Broker broker, int count) throws Exception {
    servers.sql("truncate event, source, summary, input_position, " + String.join(", ", DEFINED));
    DEFINED.forEach(table -> servers.sql("insert into " + table + " table defined_" + table));
    servers.sql("drop table if exists baseline_event; checkpoint");
    String group = "ours-" + System.nanoTime();
    Map<String, String> settings = new HashMap<>(Stock.AS_SHIPPED);
    settings.put("REBARWATCH_CONSUMER_GROUP", group);
    List<Replica> replicas =
        Stream.generate(() -> Replica.launch(servers, settings)).limit(count).toList();
    try {
      Start start = warmedUp(broker, group + "-sensors");
      Map<String, Double> before = cpu(servers, replicas);
      awaitSlowly(() -> committed(broker, group + "-sensors") == readings());
      servers.awaitIdle();
      Run run = new Run(rateSince(start), cpu(servers, replicas));
      run.cpu.replaceAll((work, seconds) -> seconds - before.getOrDefault(work, 0.0));
      Api api = replicas.get(0).api();
      assertThat(api.get("/structures/s0/assessment").at("/members/3/evidence/crackWidth").asInt())
          .isEqualTo(readings() / STOCK.members());
      assertThat(servers.sql("select count(*) from event"))
          .containsExactly(String.valueOf(readings()));
      if (count > 1) {
        report.figure(
            "The share of the backlog that the first of two replicas stored",
            100 * api.metric("rebarwatch_events_total{outcome=\"accepted\"}") / readings(),
            "%");
      }
      return run;
    } finally {
      replicas.forEach(Replica::close);
    }
  }

  private static Map<String, Double> cpu(Servers servers, List<Replica> replicas) {
    Map<String, Double> times = new TreeMap<>(Map.of("PostgreSQL", CpuTimes.ofDatabase(servers)));
    for (int i = 0; i < replicas.size(); i++) {
      String replica = replicas.size() > 1 ? "replica " + (i + 1) + ", " : "";
      CpuTimes.byWork(replicas.get(i))
          .forEach((work, seconds) -> times.put(replica + work, seconds));
    }
    return times;
  }

  private Run bare(Servers servers, Broker broker) throws Exception {
    String group = "bare-" + System.nanoTime();
    Process process =
        baseline(
            servers,
            "-cp",
            System.getProperty("java.class.path"),
            "-Dslf4j.provider=org.slf4j.simple.SimpleServiceProvider",
            BareConsumer.class.getName(),
            group);
    try {
      Start start = warmedUp(broker, group);
      double before = CpuTimes.of(process.toHandle()) + CpuTimes.ofDatabase(servers);
      awaitSlowly(() -> committed(broker, group) == readings());
      double rate = rateSince(start);
      double cpu = CpuTimes.of(process.toHandle()) + CpuTimes.ofDatabase(servers) - before;
      assertThat(servers.sql("select count(*) from baseline_event"))
          .containsExactly(String.valueOf(readings()));
      return new Run(rate, Map.of("the bare consumer, with PostgreSQL", cpu));
    } finally {
      process.destroyForcibly().onExit().join();
    }
  }

  /**
   * Its first ten seconds are left out, so that the short run does not count its warm-up against
   * it.
   */
  private static double panache(Servers servers, Broker broker, Path jar) throws Exception {
    Process process = baseline(servers, "-jar", jar.toString());
    try {
      assigned(broker, "panache");
      TimeUnit.SECONDS.sleep(10);
      long start = System.nanoTime();
      long before = Long.parseLong(servers.sql("select count(*) from baseline_event").get(0));
      TimeUnit.SECONDS.sleep(PANACHE_SECONDS - 10);
      long stored =
          Long.parseLong(servers.sql("select count(*) from baseline_event").get(0)) - before;
      assertThat(stored).isPositive();
      return stored / secondsSince(start);
    } finally {
      process.destroyForcibly().onExit().join();
    }
  }

  private static Process baseline(Servers servers, String... arguments) throws IOException {
    servers.sql(
        "drop table if exists baseline_event; create table baseline_event (like event including all); checkpoint");
    ProcessBuilder builder =
        new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin/java").toString());
    // The baseline runs with the JVM options that the launcher gives the service.
    Pattern.compile("-Xm[sx]\\d+m|-XX:\\+Use\\w+(GC|Pages)|-XX:\\w+=\\w+")
        .matcher(Files.readString(Path.of("src/assembly/bin/rebarwatch")))
        .results()
        .forEach(option -> builder.command().add(option.group()));
    builder.command().add("-XX:+IgnoreUnrecognizedVMOptions");
    builder.command().addAll(List.of(arguments));
    builder.environment().put("KAFKA_BOOTSTRAP_SERVERS", servers.bootstrapServers());
    builder.environment().put("QUARKUS_DATASOURCE_JDBC_URL", servers.jdbcUrl());
    return builder
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.appendTo(new File("target/logs/baselines.log")))
        .start();
  }

  /** The baseline is a Quarkus application of its own, made from the test sources. */
  private static Path buildPanacheBaseline() throws IOException, InterruptedException {
    Path folder = Files.createDirectories(Path.of("target/baseline")).toAbsolutePath();
    Files.writeString(folder.resolve("pom.xml"), Fixtures.resource("/benchmark/baseline-pom.xml"));
    Files.writeString(
        Files.createDirectories(folder.resolve("src/main/resources"))
            .resolve("application.properties"),
        Fixtures.resource("/benchmark/baseline.properties"));
    Process build =
        new ProcessBuilder(
                "./mvnw",
                "-B",
                "-q",
                "-f",
                folder.toString(),
                "-Dquarkus.version=" + System.getProperty("benchmark.quarkusVersion"),
                "package")
            .redirectErrorStream(true)
            .start();
    String output = new String(build.getInputStream().readAllBytes(), UTF_8);
    assertThat(build.waitFor()).as(output).isZero();
    return folder.resolve("target/quarkus-app/quarkus-run.jar");
  }

  static long assigned(Broker broker, String group) {
    Wait.until(
        () -> {
          try {
            return broker
                .admin()
                .describeConsumerGroups(List.of(group))
                .all()
                .get()
                .get(group)
                .members()
                .stream()
                .anyMatch(member -> !member.assignment().topicPartitions().isEmpty());
          } catch (ExecutionException noSuchGroupYet) {
            return false;
          }
        });
    return System.nanoTime();
  }

  static long committed(Broker broker, String group) throws Exception {
    return broker
        .admin()
        .listConsumerGroupOffsets(group)
        .partitionsToOffsetAndMetadata()
        .get()
        .values()
        .stream()
        .mapToLong(offset -> offset.offset())
        .sum();
  }

  /** Looks seldom, so as to take little from what is being measured. */
  static void awaitSlowly(Callable<Boolean> condition) {
    Wait.until(
        () -> {
          Thread.sleep(150);
          return condition.call();
        });
  }

  static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }
}
