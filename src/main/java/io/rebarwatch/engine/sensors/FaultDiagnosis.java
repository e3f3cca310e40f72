package io.rebarwatch.engine.sensors;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.Reading;
import io.rebarwatch.engine.sensors.SensorFault.Reason;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says what is wrong with a screened sensor at its newest reading, and what would put it right. */
final class FaultDiagnosis {
  /** A doubtful reading is reported until this many days with readings have followed it. */
  private static final int DOUBTFUL_DAYS = 20;

  private static final double NO_SIGNAL_UA_CM2 = 0.001;
  private static final String RETIRE = "If it is broken, retire it with a sensor_retired.";

  private final ScreenedSeries series;
  private final PeriodScreening period;
  private final String unit;

  private FaultDiagnosis(ScreenedSeries series, PeriodScreening period, EventType type) {
    this.series = series;
    this.period = period;
    unit = type.units().standard();
  }

  /** The sensor's gravest fault, with the messages of all its faults; null if it has none. */
  static @Nullable SensorFault of(ScreenedSeries series, EventType type) {
    if (series.currentPeriod == null) {
      return null;
    }
    FaultDiagnosis diagnosis = new FaultDiagnosis(series, series.currentPeriod, type);
    List<SensorFault> gravestFirst =
        Stream.of(
                Optional.ofNullable(diagnosis.period.hold).map(diagnosis::readsTooLow),
                ErraticCheck.erraticSince(series).map(diagnosis::erratic),
                Optional.ofNullable(diagnosis.period.unconfirmedJump).map(diagnosis::jump),
                diagnosis.noSignal(),
                diagnosis.notReset(),
                StuckCheck.stuckSince(series).map(diagnosis::stuck),
                Optional.ofNullable(diagnosis.period.doubtful).flatMap(diagnosis::doubtful))
            .flatMap(Optional::stream)
            .toList();
    if (gravestFirst.isEmpty()) {
      return null;
    }
    String messages =
        gravestFirst.stream().map(SensorFault::message).collect(Collectors.joining(" "));
    return gravestFirst.get(0).withMessage(messages);
  }

  /** Describes the oldest step down or negative width that nothing has explained. */
  private SensorFault readsTooLow(HeldWidth newestHold) {
    HeldWidth hold = newestHold.oldest();
    Reading low = hold.firstLow().asSent();
    double trusted = Figures.rounded(hold.trustedMm());
    boolean negative = HeldWidth.isNegative(hold.firstLow().level);
    double offset =
        Figures.decimal(period.lastAccepted().day.offsetMm + hold.shiftMm(), 3).doubleValue();
    String finding =
        "It %s %s, and %s."
            .formatted(
                hold.followsStep() ? "fell to" : "read",
                valueAndDate(hold.firstLow()),
                negative ? "no crack is narrower than zero" : "cracks do not heal");
    String effect =
        trusted > 0
            ? "The width is held at %s mm, plus any rise.".formatted(Figures.text(trusted))
            : "Only its rise since then counts.";
    String cure =
        hold.followsStep()
            ? "If it was re-zeroed or replaced, send a sensor_offset of %s mm from %s."
                .formatted(Require.plain(offset), low.time())
            : "Measure the crack, and send a sensor_offset that makes the gauge agree.";
    return new SensorFault(
        negative ? Reason.NEGATIVE : Reason.STEP_DOWN,
        low.time(),
        low.value(),
        trusted,
        hold.followsStep() ? offset : null,
        "%s %s %s If the crack was injected or repaired, record that. Otherwise retract the wrong readings, or retire the gauge with a sensor_retired."
            .formatted(finding, effect, cure));
  }

  private SensorFault erratic(SensorDay onset) {
    Instant time = DayBand.instant(onset.middle.first());
    double value = Figures.rounded(onset.middle.mean());
    return fault(
        Reason.ERRATIC,
        new Reading(time, value),
        "Its record has been erratic since at least %s, when it read about %s %s. Check its fixing and its cable, and retract the readings that are wrong. %s"
            .formatted(Figures.date(time), Figures.text(value), unit, RETIRE));
  }

