package io.rebarwatch.benchmark;

import static io.rebarwatch.benchmark.BacklogBenchmark.secondsSince;
import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Program;
import io.rebarwatch.testing.Replica;
import io.rebarwatch.testing.Servers;
import java.io.BufferedWriter;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;

/**
 * Imports 100,000 and 1,000,000 simulated readings into the packaged service with a 512 MB heap,
 * while inspections of the same structure arrive.
 */
record ImportBenchmark(Report report, Path folder) {
  private static final int GAUGES = 10;

  private record Times(double seconds, double longestWaitSeconds) {}

  void run() throws Exception {
    try (Servers servers = new Servers();
        Replica replica = Replica.launch(servers, Stock.AS_SHIPPED).awaitReady()) {
      Api api = replica.api();
      measure(api, "warm-up", 50_000);
      Times small = measure(api, "small", 100_000);
      Times large = measure(api, "large", 1_000_000);
      report.compare(
          "Importing 1,000,000 rows, in a 512 MB heap",
          large.seconds(),
          "s",
          "100,000 rows",
          small.seconds(),
          Report.Target.atMost(12));
      report.figure(
          "The longest that an inspection of that structure took to be stored meanwhile",
          large.longestWaitSeconds(),
          "s");

      String newest = api.get("/imports").at("/items/0/importId").asText();
      long start = System.nanoTime();
      assertThat(Api.ok(api.request().delete("/imports/" + newest)).get("removed").asInt())
          .isEqualTo(1_000_000);
      report.figure("Withdrawing that import", secondsSince(start), "s");
    }
  }

  /** {@code -Dbenchmark.before=FOLDER} names the earlier release's package. */
  void besideAnEarlierRelease() throws Exception {
    String measure = "Importing 1,000,000 rows";
    String before = System.getProperty("benchmark.before");
    if (before == null) {
      report.skip(measure, "needs -Dbenchmark.before=FOLDER");
      return;
    }
    List<Report.Pair> pairs = new ArrayList<>();
    try (Servers servers = new Servers()) {
      for (int i = 0; i < Report.PAIRS; i++) {
        pairs.add(
            new Report.Pair(
                secondsForAMillion(Program.HOME, servers, "ours" + i),
                secondsForAMillion(Path.of(before), servers, "before" + i)));
      }
    }
    report.compare(measure, pairs, "s", "the earlier release", Report.Target.atMost(1));
  }

  private double secondsForAMillion(Path home, Servers servers, String database) throws Exception {
    Map<String, String> settings = Replica.apart(servers, database);
    settings.putAll(Stock.AS_SHIPPED);
    servers.sql("checkpoint");
    try (Replica replica = Replica.launch(home, servers, settings).awaitReady()) {
      measure(replica.api(), "warm-up", 50_000);
      return measure(replica.api(), "large", 1_000_000).seconds();
    } finally {
      servers.sql("drop database " + database + " with (force)");
    }
  }

  private Times measure(Api api, String structure, int rows) throws Exception {
    api.define(structure, api.example("harbour"));
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(api.url() + "/api/v1/imports?structure=" + structure))
            .version(HttpClient.Version.HTTP_1_1)
            .POST(HttpRequest.BodyPublishers.ofFile(write(rows)))
            .build();
    long start = System.nanoTime();
    CompletableFuture<HttpResponse<String>> answer =
        HttpClient.newHttpClient().sendAsync(request, HttpResponse.BodyHandlers.ofString());
    CompletableFuture<Double> seconds = answer.thenApply(unused -> secondsSince(start));
    double longestWait = 0;
    for (int day = 0; !answer.isDone(); day++) {
      long sent = System.nanoTime();
      api.send(
          Fixtures.crack(structure, 0.1, LocalDate.of(2020, 1, 1).plusDays(day))
              .put("member", Fixtures.INNER));
      longestWait = Math.max(longestWait, secondsSince(sent));
      Thread.sleep(500);
    }
    assertThat(Fixtures.json(answer.get().body()).path("accepted").asInt())
        .as(answer.get().body())
        .isEqualTo(rows);
    return new Times(seconds.get(), longestWait);
  }

  private Path write(int rows) throws IOException {
    Path file = folder.resolve(rows + ".csv");
    Instant first = Instant.parse("2021-01-01T00:00:00Z");
    Random random = new Random(1);
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write("member,type,value,unit,time,sensor\n");
      for (int i = 0; i < rows; i++) {
        out.write(
            "edge-girder,crack_width,"
                + (100 + random.nextInt(100)) / 1000.0
                + ",mm,"
                + first.plusSeconds(900L * (i / GAUGES))
                + ",gauge-"
                + i % GAUGES
                + "\n");
      }
    }
    return file;
  }
}
