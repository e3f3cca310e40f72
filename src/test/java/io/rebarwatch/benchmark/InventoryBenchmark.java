package io.rebarwatch.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.service.dashboard.Browser;
import io.rebarwatch.service.imports.Sending;
import io.rebarwatch.testing.Api;
import io.rebarwatch.testing.Replica;
import io.rebarwatch.testing.Servers;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A made-up inventory of 100,000 structures in the layout of the US one, and the pages that then
 * list them.
 */
record InventoryBenchmark(Report report) {
  private static final int STRUCTURES = 100_000;

  /** The real file has about 110 further columns. */
  private static final int OTHER_COLUMNS = 110;

  void run() throws Exception {
    try (Servers servers = new Servers();
        Replica replica = Replica.launch(servers, Stock.AS_SHIPPED).awaitReady()) {
      Api api = replica.api();
      byte[] table = table();
      long start = System.nanoTime();
      assertThat(Api.ok(Sending.post(api, "/inventories?preset=nbi", table)).get("created").asInt())
          .isEqualTo(STRUCTURES);
      report.figure(
          "Importing 100,000 structures without members",
          BacklogBenchmark.secondsSince(start),
          "s",
          Report.Target.atMost(120));
      page(api, "the portfolio", "/", "ROUTE");
      page(api, "a search", "/?q=route%2099999", "ROUTE 99999");
      page(api, "the first page of GET /priorities", "/api/v1/priorities", "ROUTE");
      map(api);
    }
  }

  private static byte[] table() {
    StringBuilder table =
        new StringBuilder(
            "STRUCTURE_NUMBER_008,FACILITY_CARRIED_007,LAT_016,LONG_017,YEAR_BUILT_027,STRUCTURE_KIND_043A,DECK_STRUCTURE_TYPE_107");
    IntStream.range(0, OTHER_COLUMNS).forEach(column -> table.append(",ITEM_").append(column));
    Random random = new Random(1);
    for (int i = 0; i < STRUCTURES; i++) {
      table.append(
          "\n%d%s,'ROUTE %1$d',%d%02d3012,%03d%02d3045,%d,1,1%s"
              .formatted(
                  i,
                  i % 2 == 0 ? "" : " (RAMP)",
                  30 + random.nextInt(15),
                  random.nextInt(60),
                  80 + random.nextInt(40),
                  random.nextInt(60),
                  1920 + random.nextInt(100),
                  ",9.9".repeat(OTHER_COLUMNS)));
    }
    return table.toString().getBytes(UTF_8);
  }

  private void page(Api api, String what, String path, String expected) {
    double[] seconds = new double[9];
    for (int i = 0; i < seconds.length; i++) {
      long start = System.nanoTime();
      assertThat(api.root().get(path).asString()).contains(expected);
      seconds[i] = BacklogBenchmark.secondsSince(start);
    }
    Arrays.sort(seconds);
    report.figure(
        "With them, " + what, seconds[seconds.length / 2], "s", Report.Target.atMost(0.5));
  }

  private void map(Api api) {
    Browser.require();
    try (Browser browser = new Browser(api.url())) {
      long start = System.nanoTime();
      browser.open("/map");
      browser.awaitText(".key", "only the most urgent is drawn");
      report.figure(
          "With them, opening the map in Chromium", BacklogBenchmark.secondsSince(start), "s");
      Object millis =
          browser.run(
              "const box = document.querySelector('[value=inspect]'); box.click(); const start = performance.now(); box.click(); return performance.now() - start");
      report.figure(
          "With them, drawing the map again", ((Number) millis).doubleValue() / 1000, "s");
    }
  }
}
