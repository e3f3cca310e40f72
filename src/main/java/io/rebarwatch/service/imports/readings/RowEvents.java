package io.rebarwatch.service.imports.readings;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.imports.files.Cell;
import io.rebarwatch.service.imports.files.Heading;
import io.rebarwatch.service.imports.files.Line;
import io.rebarwatch.service.imports.files.SpreadsheetText;
import io.rebarwatch.service.imports.values.NumberReader;
import io.rebarwatch.service.imports.values.WrittenNumber;
import io.rebarwatch.service.imports.values.WrittenTime;
import io.rebarwatch.service.ingest.parsing.ContentFields;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.parsing.EventParser;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import io.rebarwatch.service.platform.json.BadJsonException;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.json.StrictJson;
import java.time.Instant;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes a row's cells as an event's fields, for the parser that all events go through. */
final class RowEvents {
  private static final Set<String> OWN_FIELDS =
      Set.of("id", "structure", "member", "type", "value", "unit", "time", "sensor");
  private static final List<String> TARGET_FIELDS = List.of("retracts", "from", "to");

  private final Rows rows;
  private final CellValues values;
  private final RowTimes times;
  private final Instant now;

  private final Map<Integer, String> noteNames = new LinkedHashMap<>();
  private final List<Integer> typeNotes;
  private final Map<EventType, Collection<Integer>> fieldColumns = new EnumMap<>(EventType.class);

  RowEvents(Rows rows, NumberReader numbers, RowTimes times, Instant now) {
    this.rows = rows;
    this.values = new CellValues(rows, numbers);
    this.times = times;
    this.now = now;

    this.typeNotes =
        rows.layout.notes().stream()
            .filter(column -> ColumnRole.of(rows.layout.heading(column)) == ColumnRole.TYPE)
            .toList();
    Set<String> taken = new HashSet<>(OWN_FIELDS);
    taken.addAll(TARGET_FIELDS);
    for (int column : rows.layout.notes()) {
      String name =
          SpreadsheetText.note(rows.layout.heading(column).text()).toLowerCase(Locale.ROOT);
      noteNames.put(column, taken.add(name) ? name : name + " (column " + (column + 1) + ")");
    }
  }

  String time(Line line, @Nullable WrittenTime timestamp) {
    String written =
        (rows.text(line, ColumnRole.DATE) + " " + rows.text(line, ColumnRole.TIME)).strip();
    return times.iso(
        timestamp,
        "time",
        written.isEmpty() ? rows.options.orEmpty("time") : written,
        line.number());
  }

  Event measurement(Line line, ValueColumn column, @Nullable WrittenNumber number, String time) {
    TypeAndUnit typeAndUnit = rows.typeAndUnit(line, column);
    if (typeAndUnit == null) {
      String type = rows.textOrOption(line, ColumnRole.TYPE);
      throw new RefusedException(
          type.isEmpty() ? "missing_field" : "unknown_type",
          "type",
          "type is "
              + (type.isEmpty() ? "missing" : Texts.quote(type))
              + ". The types are "
              + EventType.names()
              + ".");
    }
    ObjectNode json = common(line, typeAndUnit.type()).put("time", time);
    rows.layout.surveys().put(json, typeAndUnit.type(), line, column);
    if (typeAndUnit.type() == EventType.PIT_DEPTH) {
      takeBarsAffected(json);
    }
    Cell cell = line.cell(column.index());
    if (typeAndUnit.type() == EventType.XP && isMarkedAsRepair(line)) {
      throw CellValues.badValue(
          column,
          cell,
          "is in a row of the type repair. Put the loss that a repair left in a column 'Repair (%)'.");
    }
    return parse(values.put(json, typeAndUnit, line, column, number));
  }

  /** The column "Bars affected" is a note on other readings, and a field of a pit. */
  private void takeBarsAffected(ObjectNode json) {
    for (String name : noteNames.values()) {
      if (json.has(name)
          && Heading.keyOf(name)
              .matches("(noof|numberof)?(barsaffected|affectedbars|pittedbars)")) {
        String text = json.remove(name).asText();
        json.set(
            ContentFields.BARS_AFFECTED,
            text.matches("\\d{1,9}")
                ? json.numberNode(Integer.parseInt(text))
                : json.textNode(text));
      }
    }
  }

  /** In a wide table the column "Type" is a note, but a repair must not pass for a reading. */
  private boolean isMarkedAsRepair(Line line) {
    return typeNotes.stream()
        .map(column -> TypeAndUnit.ofType(line.text(column)))
        .anyMatch(marked -> marked != null && marked.type() == EventType.REPAIR);
  }

  /** An event that has a time but no value, as a treatment has. */
  Event withoutValue(Line line, EventType type, String time) {
    ObjectNode json = common(line, type).put("time", time);
    if (type == EventType.TREATMENT) {
      rows.layout.surveys().putTreatment(json, line);
    }
    return parse(json);
  }

  Event retraction(Line line) {
    ObjectNode json = common(line, EventType.RETRACTION);
    json.remove(TARGET_FIELDS);
    putIfAny(json, "retracts", SpreadsheetText.name(rows.text(line, ColumnRole.RETRACTS)));
    for (ColumnRole end : List.of(ColumnRole.FROM, ColumnRole.TO)) {
      String text = rows.text(line, end);
      if (!text.isEmpty()) {
        json.put(
            Json.name(end), times.iso(rows.timestamp(text), Json.name(end), text, line.number()));
      }
    }
    if (!line.text(rows.layout.dateColumn()).isEmpty()) {
      json.put("time", time(line, rows.timestamp(line)));
    }
    return parse(json);
  }

  private ObjectNode common(Line line, EventType type) {
    ObjectNode json = details(rows.text(line, ColumnRole.DETAILS)).put("type", type.jsonName());
    Collection<Integer> fields =
        fieldColumns.computeIfAbsent(type, unused -> rows.layout.surveys().usedFor(type).values());
    noteNames.forEach(
        (column, name) ->
            putIfAny(
                json,
                name,
                fields.contains(column) ? "" : SpreadsheetText.note(line.text(column))));
    putIfAny(json, "structure", rows.structure(line));
    putIfAny(json, "member", rows.textOrOption(line, ColumnRole.MEMBER));
    putIfAny(json, "sensor", rows.sensor(line));
    putIfAny(json, "id", SpreadsheetText.name(rows.text(line, ColumnRole.ID)));
    return json;
  }

  /** An export has the event's other fields here, as JSON; anything else is a note. */
  private static ObjectNode details(String text) {
    ObjectNode json = Json.object();
    if (text.startsWith("{")) {
      try {
        return StrictJson.object(text.getBytes(UTF_8)).remove(OWN_FIELDS);
      } catch (BadJsonException notJson) {
        return json.put("details", SpreadsheetText.note(text));
      }
    }
    putIfAny(json, "details", SpreadsheetText.note(text));
    return json;
  }

  private Event parse(ObjectNode json) {
    Event event = EventParser.parse(json, now);
    String details = event.details();
    if (details != null
        && details.length() > EventParser.MAX_BYTES / 4
        && details.getBytes(UTF_8).length > EventParser.MAX_BYTES) {
      throw new RefusedException(
          "too_large",
          null,
          "The row's notes have over "
              + EventParser.MAX_BYTES
              + " bytes. Shorten them, or leave them out with the option ignore.");
    }
    return event;
  }

  private static void putIfAny(ObjectNode json, String field, String text) {
    if (!text.isEmpty()) {
      json.put(field, text);
    }
  }
}
