package io.rebarwatch.service.dashboard.member;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.treatments.Repair;
import io.rebarwatch.service.assessments.StructureOnDate;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;

/** Reads a member's half-cell and cover readings, with the positions that their events carry. */
@Singleton
class SurveyMaps {
  private static final int MOST_POINTS = 20_000;

  /** The newest readings of a kind. Details too long to be a map's are not read. */
  private static final String READINGS =
      """
      select sensor, measured_at, value, case when length(details) <= 2000 then details end as details
      from source, lateral (
        select measured_at, value, details, id from event
        where source_key = source.key and not retracted and measured_at between ? and ?
        order by measured_at desc limit ?) each
      where structure_key = ? and member = ? and type = ?
      order by measured_at desc, value, id limit ?""";

  private final Sql sql;

  SurveyMaps(Sql sql) {
    this.sql = sql;
  }

  /**
   * Maps the readings that the estimate uses: the newest year's potentials since the last repair,
   * and every cover reading.
   */
  List<SurveyMap> of(StructureOnDate subject, Member member, MemberAssessment assessed) {
    List<SurveyMap> maps = new ArrayList<>();
    Repair repair = assessed.lastRepair();
    List<SurveyMap.Point> potentials =
        points(subject, assessed, EventType.HALF_CELL).stream()
            .filter(point -> repair == null || repair.precedes(point.time()))
            .toList();
    if (!potentials.isEmpty()) {
      int year = Figures.date(potentials.get(0).time()).getYear();
      maps.addAll(
          SurveyMap.ofPotentials(
              potentials.stream()
                  .filter(point -> Figures.date(point.time()).getYear() == year)
                  .toList()));
    }
    List<SurveyMap.Point> covers = points(subject, assessed, EventType.COVER);
    if (!covers.isEmpty()) {
      maps.addAll(SurveyMap.ofCovers(covers, member.coverMm()));
    }
    return maps;
  }

  private List<SurveyMap.Point> points(
      StructureOnDate subject, MemberAssessment member, EventType type) {
    if (member.evidence().count(type) == 0) {
      return List.of();
    }
    return sql.list(
        READINGS,
        row -> {
          JsonNode details = Json.read(requireNonNullElse(row.textOrNull("details"), "{}"));
          return new SurveyMap.Point(
              row.text("sensor"),
              row.instant("measured_at"),
              row.decimal("value"),
              details.path("x").asText(""),
              details.path("y").asText(""));
        },
        subject.period().start(),
        subject.period().end(),
        MOST_POINTS,
        subject.structure().key(),
        member.id(),
        type.jsonName(),
        MOST_POINTS);
  }
}
