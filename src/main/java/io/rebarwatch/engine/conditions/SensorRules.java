package io.rebarwatch.engine.conditions;

import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.sensors.SensorStatus;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The condition of {@code sensor_suspect}, for each of a member's sensors. */
final class SensorRules {
  private final MemberAssessment member;
  private final Map<String, List<SensorStatus>> byId;

  SensorRules(MemberAssessment member) {
    this.member = member;
    byId = member.sensors().stream().collect(Collectors.groupingBy(SensorStatus::id));
  }

  List<AlertKey> suspects() {
    return member.sensors().stream()
        .filter(sensor -> sensor.fault() != null)
        .map(sensor -> new AlertKey(AlertType.SENSOR_SUSPECT, member.id(), sensor.id()))
        .distinct()
        .toList();
  }

  /** Checks one sensor. The finding's limit is the width at which a gauge is held, or else null. */
  Finding check(String id) {
    String name = "Sensor " + id + " on " + member.id();
    List<SensorStatus> named = byId.getOrDefault(id, List.of());
    boolean retired = named.stream().anyMatch(sensor -> sensor.retiredAt() != null);
    return named.stream()
        .map(SensorStatus::fault)
        .filter(Objects::nonNull)
        .findFirst()
        .map(
            fault ->
                new Finding(
                    Severity.WARNING,
                    fault.value(),
                    fault.heldAtMm(),
                    () ->
                        name
                            + " is suspect: "
                            + fault.message().substring(0, 1).toLowerCase(Locale.ROOT)
                            + fault.message().substring(1),
                    fault.time()))
        .orElse(Finding.none(name + (retired ? " has been retired." : " is no longer suspect.")));
  }
}
