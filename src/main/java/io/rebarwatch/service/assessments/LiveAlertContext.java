package io.rebarwatch.service.assessments;

import io.rebarwatch.engine.alerts.AlertContext;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.readings.Reading;
import io.rebarwatch.engine.sensors.SensorContact;
import io.rebarwatch.service.assessments.evidence.EvidenceQueries;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the alert rules may ask about a structure, read in the assessment's own snapshot. */
record LiveAlertContext(
    EvidenceQueries events,
    StructureOnDate dated,
    Instant now,
    List<SensorContact> sensors,
    Predicate<String> memberCorrected,
    boolean anyCorrected)
    implements AlertContext {

  @Override
  public boolean corrected(@Nullable String member) {
    return member == null ? anyCorrected : memberCorrected.test(member);
  }

  @Override
  public MemberEvidence evidence(String member) {
    return events
        .of(
            dated.structure().key(),
            dated.definition().members().stream().filter(one -> one.id().equals(member)).toList(),
            dated.period())
        .getOrDefault(member, MemberEvidence.NONE);
  }

  @Override
  public List<Reading> lastDays(String member, String sensor) {
    return events.lastDays(dated.structure().key(), member, sensor, dated.period());
  }
}
