package io.rebarwatch.engine.conditions;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.evidence.SurveySummary;
import io.rebarwatch.engine.judgement.InspectionInterval;
import io.rebarwatch.engine.judgement.Line;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.member.Confirmed;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.physics.FailureMode;
import io.rebarwatch.engine.physics.MemberPhysics;
import io.rebarwatch.engine.readings.CorrosionRate;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.structure.Limits;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.Warning;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The alert conditions of one member. A margin of 0 gives the conditions themselves; {@link
 * Finding#MARGIN} gives the wider ones within which an alert stays as it is.
 */
public final class MemberRules {
  static final List<AlertType> TYPES =
      Stream.of(AlertType.values()).filter(AlertType::ofMember).toList();

  private static final double DAYS_PER_YEAR = 365.25;

  private final Member definition;
  private final Limits limits;
  private final MemberAssessment member;
  private final @Nullable Instant latest;
  private final SensorRules sensors;

  public MemberRules(Member inherited, MemberAssessment member) {
    definition = inherited;
    limits = inherited.limitsOrDefault();
    this.member = member;
    latest = member.newestMeasurement();
    sensors = new SensorRules(member);
  }

  /** Checks an alert that depends only on the member's own figures. */
  public Finding check(AlertType type, double margin) {

    return switch (type) {
      case CRACKING, BOND, FLEXURE, SHEAR ->
          new LimitStateRules(limits, member, margin).check(LimitStateType.valueOf(type.name()));
      case CORROSION_RATE -> corrosionRate(margin);
      case CONFLICTING_EVIDENCE -> conflict();
      case BRITTLE_FAILURE -> brittleFailure(margin);
      case CORROSION_ONSET -> SurveyRules.onset(member);
      case SPALLING -> SurveyRules.spalling(member);
      case HEAVY_LOSS ->
          whileCalled(
              Line.HEAVY_LOSS,
              Severity.CRITICAL,
              "The measured losses of "
                  + member.id()
                  + " no longer call for an alert of their own.");
      case SPECIALIST_NEEDED ->
          whileCalled(
              Line.SPECIALIST,
              Severity.WARNING,
              "No reading in force calls for a specialist on " + member.id() + " any longer.");
      case INSPECTION_DUE, SENSOR_SILENT, SENSOR_SUSPECT, SYSTEM_RELIABILITY ->
          throw new IllegalArgumentException(type + " is not decided by a member alone");
    };
  }

  SensorRules sensors() {
    return sensors;
  }

  /**
   * Adds days to the years since the last inspection, which are the value of {@code
   * inspection_due}. The years are rounded to six digits, which is enough to recover the exact day.
   */
  public static double yearsAfter(double years, long days) {
    return Figures.rounded((double) (Math.round(years * DAYS_PER_YEAR) + days) / DAYS_PER_YEAR);
  }

  /**
   * The day by which the member is to be inspected. The structure caps the interval at {@code
   * mostMonths}.
   */
  LocalDate nextInspection(LocalDate builtOn, int mostMonths) {
    InspectionInterval interval = requireNonNull(member.inspection());
    return requireNonNullElse(interval.lastLook(), builtOn)
        .plusMonths(Math.min(mostMonths, interval.months()));
  }

  Finding inspectionDue(LocalDate builtOn, LocalDate asOf, int mostMonths, double margin) {
    InspectionInterval interval = requireNonNull(member.inspection());
    LocalDate inspected = interval.lastLook();
    LocalDate since = requireNonNullElse(inspected, builtOn);
    double intervalYears = Math.min(mostMonths, interval.months()) / 12.0;
    double years = yearsAfter(0, Math.max(0, since.until(asOf, ChronoUnit.DAYS)));
    boolean due =
        asOf.isAfter(nextInspection(builtOn, mostMonths))
            || (margin > 0 && years > intervalYears * (1 - margin));
    Instant spot = member.evidence().latestSpotReading();
    Supplier<String> message =
        () ->
            "%s inspection of %s is due: %s %s, and %s."
                .formatted(
                    due ? "An" : "No",
                    member.id(),
                    inspected != null
                        ? "the last was on"
                        : spot == null
                            ? "it has had none since it was built on"
                            : "none has shown whether it corrodes since it was built on",
                    since,
                    intervalYears == 0
                        ? "the structure is too weak to wait for any interval"
                        : "the interval is " + Figures.years(intervalYears));

    Instant observed =
        inspected == null
            ? null
            : spot != null && Figures.date(spot).equals(inspected)
                ? spot
                : inspected.atStartOfDay(ZoneOffset.UTC).toInstant();
    return new Finding(Finding.warningIf(due), years, intervalYears, message, observed);
  }

  private Finding corrosionRate(double margin) {
    CorrosionRate rate = member.corrosionRate();
    if (rate == null) {
      return Finding.none("No icorr reading of " + member.id() + " is in force any longer.");
    }
    if (requireNonNullElse(member.surveys(), SurveySummary.NONE).isCathodicallyProtected()) {
      return Finding.none(member.id() + " is now under cathodic protection.");
    }
    double limit = CorrosionRate.HIGH_UA_CM2;
    Instant read = requireNonNull(member.evidence().latestIcorr());
    return new Finding(
        Finding.warningIf(rate.icorrUaCm2() > limit * (1 - margin)),
        rate.icorrUaCm2(),
        limit,
        () ->
            "The corrosion rate of "
                + member.id()
                + " is "
                + rate.rateClass().name().toLowerCase(Locale.ROOT)
                + ": icorr averages "
                + Figures.beside(rate.icorrUaCm2(), limit)
                + " uA/cm2, and above "
                + Figures.limit(limit)
                + " counts as high. It was last read on "
                + QuotedReading.dateAndSource(read, null, rate.sensor())
                + ".",
        read);
  }

  /** An alert that holds for as long as one line of evidence makes a call. */
  private Finding whileCalled(Line line, Severity severity, String ended) {
    return member
        .reasonOf(line)
        .map(
            call -> new Finding(severity, null, null, call::message, call.readings().get(0).time()))
        .orElseGet(() -> Finding.none(ended));
  }

  private Finding conflict() {
    Optional<Warning> conflict =
        member.warnings().stream()
            .filter(warning -> warning.code().equals(MemberAssessment.CONFLICT))
            .findAny();
    return new Finding(
        Finding.warningIf(conflict.isPresent()),
        null,
        null,
        () ->
            "The readings of "
                + member.id()
                + conflict
                    .map(warning -> " conflict. " + warning.message())
                    .orElse(" no longer conflict."),
        latest);
  }

  private Finding brittleFailure(double margin) {
    Confirmed confirmed = requireNonNull(member.confirmed());
    boolean brittle =
        member.soundFailureMode() != FailureMode.ANCHORAGE
            && pullsOut(member.failureMode(), member.xpPercent().median(), margin)
            && pullsOut(confirmed.failureMode(), confirmed.xpPercent(), margin);
    return new Finding(
        Finding.warningIf(brittle),
        null,
        null,
        () ->
            brittle
                ? "Corrosion has changed how "
                    + member.id()
                    + " would fail: its bars would now pull out of their anchorage, with little warning."
                : "Corrosion no longer makes " + member.id() + " fail by its bars pulling out.",
        latest);
  }

  /**
   * True if the member would fail by its bars pulling out. With the margin, it is also true if they
   * would pull out once the loss since the repair is 11% larger.
   */
  private boolean pullsOut(FailureMode mode, double xpPercent, double margin) {
    if (mode == FailureMode.ANCHORAGE || margin == 0) {
      return mode == FailureMode.ANCHORAGE;
    }
    double repaired = member.repairedMassLoss();
    double loss = Math.min(1, repaired + Math.max(0, xpPercent / 100 - repaired) / (1 - margin));
    return MemberPhysics.of(definition).failureMode(loss, repaired) == FailureMode.ANCHORAGE;
  }
}
