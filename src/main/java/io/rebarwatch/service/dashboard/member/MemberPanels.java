package io.rebarwatch.service.dashboard.member;

import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.member.MemberAssessor;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.sensors.Screening;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.service.assessments.AssessmentInputs;
import io.rebarwatch.service.assessments.StructureOnDate;
import io.rebarwatch.service.dashboard.shared.Badge;
import io.rebarwatch.service.platform.web.StructureTurns;
import jakarta.inject.Singleton;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;

/** Builds a member's panel from its assessment, a fresh forecast and its readings. */
@Singleton
public class MemberPanels {
  private final AssessmentInputs inputs;
  private final ChartReadings readings;
  private final SurveyMaps maps;
  private final StructureTurns turns;

  MemberPanels(
      AssessmentInputs inputs, ChartReadings readings, SurveyMaps maps, StructureTurns turns) {
    this.turns = turns;
    this.maps = maps;
    this.inputs = inputs;
    this.readings = readings;
  }

  public MemberPanel of(StructureOnDate subject, MemberAssessment assessed, Badge badge) {
    return turns.run(subject.structure().id(), () -> build(subject, assessed, badge));
  }

  private MemberPanel build(StructureOnDate subject, MemberAssessment assessed, Badge badge) {
    StructureDefinition definition = subject.definition();
    List<Member> members =
        definition.members().stream().filter(one -> one.id().equals(assessed.id())).toList();
    List<MemberEvidence> found = new ArrayList<>();
    inputs.withEvidence(subject, members, (member, evidence) -> found.add(evidence));
    Screening screening = found.get(0).screening();
    Member member = definition.inherited(members.get(0));
    List<ChartReadings.Series> drawn =
        readings.of(subject.structure().key(), member, subject.period());
    return MemberPanel.of(
        member,
        badge,
        new MemberPanel.Charts(
            subject.asOf().atStartOfDay(ZoneOffset.UTC).plusHours(12).toEpochSecond(),
            member.limitsOrDefault().minReliabilityOrDefault(),
            MemberPhysics.SPALLING_WIDTH_MM,
            assessed,
            MemberAssessor.forecast(definition, members.get(0), found.get(0), subject.asOf()),
            SensorMarks.withoutSetAside(drawn, screening),
            SensorMarks.of(drawn, screening),
            maps.of(subject, member, assessed)));
  }
}
