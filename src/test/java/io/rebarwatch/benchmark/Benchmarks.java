package io.rebarwatch.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * What {@code ./mvnw -Pbenchmark} runs. A missed target is reported in the table; only a wrong
 * result fails the run. All readings are simulated.
 */
@TestMethodOrder(MethodOrderer.MethodName.class)
class Benchmarks {
  private static final Report REPORT = new Report();

  @AfterAll
  static void publish() throws IOException {
    REPORT.publish();
  }

  @Test
  void backlog() throws Exception {
    new BacklogBenchmark(REPORT, 0, 1_000_000).besideTheBareConsumer(0.7);
  }

  @Test
  void backlogWarm() throws Exception {
    new BacklogBenchmark(REPORT, 1_000_000, 5_000_000).besideTheBareConsumer(0.8);
  }

  @Test
  void backlogOthers() throws Exception {
    new BacklogBenchmark(REPORT, 0, 1_000_000).besidePanacheAndWithTwoReplicas();
  }

  @Test
  void imports(@TempDir Path folder) throws Exception {
    new ImportBenchmark(REPORT, folder).run();
  }

  @Test
  void importsBefore(@TempDir Path folder) throws Exception {
    new ImportBenchmark(REPORT, folder).besideAnEarlierRelease();
  }

  @Test
  void inventory() throws Exception {
    new InventoryBenchmark(REPORT).run();
  }

  @Test
  void largeInputs() throws Exception {
    LargeInputsBenchmark.alerts(REPORT);
  }

  @Test
  void largeInputsCpu() throws Exception {
    LargeInputsBenchmark.cpu(REPORT);
  }

  @Test
  void latency() throws Exception {
    new LatencyBenchmark(REPORT).run();
  }

  @Test
  void latencyInABacklog() throws Exception {
    new LatencyBenchmark(REPORT).inABacklog();
  }

  @Test
  void manyReadings() {
    new ManyReadingsBenchmark(REPORT).run();
  }

  @Test
  void manyMembers() {
    new ManyMembersBenchmark(REPORT).run();
  }

  @Test
  void capacity() {
    new ManyMembersBenchmark(REPORT).capacity();
  }

  @Test
  void notifications() throws Exception {
    new NotificationsBenchmark(REPORT).run();
  }

  @Test
  void plan() {
    new PlanBenchmark(REPORT).speed();
  }

  @Test
  void planRealised() {
    new PlanBenchmark(REPORT).realisedCosts();
  }

  @Test
  void probability() throws Exception {
    new ProbabilityBenchmark(REPORT).run();
  }

  @Test
  void quietMonth() {
    new ManyMembersBenchmark(REPORT).quietMonth();
  }

  @Test
  void surveys() {
    new SurveyBenchmark(REPORT).run();
  }

  @Test
  void uplinks() throws Exception {
    new UplinksBenchmark(REPORT).run();
  }

  @Test
  void systems() {
    new SystemsBenchmark(REPORT).run();
  }
}