  private SensorFault jump(ReadingGroup first) {
    return fault(
        Reason.JUMP,
        first.asSent(),
        "It jumped from %s to %s. That counts once three readings in a row, a minute or more apart, stay there. Check the member: a spot reading counts at once. If the reading is wrong, retract it. %s"
            .formatted(value(period.lastAccepted()), valueAndDate(first), RETIRE));
  }

  /** A probe that falls to 0 has more likely lost contact than seen the corrosion stop. */
  private Optional<SensorFault> noSignal() {
    ReadingGroup first = period.baselineStart;
    boolean fellToZero =
        series.kind == SensorKind.PROBE
            && series.currentGroups.stream()
                .anyMatch(group -> group.counts() && group.end() < first.end())
            && series.currentGroups.stream()
                .filter(group -> group.counts() && group.end() >= first.end())
                .allMatch(group -> group.correctedMean <= NO_SIGNAL_UA_CM2);
    if (!fellToZero) {
      return Optional.empty();
    }
    return Optional.of(
        fault(
            Reason.NO_SIGNAL,
            first.asSent(),
            "It fell to %s, and may have lost contact. Measure icorr by hand, and if it differs, retract the probe's readings since then. %s"
                .formatted(valueAndDate(first), RETIRE)));
  }

  /** Reports a gauge that was not reset at the last injection, and has had no offset since. */
  private Optional<SensorFault> notReset() {
    Map.Entry<Instant, Instant> last = series.notResetUntil.lastEntry();
    if (last == null
        || !last.getKey().equals(period.workDoneAt)
        || !last.getValue().equals(Instant.MAX)) {
      return Optional.empty();
    }
    return series.currentGroups.stream()
        .filter(ReadingGroup::isAccepted)
        .findFirst()
        .map(
            first ->
                fault(
                    Reason.NOT_RESET,
                    first.asSent(),
                    "It still read %s, after the injection on %s, and that counts as an open crack. If the crack is filled, send a sensor_offset of %s mm from the time of the injection."
                        .formatted(
                            valueAndDate(first),
                            Figures.date(last.getKey()),
                            Figures.text(-first.readings.mean()))));
  }

  private SensorFault stuck(ReadingGroup first) {
    Reading reading = first.asSent();
    String consequence =
        series.kind == SensorKind.GAUGE ? ", so it is no proof that the crack has stopped" : "";
    return fault(
        Reason.STUCK,
        reading,
        "It has read exactly %s %s since %s, and may be stuck%s. Check it against a reading by hand. %s"
            .formatted(Require.plain(reading.value()), unit, date(first), consequence, RETIRE));
  }

  private Optional<SensorFault> doubtful(ReadingGroup rejected) {
    ReadingGroup nextAccepted =
        series.currentGroups.stream()
            .filter(group -> group.isAccepted() && group.end() > rejected.end())
            .findFirst()
            .orElse(rejected);
    if (series.days.size() - nextAccepted.day.index > DOUBTFUL_DAYS) {
      return Optional.empty();
    }
    return Optional.of(
        fault(
            Reason.DOUBTFUL,
            rejected.asSent(),
            "It read %s, which is set aside because the readings from %s on do not bear it out. If the gauge was re-zeroed then, measure the crack and send a sensor_offset. Otherwise acknowledge this."
                .formatted(valueAndDate(rejected), date(nextAccepted))));
  }

  private static SensorFault fault(Reason reason, Reading first, String message) {
    return new SensorFault(reason, first.time(), first.value(), null, null, message);
  }

  private String valueAndDate(ReadingGroup group) {
    return value(group) + " on " + date(group);
  }

  private String value(ReadingGroup group) {
    return Figures.text(group.readings.mean()) + " " + unit;
  }

  private static String date(ReadingGroup group) {
    return Figures.date(group.asSent().time()).toString();
  }
}
