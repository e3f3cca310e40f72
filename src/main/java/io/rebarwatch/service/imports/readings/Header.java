package io.rebarwatch.service.imports.readings;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.imports.files.Heading;
import io.rebarwatch.service.imports.files.Line;
import io.rebarwatch.service.imports.files.Table;
import io.rebarwatch.service.imports.surveys.ColumnsAcross;
import io.rebarwatch.service.imports.surveys.ColumnsAcross.Meaning;
import io.rebarwatch.service.imports.surveys.SurveyField;
import io.rebarwatch.service.imports.surveys.SurveyUnits;
import io.rebarwatch.service.imports.values.ImportOptions;
import io.rebarwatch.service.platform.json.Json;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sorts a row's headings into roles, columns of readings, and the rest. */
final class Header {
  /** Columns in which our own export says how an event arrived. They are not imported. */
  private static final Set<String> ARRIVAL_COLUMNS =
      Set.of("parkedbecause", "receivedat", "sentby", "sentas");

  private static final Pattern TIME_OF_DAY = Pattern.compile("\\d{1,2}[:h]\\d\\d.*");
  private static final Pattern WITH_TIME = Pattern.compile(".*(\\d:\\d\\d|\\d{9}).*");

  final List<Heading> headings;
  final Map<ColumnRole, Integer> roles = new EnumMap<>(ColumnRole.class);
  final Map<Integer, TypeAndUnit> readingColumns = new TreeMap<>();
  final Set<Integer> others = new TreeSet<>();

  /** Where two columns fit a role equally well, the index of the second column. */
  final Map<ColumnRole, Integer> duplicated = new EnumMap<>(ColumnRole.class);

  /** The columns with the heading of a survey that are kept as notes. */
  final Set<Integer> surveysKeptAsNotes = new TreeSet<>();

  final ColumnsAcross across;

  /** True if the rows are treatments unless a column gives them another type. */
  final boolean listsTreatments;

  private final ImportOptions options;

  /** The column that the option {@code column} names; -1 without one. */
  final int chosen;

  /** The columns that the options {@code timeColumn} and {@code sensorColumn} name, or -1. */
  final int givenTime;

  final int givenSensor;
  private final int givenTimeOfDay;

  Header(Line line, ImportOptions options) {
    this.options = options;
    headings = Heading.all(line);
    String column = options.text("column");
    chosen = column == null ? -1 : Heading.named(headings, column);
    givenTime = find(options.text("timeColumn"));
    givenSensor = find(options.text("sensorColumn"));
    givenTimeOfDay = find(options.text("timeOfDayColumn"));
    int givenMember = find(options.text("memberColumn"));
    for (int i = 0; i < headings.size(); i++) {
      Heading heading = headings.get(i);
      if (i == chosen
          || i == givenTime
          || i == givenTimeOfDay
          || i == givenSensor
          || i == givenMember
          || heading.text().isEmpty()
          || options.ignores(heading)
          || ARRIVAL_COLUMNS.contains(heading.key())) {
        continue;
      }
      ColumnRole role = ColumnRole.of(heading);
      TypeAndUnit typeAndUnit = TypeAndUnit.ofColumn(heading);
      if (role != null && !yieldsToOption(role, heading, options)) {
        assign(role, i);
      } else if (typeAndUnit != null) {
        readingColumns.put(i, typeAndUnit);
      } else {
        others.add(i);
      }
    }
    if (givenSensor >= 0) {
      replace(ColumnRole.SENSOR, givenSensor);
    }
    if (givenMember >= 0) {
      replace(ColumnRole.MEMBER, givenMember);
    }
    if (!hasTimeColumn()) {
      assignExportTime();
    }
    TypeAndUnit given = TypeAndUnit.ofType(options.orEmpty("type"));
    EventType type = given == null ? null : given.type();
    across = takeColumnsAcross(type);
    keepDoubtfulSurveysAsNotes(type);
    int method = SurveyField.METHOD.find(headings, others, options);
    listsTreatments =
        method >= 0
            && chosen < 0
            && readingColumns.isEmpty()
            && !has(ColumnRole.VALUE)
            && (type == EventType.TREATMENT
                || headings.get(method).key().startsWith("treatment")
                || has(ColumnRole.TYPE));
  }

