package io.rebarwatch.service.imports.readings;

import io.rebarwatch.service.imports.files.Heading;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a column says about a row, and the headings under which it is known: its own name first. */
enum ColumnRole {
  STRUCTURE("structure structureid bridge bridgeid asset assetid bauwerk ouvrage estructura"),
  MEMBER("member memberid membername element elementid component bauteil elemento"),
  TYPE(
      "type eventtype readingtype measurementtype observationtype parameter quantity metric variable typ messart"),
  VALUE("value measuredvalue reading result wert messwert valeur valor"),
  UNIT(
      "unit units uom einheit unite unidad unitofmeasurementsymbol datastreamunitofmeasurementsymbol"),
  DATE("date datum fecha messdatum prufdatum measuredon inspectedon observedon surveyedon"),
  TIME(
      "time timestamp datetime dateandtime measuredat observedat timeofday zeit zeitstempel datumzeit datumuhrzeit uhrzeit heure hora"),
  ID("id eventid"),
  SENSOR("sensor sensorid sensorname gauge gaugeid gage gageid probeid"),
  RETRACTS("retracts"),
  FROM("from"),
  TO("to"),
  RETRACTED("retracted"),
  DETAILS("details");

  /** SensorThings' two times, those of TOACI1 and of ThingSpeak, and a laboratory's. */
  private static final List<String> EXPORT_TIMES =
      List.of(
          "phenomenontime",
          "resulttime",
          "tmstamp",
          "createdat",
          "datesampled",
          "sampledate",
          "samplingdate",
          "sampledon");

  private static final Pattern NUMBERED_SENSOR =
      Pattern.compile(
          "(sensor|(crack)?(gauge|gage)|crackmeter)(id|name|no|nr|num|number|ref|serial(no|number)?|code|label|tag)");

  private static final String VISIT =
      "(?:inspection|survey|measurement|reading|observation|visit|test)";
  private static final Pattern TIME_OF_VISIT =
      Pattern.compile(
          VISIT
              + "(date|time|datetime|timestamp)|(date|time)(?:of"
              + VISIT
              + "|measured|inspected|surveyed|observed)");
  private static final Pattern ZONE =
      Pattern.compile("^(?:utc|gmt|local)(?=date|time)|(?:(?:utc|gmt)\\d{0,4}|local)$");

  @SuppressWarnings("ImmutableEnumChecker") // made by List.of
  private final List<String> keys;

  ColumnRole(String keys) {
    this.keys = List.of(keys.split(" ", -1));
  }

  static @Nullable ColumnRole of(Heading heading) {
    String key = keyOf(heading);
    for (ColumnRole role : values()) {
      if (role.keys.contains(key)) {
        return role;
      }
    }
    if (NUMBERED_SENSOR.matcher(key).matches()) {
      return SENSOR;
    }
    Matcher visit = TIME_OF_VISIT.matcher(key);
    if (!visit.matches()) {
      return null;
    }
    return "date".equals(visit.group(1)) || "date".equals(visit.group(2)) ? DATE : TIME;
  }

  /**
   * Of two columns with this role, the higher wins: "Member", then "Member id", then "Member name".
   */
  int rank(Heading heading) {
    if (this == SENSOR && !keys.contains(heading.key())) {
      return -1;
    }
    return isOwnName(heading) ? 2 : heading.key().endsWith("name") ? 0 : 1;
  }

  /**
   * Ranks a column as the source of times, for a table without a usual heading for them. 0 is the
   * best rank, and -1 means that the column holds no times. Beside a column "Date", "created_at"
   * says when the row was written.
   */
  static int rankAsExportTime(Heading heading) {
    return EXPORT_TIMES.indexOf(heading.key().replaceFirst("utc$", ""));
  }

  private static String keyOf(Heading heading) {
    String key = heading.key();
    return key.contains("date") || key.contains("time") ? ZONE.matcher(key).replaceFirst("") : key;
  }

  /** True if the heading is this role's own name. */
  boolean isOwnName(Heading heading) {
    return keyOf(heading).equals(keys.get(0));
  }
}
