package io.rebarwatch.service.imports.readings;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.imports.files.FileFault;
import io.rebarwatch.service.imports.files.Heading;
import io.rebarwatch.service.imports.files.Line;
import io.rebarwatch.service.imports.files.Table;
import io.rebarwatch.service.imports.series.LabelColumn;
import io.rebarwatch.service.imports.surveys.ColumnsAcross;
import io.rebarwatch.service.imports.surveys.SurveyUnits;
import io.rebarwatch.service.imports.values.ImportOptions;
import io.rebarwatch.service.platform.json.Json;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Which column holds what. A table whose columns are ambiguous is refused. */
final class Layout {
  private final Table table;
  private final ImportOptions options;
  private final Header header;
  private final Map<Integer, Integer> repeatedTimes;
  private final boolean sensorFromExport;
  private final HeadingRows headingRows;
  private final List<ValueColumn> values;
  private final int[] columns = new int[ColumnRole.values().length];
  private final String sensor;
  private final SurveyColumns surveys;

  Layout(Table table, ImportOptions options) {
    this.table = table;
    this.options = options;
    header = new Header(table.header(), options);
    ImportOptions.FOR_READINGS.stream()
        .map(ImportOptions.Option::name)
        .filter(name -> name.endsWith("Column"))
        .forEach(this::requireFound);
    if (header.givenTime >= 0) {
      header.assignGivenTime(table.below());
    }
    header.assignTimeOfDay(table.below());
    headingRows = new HeadingRows(table, header, options);
    if (!header.hasTime()) {
      throw FileFault.settledBy(
          header.mentionsSurvey() ? "time" : "timeColumn",
          "No header with a date was found. The likeliest is row "
              + table.header().number()
              + ": "
              + table.header().quoted()
              + ". A table needs a column 'date' or 'time', or one named with the option timeColumn, and either 'type', 'value' and 'unit', or headings such as 'Crack width (mm)'. To date all the rows of a table that has no dates, give the option time, as in time=2025-05-14.");
    }
    if (isMetricASeries()) {
      header.keepAsNotes(ColumnRole.TYPE);
    }
    ValueColumns found = new ValueColumns(table, options, header, headingRows);
    values = found.all();
    sensor = found.sensor();
    surveys =
        new SurveyColumns(
            table,
            header,
            headingRows,
            labels().stream().map(LabelColumn::index).toList(),
            options);
    found.requireDepths(surveys);
    sensorFromExport = assignSeriesAsSensor();
    repeatedTimes = takeRepeatedTimes();
    header.duplicated.forEach(
        (role, column) -> {
          throw FileFault.settledBy(
              "ignore",
              "The columns "
                  + heading(header.column(role)).quoted()
                  + " and "
                  + heading(column).quoted()
                  + " both give the "
                  + Json.name(role)
                  + ". Remove or rename one, or name it with the option ignore.");
        });
    Arrays.setAll(columns, role -> header.column(ColumnRole.values()[role]));
    require(ColumnRole.STRUCTURE);
    if (!header.has(ColumnRole.RETRACTS)) {
      require(ColumnRole.MEMBER);
    }
  }

  private void requireFound(String option) {
    if (options.text(option) != null
        && Heading.find(header.headings, options.orEmpty(option)) < 0) {
      throw FileFault.settledBy(
          option,
          "The option "
              + option
              + " must name one column, by its heading or number. The file has "
              + table.header().quoted()
              + ".");
    }
  }

  /** In Grafana's exports, "Metric" holds the series' names. In other tables it holds types. */
  private boolean isMetricASeries() {
    int column = header.column(ColumnRole.TYPE);
    return column >= 0
        && heading(column).key().equals("metric")
        && options.text("type") != null
        && table.below().stream()
            .map(line -> line.text(column))
            .allMatch(text -> !text.isEmpty() && TypeAndUnit.ofType(text) == null);
  }

  /** In an export that names no sensor or member, a column such as "Series" names the sensors. */
  private boolean assignSeriesAsSensor() {
    if (!sensor.isEmpty()
        || header.has(ColumnRole.SENSOR)
        || header.has(ColumnRole.MEMBER)
        || !(hasUntypedValues()
            || (values.size() == 1 && values.get(0).type() == EventType.HALF_CELL))) {
      return false;
    }
    Optional<LabelColumn> series =
        LabelColumn.SERIES_HEADINGS.stream()
            .flatMap(key -> labels().stream().filter(label -> label.heading().key().equals(key)))
            .findFirst();
    series.ifPresent(label -> header.replace(ColumnRole.SENSOR, label.index()));
    return series.isPresent();
  }

