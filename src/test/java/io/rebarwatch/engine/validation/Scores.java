package io.rebarwatch.engine.validation;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Rows of a table of tested over predicted strengths. */
final class Scores {
  static final String HEADER = "| Tests | Count | Mean | CoV | Lowest |\n|---|---|---|---|---|";

  private Scores() {}

  static <T> String row(String label, List<T> tests, ToDoubleFunction<T> ratio) {
    DescriptiveStatistics ratios =
        new DescriptiveStatistics(tests.stream().mapToDouble(ratio).toArray());
    return String.format(
        Locale.ROOT,
        "| %s | %d | %.2f | %s | %.2f |",
        label,
        tests.size(),
        ratios.getMean(),
        tests.size() < 2
            ? ""
            : String.format(Locale.ROOT, "%.2f", ratios.getStandardDeviation() / ratios.getMean()),
        ratios.getMin());
  }

  /** One row for each group, in the order of their labels. */
  static <T> String rows(List<T> tests, Function<T, String> label, ToDoubleFunction<T> ratio) {
    return tests.stream()
        .collect(Collectors.groupingBy(label, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(group -> row(group.getKey(), group.getValue(), ratio))
        .collect(Collectors.joining("\n"));
  }

  static double number(NamedCsvRecord row, String field) {
    return row.getField(field).isEmpty() ? 0 : Double.parseDouble(row.getField(field));
  }
}
