package io.rebarwatch.engine.alerts;

import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.readings.Reading;
import io.rebarwatch.engine.sensors.SensorContact;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the alert rules need besides the assessment. The rules call a method only when a decision
 * depends on it.
 */
public interface AlertContext {
  Instant now();

  /**
   * True if a repair, a retraction or a new definition has arrived for this member since the last
   * assessment. A null member stands for any member.
   */
  boolean corrected(@Nullable String member);

  /** Every sensor that has a reading in force. */
  List<SensorContact> sensors();

  /** The evidence from which the member was assessed. */
  MemberEvidence evidence(String member);

  /**
   * A crack gauge's readings since the repair, in time order. They cover the 14 days up to its
   * newest reading. They also cover the 24 hours up to the last reading before that, if those are
   * still stored. The rules ask for them only when an alert is about to ease or clear.
   */
  List<Reading> lastDays(String member, String sensor);
}