  private ColumnsAcross takeColumnsAcross(@Nullable EventType type) {
    List<Integer> free =
        chosen >= 0 || (options.text("layout") == null && hasOtherThanSurveys(type))
            ? List.of()
            : Stream.concat(others.stream(), readingColumns.keySet().stream()).sorted().toList();
    ColumnsAcross found = ColumnsAcross.of(headings, free, type, options);
    if (found.meaning() == Meaning.POSITION) {
      others.addAll(readingColumns.keySet());
      readingColumns.clear();
    }
    found
        .units()
        .forEach(
            (column, unit) -> {
              others.remove(column);
              readingColumns.put(
                  column,
                  new TypeAndUnit(
                      found.meaning() == Meaning.POSITION
                          ? requireNonNull(type)
                          : EventType.CHLORIDE,
                      unit));
            });
    return found;
  }

  private boolean hasOtherThanSurveys(@Nullable EventType type) {
    return readingColumns.values().stream().anyMatch(column -> !column.isSurvey())
        || (has(ColumnRole.VALUE)
            && (has(ColumnRole.TYPE) || (type != null && !SurveyUnits.isSurvey(type))));
  }

  /**
   * Inspection sheets have remarks under headings such as "Spalling", and they and laboratories'
   * reports often quote the cover from the drawings. So beside other readings, a survey's column is
   * read only if it has its whole unit, and cover only if it is called measured. Chloride is not
   * read there, since a column of depths may be a crack's.
   */
  private void keepDoubtfulSurveysAsNotes(@Nullable EventType type) {
    boolean mixed = hasOtherThanSurveys(type);
    boolean ofCores =
        type == EventType.CHLORIDE
            || readingColumns.values().stream()
                .anyMatch(column -> column.type() == EventType.CHLORIDE);
    readingColumns.forEach(
        (column, survey) -> {
          boolean doubtful =
              !TypeAndUnit.knows(survey.type(), survey.unit())
                  || has(ColumnRole.VALUE)
                  || survey.type() == EventType.CHLORIDE;
          boolean mayBeNominal =
              survey.type() == EventType.COVER && !headings.get(column).key().contains("measured");
          if (survey.isSurvey()
              && across.meaning() != Meaning.POSITION
              && chosen < 0
              && ((mixed && doubtful) || ((mixed || ofCores) && mayBeNominal))) {
            surveysKeptAsNotes.add(column);
          }
        });
    readingColumns.keySet().removeAll(surveysKeptAsNotes);
    others.addAll(surveysKeptAsNotes);
  }

  private int find(@Nullable String name) {
    return name == null ? -1 : Heading.find(headings, name);
  }

  /** Gives the role to this column. The column that had the role before is kept as a note. */
  void replace(ColumnRole role, int column) {
    keepAsNotes(role);
    roles.put(role, column);
    others.remove(column);
  }

  /**
   * Gives the column of the option {@code timeColumn} its role, by what the first rows hold. A time
   * of day is joined with the table's dates, and a date alone with the table's times of day.
   */
  void assignGivenTime(List<Line> rows) {
    if (holds(rows, givenTime, TIME_OF_DAY)) {
      if (!has(ColumnRole.DATE) && !has(ColumnRole.TIME)) {
        assignExportTime();
      }
      joinWithDates(givenTime, rows);
      return;
    }
    if (holds(rows, givenTime, WITH_TIME) || !holds(rows, column(ColumnRole.TIME), TIME_OF_DAY)) {
      keepAsNotes(ColumnRole.TIME);
    }
    replace(ColumnRole.DATE, givenTime);
  }

  private void assignExportTime() {
    others.stream()
        .filter(i -> ColumnRole.rankAsExportTime(headings.get(i)) >= 0)
        .min(Comparator.comparingInt(i -> ColumnRole.rankAsExportTime(headings.get(i))))
        .ifPresent(i -> replace(ColumnRole.TIME, i));
  }

  /**
   * Gives the dates their times of day: from the column of the option {@code timeOfDayColumn}, or
   * else, for dates alone, from the only column such as "Hour" that holds times of day.
   */
  void assignTimeOfDay(List<Line> rows) {
    int dates = has(ColumnRole.DATE) ? column(ColumnRole.DATE) : column(ColumnRole.TIME);
    List<Integer> clocks =
        others.stream()
            .filter(i -> isClock(headings.get(i)) && holds(rows, i, TIME_OF_DAY))
            .toList();
    if (givenTimeOfDay >= 0) {
      joinWithDates(givenTimeOfDay, rows);
    } else if (has(ColumnRole.DATE) != has(ColumnRole.TIME)
        && !holds(rows, dates, WITH_TIME)
        && clocks.size() == 1) {
      joinWithDates(clocks.get(0), rows);
    }
  }

