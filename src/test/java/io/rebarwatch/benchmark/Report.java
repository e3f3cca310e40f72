package io.rebarwatch.benchmark;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The table of results, which also goes to {@code target/benchmark.json}. */
final class Report {
  /**
   * How often each contender runs, in turn with the other, so that a drifting machine favours
   * neither.
   */
  static final int PAIRS = Integer.getInteger("benchmark.pairs", 3);

  private final List<Row> rows = new ArrayList<>();

  /** One measure. Where it has a peer, the target is on ours over the peer's. */
  record Row(
      String measure,
      Double ours,
      String unit,
      String beside,
      Double theirs,
      Double ratio,
      String target,
      String result) {}

  /** A bound on a figure or a ratio. */
  record Target(double bound, boolean atLeast) {
    static Target atLeast(double bound) {
      return new Target(bound, true);
    }

    static Target atMost(double bound) {
      return new Target(bound, false);
    }

    String judge(double value) {
      return (atLeast ? value >= bound : value <= bound) ? "met" : "MISSED";
    }

    @Override
    public String toString() {
      return (atLeast ? "at least " : "at most ") + text(bound);
    }
  }

  /** One run of ours, and one of what it is compared with. */
  record Pair(double ours, double theirs) {
    double ratio() {
      return ours / theirs;
    }
  }

  void figure(String measure, double ours, String unit) {
    rows.add(new Row(measure, ours, unit, null, null, null, null, null));
  }

  void figure(String measure, double ours, String unit, Target target) {
    rows.add(new Row(measure, ours, unit, null, null, null, target.toString(), target.judge(ours)));
  }

  void compare(
      String measure, double ours, String unit, String beside, double theirs, Target ratio) {
    rows.add(
        new Row(
            measure,
            ours,
            unit,
            beside,
            theirs,
            ours / theirs,
            ratio + " times",
            ratio.judge(ours / theirs)));
  }

  /** Reports the pair with the median ratio, and every pair's ratio after the measure's name. */
  Pair compare(String measure, List<Pair> pairs, String unit, String beside, Target ratio) {
    Pair median =
        pairs.stream()
            .sorted(Comparator.comparingDouble(Pair::ratio))
            .toList()
            .get(pairs.size() / 2);
    String all = pairs.stream().map(pair -> text(pair.ratio())).collect(Collectors.joining(", "));
    compare(measure + " (ratios " + all + ")", median.ours, unit, beside, median.theirs, ratio);
    return median;
  }

  void skip(String measure, String why) {
    rows.add(new Row(measure, null, null, why, null, null, null, "skipped"));
  }

  void publish() throws IOException {
    String machine =
        String.format(
            "%d cores, %s %s, Java %s",
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("os.name"),
            ManagementFactory.getOperatingSystemMXBean().getArch(),
            System.getProperty("java.version"));
    StringBuilder table =
        new StringBuilder(
            "\n"
                + machine
                + "\n\n| Measure | Ours | Beside | Ratio | Target | Result |\n|---|---|---|---|---|---|\n");
    for (Row row : rows) {
      String beside =
          row.theirs() == null ? row.beside() : row.beside() + ": " + text(row.theirs());
      table.append(
          Stream.of(
                  row.measure(),
                  row.ours() == null ? null : text(row.ours()) + " " + row.unit(),
                  beside,
                  text(row.ratio()),
                  row.target(),
                  row.result())
              .map(cell -> requireNonNullElse(cell, ""))
              .collect(Collectors.joining(" | ", "| ", " |\n")));
    }
    System.out.println(table);
    new ObjectMapper()
        .writerWithDefaultPrettyPrinter()
        .writeValue(
            Path.of("target/benchmark.json").toFile(),
            Map.of("machine", machine, "at", Instant.now().toString(), "rows", rows));
  }

  private static String text(Double value) {
    return value == null
        ? null
        : BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
