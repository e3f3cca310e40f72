package io.rebarwatch.service.imports.readings;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.imports.surveys.ColumnsAcross.Meaning;
import io.rebarwatch.service.imports.surveys.SurveyField;
import io.rebarwatch.service.imports.values.ImportOptions;
import io.rebarwatch.service.platform.json.Json;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Says in words which column was taken for what. */
final class LayoutFacts {
  private LayoutFacts() {}

  static void describe(
      Layout layout, ImportOptions options, Set<EventType> types, Map<String, String> facts) {
    String campbellFormat = layout.headingRows().campbellFormat();
    if (campbellFormat != null) {
      facts.put("format", campbellFormat);
    }
    facts.put(
        "layout",
        layout.across().meaning() != Meaning.NOTHING
            ? "a column for each " + Json.name(layout.across().meaning())
            : layout.isLogger()
                ? "logger"
                : layout.column(ColumnRole.VALUE) >= 0 ? "long" : "wide");
    facts.put("headerRow", String.valueOf(layout.headerRow()));
    facts.put("time", time(layout, options.time()));
    facts.put("readings", readings(layout));
    Map<SurveyField, Integer> fields = new EnumMap<>(SurveyField.class);
    types.forEach(type -> fields.putAll(layout.surveys().usedFor(type)));
    fields.forEach(
        (field, column) ->
            facts.put(
                Json.name(field),
                "column "
                    + (layout.heading(column).text().isEmpty()
                        ? String.valueOf(column + 1)
                        : layout.heading(column).quoted())));
    describeRoles(layout, options, facts);
    if (options.text("baseline") != null) {
      facts.put("baseline", options.text("baseline") + ", taken from each reading");
    }
    if (options.text("scale") != null) {
      facts.put("scale", options.text("scale") + ", multiplying each value less the baseline");
    }
    if (options.text("filter") != null) {
      facts.put("filter", String.join("; ", options.all("filter")));
    }
    List<Integer> notes =
        layout.notes().stream().filter(column -> !fields.containsValue(column)).toList();
    if (!notes.isEmpty()) {
      facts.put(
          "keptAsNotes",
          notes.stream()
              .limit(40)
              .map(column -> layout.heading(column).quoted())
              .collect(Collectors.joining(", ")));
    }
    // Only a warning: editors drop the last line end of whole files too.
    if (layout.isLogger() && layout.endsInReading()) {
      facts.put(
          "lastRow",
          "has no line end. If the file was copied while the logger wrote it, the last reading may lack digits: check it.");
    }
  }

  private static void describeRoles(
      Layout layout, ImportOptions options, Map<String, String> facts) {
    for (ColumnRole role :
        List.of(ColumnRole.STRUCTURE, ColumnRole.MEMBER, ColumnRole.SENSOR, ColumnRole.UNIT)) {
      String given =
          role == ColumnRole.SENSOR
              ? layout.sensor()
              : role == ColumnRole.STRUCTURE
                  ? options.structure()
                  : options.orEmpty(Json.name(role));
      if (layout.column(role) >= 0) {
        facts.put(
            Json.name(role),
            "column "
                + layout.heading(layout.column(role)).quoted()
                + (given.isEmpty() ? "" : ", or " + given + " where that is empty"));
      } else if (!given.isEmpty()) {
        facts.put(
            Json.name(role),
            role == ColumnRole.UNIT && options.text("column") == null
                ? given + ", where the file names none"
                : given);
      }
    }
  }

  private static String time(Layout layout, String given) {
    return layout.dateColumn() < 0
        ? given + ", as given"
        : "column "
            + layout.heading(layout.dateColumn()).quoted()
            + (layout.column(ColumnRole.DATE) >= 0 && layout.column(ColumnRole.TIME) >= 0
                ? ", with the time of day from "
                    + layout.heading(layout.column(ColumnRole.TIME)).quoted()
                : "")
            + (given.isEmpty() ? "" : ", or " + given + " where that is empty");
  }

  private static String readings(Layout layout) {
    List<ValueColumn> values = layout.values();
    if (layout.across().meaning() == Meaning.POSITION) {
      return values.size()
          + " columns, from "
          + values.get(0).heading().quoted()
          + " to "
          + values.get(values.size() - 1).description();
    }
    return layout.listsTreatments()
        ? "treatments"
        : values.stream().limit(20).map(ValueColumn::description).collect(Collectors.joining("; "));
  }
}