  private void joinWithDates(int timesOfDay, List<Line> rows) {
    if (!has(ColumnRole.DATE)
        && has(ColumnRole.TIME)
        && !holds(rows, column(ColumnRole.TIME), TIME_OF_DAY)) {
      roles.put(ColumnRole.DATE, requireNonNull(roles.remove(ColumnRole.TIME)));
    }
    replace(ColumnRole.TIME, timesOfDay);
  }

  /** True for a heading such as "Hour" or "Sample time", but not for one of a duration. */
  static boolean isClock(Heading heading) {
    return heading
        .key()
        .matches(
            "hour|hr|hhmm(ss)?|clock|stunde|(?!.*(elapsed|run|up|total|wait|travel|lap)time).*time(utc|gmt|local)?");
  }

  static boolean hasTimeOfDay(String text) {
    return WITH_TIME.matcher(text).matches();
  }

  static boolean isTimeOfDay(String text) {
    return TIME_OF_DAY.matcher(text).matches();
  }

  private static boolean holds(List<Line> rows, int column, Pattern form) {
    return rows.stream().anyMatch(row -> form.matcher(row.text(column)).matches());
  }

  /**
   * A column such as "Bridge" may hold a name rather than an id, so the option of the same role
   * overrides it.
   */
  static boolean yieldsToOption(ColumnRole role, Heading heading, ImportOptions options) {
    return (role == ColumnRole.STRUCTURE || role == ColumnRole.MEMBER)
        && !role.isOwnName(heading)
        && !heading.key().endsWith("id")
        && options.text(Json.name(role)) != null;
  }

  private void assign(ColumnRole role, int column) {
    Integer first = roles.putIfAbsent(role, column);
    if (first == null) {
      return;
    }
    int lead = role.rank(headings.get(column)) - role.rank(headings.get(first));
    if (lead == 0) {
      duplicated.putIfAbsent(role, column);
    } else if (lead > 0) {
      roles.put(role, column);
      duplicated.remove(role);
    }
    others.add(Objects.equals(roles.get(role), first) ? column : first);
  }

  int column(ColumnRole role) {
    return roles.getOrDefault(role, -1);
  }

  boolean has(ColumnRole role) {
    return roles.containsKey(role);
  }

  boolean hasTime() {
    return hasTimeColumn() || options.text("time") != null;
  }

  /** True if a heading or the option type names a survey, whose table often has no dates. */
  boolean mentionsSurvey() {
    return Stream.concat(headings.stream(), Stream.of(Heading.of(options.orEmpty("type"))))
        .map(TypeAndUnit::of)
        .anyMatch(named -> named != null && named.isSurvey());
  }

  boolean hasTimeColumn() {
    return givenTime >= 0 || has(ColumnRole.DATE) || has(ColumnRole.TIME);
  }

  /** Treats the columns with these roles as notes, in a layout where the roles do not apply. */
  void keepAsNotes(ColumnRole... unused) {
    for (ColumnRole role : unused) {
      duplicated.remove(role);
      Integer column = roles.remove(role);
      if (column != null) {
        others.add(column);
      }
    }
  }

  int score() {
    boolean hasReadings =
        chosen >= 0 || has(ColumnRole.VALUE) || !readingColumns.isEmpty() || listsTreatments;
    int named = (int) IntStream.of(chosen, givenTime).filter(column -> column >= 0).count();
    int known = roles.size() + readingColumns.size() + named;
    boolean complete =
        hasReadings
            && (options.text("layout") != null
                ? across.certain()
                : hasTimeColumn() || (hasTime() && !mayBeTitle()));
    return known + (complete ? Table.COMPLETE : 0);
  }

  /**
   * Without a column of dates, little tells a header from a title such as "Half-cell potentials".
   */
  private boolean mayBeTitle() {
    List<Heading> filled = headings.stream().filter(heading -> !heading.text().isEmpty()).toList();
    return filled.size() < 2
        || filled.get(0).text().endsWith(":")
        || (filled.size() == 2
            && chosen < 0
            && !has(ColumnRole.VALUE)
            && readingColumns.values().stream().allMatch(column -> column.unit().isEmpty()));
  }
}