  private Map<Integer, Integer> takeRepeatedTimes() {
    Map<Integer, Integer> repeated = new TreeMap<>();
    for (ColumnRole role : List.of(ColumnRole.DATE, ColumnRole.TIME)) {
      if (header.duplicated.remove(role) != null) {
        labels().stream()
            .filter(label -> ColumnRole.of(label.heading()) == role)
            .forEach(label -> repeated.put(label.index(), header.column(role)));
      }
    }
    return repeated;
  }

  /** Maps each column that could equally hold the time to the column whose time is read. */
  Map<Integer, Integer> repeatedTimes() {
    return repeatedTimes;
  }

  /** True for one column such as "Value", all of whose rows get the type of the option. */
  boolean hasUntypedValues() {
    return values.size() == 1
        && values.get(0).type() != null
        && ColumnRole.of(values.get(0).heading()) == ColumnRole.VALUE;
  }

  /** The columns that have no role, hold no readings, and are not ignored. */
  List<LabelColumn> labels() {
    return IntStream.range(0, header.headings.size())
        .filter(i -> !header.roles.containsValue(i) && !heading(i).text().isEmpty())
        .filter(i -> !options.ignores(heading(i)))
        .filter(i -> values.stream().noneMatch(value -> value.index() == i))
        .mapToObj(i -> new LabelColumn(i, heading(i)))
        .toList();
  }

  /** True if a heading such as "Sensor", or the option sensorColumn, marks a column of sensors. */
  boolean namesSensors() {
    return header.has(ColumnRole.SENSOR) && !sensorFromExport;
  }

  /** True for our own export of events, which lists what was stored. */
  boolean isOwnExport() {
    return header.has(ColumnRole.ID) && header.has(ColumnRole.RETRACTED);
  }

  private void require(ColumnRole role) {
    String name = Json.name(role);
    if (!header.has(role)
        && (role == ColumnRole.STRUCTURE ? options.structure() : options.orEmpty(name)).isEmpty()) {
      throw FileFault.settledBy(
          name,
          "The table has no column '"
              + name
              + "'. Add one, or name the "
              + name
              + " of all its rows with the option "
              + name
              + ".");
    }
  }

  /** The index of the column with this role; -1 if the table has none. */
  int column(ColumnRole role) {
    return columns[role.ordinal()];
  }

  SurveyColumns surveys() {
    return surveys;
  }

  ColumnsAcross across() {
    return header.across;
  }

  boolean listsTreatments() {
    return header.listsTreatments;
  }

  List<Heading> surveysKeptAsNotes() {
    return header.surveysKeptAsNotes.stream().map(this::heading).toList();
  }

  /** True unless a table of half-cell readings is a fixed probe's record. */
  boolean mayBeMap() {
    return surveys.hasPositions() || dateColumn() < 0;
  }

  /** The column with the date, or -1; the time of day may be in another. */
  int dateColumn() {
    return column(ColumnRole.DATE) >= 0 ? column(ColumnRole.DATE) : column(ColumnRole.TIME);
  }

  Heading heading(int column) {
    return header.headings.get(column);
  }

  List<ValueColumn> values() {
    return values;
  }

  /** The columns that are kept with each event. */
  Set<Integer> notes() {
    return header.others;
  }

  /** The sensor of rows that name none; empty for spot readings. */
  String sensor() {
    return sensor;
  }

  /** True if a machine wrote the readings, so that its error codes are among them. */
  boolean isLogger() {
    if (dateColumn() < 0
        || (surveys.hasPositions()
            && values.stream().allMatch(value -> SurveyUnits.isSurvey(value.type())))) {
      return false;
    }
    return headingRows.campbellFormat() != null
        || sensorFromExport
        || header.givenSensor >= 0
        || (header.chosen >= 0 && !sensor.isEmpty());
  }

  /** True if the file ends in a column of readings, with no line end after it. */
  boolean endsInReading() {
    int last = table.header().width() - 1;
    return table.lines().endsMidLine()
        && values.stream().anyMatch(column -> column.index() == last);
  }

  /** True for a header or a row of units, under which the columns may mean something else. */
  boolean startsAnotherTable(Line line) {
    return new OtherTables(header, headingRows, values, dateColumn(), options).isStartedBy(line);
  }

  HeadingRows headingRows() {
    return headingRows;
  }

  long headerRow() {
    return table.header().number();
  }

  /** The columns without a heading that follow one of readings, as under a merged heading. */
  List<Integer> withoutHeading() {
    return values.stream()
        .map(column -> column.index() + 1)
        .filter(next -> table.header().text(next).isEmpty() && header.chosen < 0)
        .toList();
  }
}
