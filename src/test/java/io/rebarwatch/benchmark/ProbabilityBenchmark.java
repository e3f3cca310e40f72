package io.rebarwatch.benchmark;

import static io.rebarwatch.engine.probability.BenchmarkProblemsTest.BEAM;
import static io.rebarwatch.engine.probability.BenchmarkProblemsTest.BEAM_MARGIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.benchmark.Report.Target;
import io.rebarwatch.engine.probability.Form;
import io.rebarwatch.engine.probability.MonteCarlo;
import io.rebarwatch.engine.probability.Sampling;
import io.rebarwatch.testing.Fixtures;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A corroded beam with eight variables, on one thread, beside OpenTURNS. Each gives its best round.
 */
record ProbabilityBenchmark(Report report) {
  private static final String PYTHON = "/usr/bin/python3";
  private static final int SEARCHES = 20_000;
  private static final int SAMPLES = 10_000_000;

  void run() throws IOException, InterruptedException {
    String form = "FORM on the corroded beam, one core";
    String monteCarlo = "Monte Carlo on the same, one core";
    List<Report.Pair> searches = new ArrayList<>();
    List<Report.Pair> samples = new ArrayList<>();
    String name = "";
    for (int i = 0; i < Report.PAIRS; i++) {
      double searchRate = SEARCHES / bestSeconds(ProbabilityBenchmark::search);
      double sampleRate = SAMPLES / bestSeconds(ProbabilityBenchmark::sample);
      JsonNode peer = openTurns();
      if (peer == null) {
        report.figure(form, searchRate, "searches/s");
        report.figure(monteCarlo, sampleRate, "samples/s");
        report.skip(
            "FORM and Monte Carlo beside OpenTURNS",
            "it is not installed for " + PYTHON + " (Debian: python3-openturns)");
        return;
      }
      assertThat(Form.solve(BEAM, BEAM_MARGIN).beta())
          .isCloseTo(peer.get("beta").asDouble(), within(5e-6));
      name = "OpenTURNS " + peer.get("version").asText();
      searches.add(new Report.Pair(searchRate, peer.get("searchesPerSecond").asDouble()));
      samples.add(new Report.Pair(sampleRate, peer.get("samplesPerSecond").asDouble()));
    }
    report.compare(form, searches, "searches/s", name + ", the search alone", Target.atLeast(10));
    report.compare(monteCarlo, samples, "samples/s", name, Target.atLeast(8));
  }

  private static void search() {
    assertThat(
            IntStream.range(0, SEARCHES)
                .mapToDouble(i -> Form.solve(BEAM, BEAM_MARGIN).beta())
                .sum())
        .isPositive();
  }

  private static void sample() {
    assertThat(
            MonteCarlo.estimate(BEAM, BEAM_MARGIN, Sampling.of(SAMPLES, 1).onThreads(1))
                .failureProbability()
                .orElseThrow())
        .isCloseTo(4.3368e-4, withinPercentage(8));
  }

  private static double bestSeconds(Runnable round) {
    double best = Double.MAX_VALUE;
    for (int i = 0; i < 5; i++) {
      long start = System.nanoTime();
      round.run();
      best = Math.min(best, BacklogBenchmark.secondsSince(start));
    }
    return best;
  }

  /** Null if it is not installed. */
  private static JsonNode openTurns() throws IOException, InterruptedException {
    if (!new File(PYTHON).canExecute()
        || new ProcessBuilder(PYTHON, "-c", "import openturns").start().waitFor() != 0) {
      return null;
    }
    ProcessBuilder builder =
        new ProcessBuilder(PYTHON, "-c", Fixtures.resource("/benchmark/openturns_peer.py"))
            .redirectErrorStream(true);
    builder.environment().put("OPENBLAS_NUM_THREADS", "1");
    List<String> lines = builder.start().inputReader().lines().toList();
    return Fixtures.json(lines.get(lines.size() - 1));
  }
}
