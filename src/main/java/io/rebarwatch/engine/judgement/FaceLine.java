package io.rebarwatch.engine.judgement;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.sensors.ScreenedSensor;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Judges a member by the cracks and spalls on its face, and by the steel loss that they imply. That
 * inference is untested, so a measurement of the bars overrides it.
 */
final class FaceLine {

  /**
   * A measurement of the bars overrides the inferred loss for this long, unless the damage grows.
   */
  private static final int OVERRIDE_MONTHS = 72;

  /** Damage that is recorded this soon after a measurement belongs to the same visit. */
  private static final int SAME_VISIT_MONTHS = 3;

  private static final double LEAST_CHANCE_OF_CORROSION = 0.25;

  private final MemberFacts member;
  private final @Nullable QuotedReading barMeasurement;
  private final boolean grownSinceMeasurement;
  private final boolean measurementOverrides;
  private final List<InferredLoss> inferred;

  FaceLine(MemberFacts member) {
    this.member = member;
    barMeasurement = member.newestBarMeasurement().orElse(null);
    grownSinceMeasurement = barMeasurement == null || hasGrownSince(barMeasurement.time());
    measurementOverrides =
        barMeasurement != null
            && !grownSinceMeasurement
            && member.history().monthsSince(barMeasurement.time()) < OVERRIDE_MONTHS;
    inferred = InferredLoss.allOf(member);
  }

  /** The highest inferred median loss today; 0 while a measurement of the bars overrides it. */
  double massLoss() {
    return measurementOverrides
        ? 0
        : highest(InferredLoss::median).map(InferredLoss::median).orElse(0.0);
  }

  /**
   * The highest median loss that damage confirms. While a measurement of the bars overrides the
   * cracks and spalls, only measured losses count.
   */
  double confirmedMassLoss() {
    return highest(InferredLoss::confirmed).map(InferredLoss::confirmed).orElse(0.0);
  }

  /**
   * The lowest loss that the cracks and spalls allow; 0 if the bars were measured after that
   * damage.
   */
  double leastMassLoss() {
    return greatestDamage().map(InferredLoss::leastThen).orElse(0.0);
  }

  /** The newest among the worst readings of each kind of damage. */
  Optional<QuotedReading> newestDamage() {
    return Stream.concat(
            inferred.stream().map(InferredLoss::reading), member.surveys().local().corroded())
        .max(Comparator.comparing(QuotedReading::time).thenComparing(QuotedReading::type));
  }

  Optional<Reason> call() {
    CrackCalls cracks = new CrackCalls(member);
    return actNow()
        .or(this::verify)
        .or(this::spalled)
        .or(cracks::atLimit)
        .or(this::pastAnotherLimit)
        .or(
            () ->
                inferred.stream()
                    .filter(loss -> loss.reading().type() == EventType.CRACK_WIDTH)
                    .findAny()
                    .flatMap(loss -> cracks.growing(loss, isFromCorrosion(loss))));
  }

  /**
   * The longest inspection interval, in months, that the damage allows after an inspection at this
   * age.
   */
  int monthsUntilRisk(int inspectedAgeMonths) {
    return inferred.stream()
        .filter(this::isFromCorrosion)
        .mapToInt(loss -> loss.monthsUntilRisk(member, inspectedAgeMonths))
        .min()
        .orElse(InspectionInterval.MOST_MONTHS);
  }

  /**
   * A crack under its limit is put down to shrinkage or load if the bars were lately found clean,
   * or if age and exposure leave little chance that corrosion has begun.
   */
  private boolean isFromCorrosion(InferredLoss loss) {
    boolean barsClean =
        measurementOverrides && inferred.stream().noneMatch(InferredLoss::isOfMeasuredSteel);
    return loss.isOfMeasuredSteel()
        || (!barsClean
            && member.surveys().assumedOnset().initiatedBy((loss.month() + 1) / 12.0)
                >= LEAST_CHANCE_OF_CORROSION);
  }

  private Optional<Reason> actNow() {
    return greatestDamage()
        .flatMap(
            loss ->
                member
                    .pastSafetyLimitAsMeasured(loss.leastThen())
                    .map(
                        state ->
                            reason(
                                Action.ACT_NOW,
                                state,
                                loss,
                                "is past the %s limit".formatted(state.limitName()),
                                "Even the lowest estimate of the steel loss from that alone, %s, gives %s. The loss is inferred, so measure the bars to settle it."
                                    .formatted(
                                        Figures.percent(loss.leastThen()),
                                        MemberFacts.symptom(
                                            member.measuredOnly(loss.leastThen()),
                                            state,
                                            loss.leastThen())))));
  }

  private Optional<Reason> verify() {
    return highest(InferredLoss::high)
        .filter(loss -> !measurementOverrides)
        .flatMap(
            loss ->
                member
                    .pastSafetyLimit(loss.high())
                    .map(
                        state ->
                            reason(
                                Action.VERIFY,
                                state,
                                loss,
                                "may be past the %s limit".formatted(state.limitName()),
                                "%s %s by now. There is a chance of %s that it is %s or more, which gives %s. %s"
                                    .formatted(
                                        lossIs(loss),
                                        Figures.percent(loss.median()),
                                        Figures.percent(loss.chanceOfMore()),
                                        Figures.percent(loss.high()),
                                        member.symptom(state, loss.high()),
                                        MemberFacts.adviceToMeasure(state)))));
  }

  private Optional<Reason> spalled() {
    return member
        .surveys()
        .spalls()
        .largest()
        .map(
            spall ->
                new Reason(
                    Line.FACE,
                    Action.REPAIR,
                    member.id(),
                    null,
                    "%s%% of %s has spalled or sounds hollow, seen %s"
                        .formatted(
                            Require.plain(Figures.rounded(spall.value())),
                            member.id(),
                            Figures.day(spall.time())),
                    "The cover of %s has spalled or sounds hollow: there was %s. Loose concrete can fall, and the bars have no protection there."
                        .formatted(member.id(), spall.forPeople()),
                    List.of(spall)));
  }

  /**
   * Calls for a repair if the loss that damage confirms is past a limit other than the crack width.
   */
  private Optional<Reason> pastAnotherLimit() {
    return highest(InferredLoss::confirmed)
        .flatMap(
            loss ->
                member.limitStates().stream()
                    .filter(state -> !state.isMeasured())
                    .filter(state -> member.limits().of(state).isPassedAt(loss.confirmed()))
                    .filter(member::dependsOnLoss)
                    .findFirst()
                    .map(
                        state ->
                            reason(
                                Action.REPAIR,
                                state,
                                loss,
                                "is probably past the %s limit".formatted(state.limitName()),
                                "%s %s, which gives %s."
                                    .formatted(
                                        lossIs(loss),
                                        Figures.percent(loss.confirmed()),
                                        member.symptom(state, loss.confirmed())))));
  }

  private static String lossIs(InferredLoss loss) {
    return loss.isOfMeasuredSteel()
        ? "With the corrosion that is inferred since that day, the loss is about"
        : "The steel loss that is inferred from that is about";
  }

  private Reason reason(
      Action action, LimitStateType state, InferredLoss loss, String verdict, String sentences) {
    QuotedReading read = loss.reading();
    String inference =
        read.sensor() == null || read.type() != EventType.CRACK_WIDTH
            ? ""
            : member
                .evidence()
                .screening()
                .sensor(read.type(), read.sensor())
                .flatMap(ScreenedSensor::inference)
                .map(" That width is inferred from %s."::formatted)
                .orElse("");
    // The largest spall is named too, since it calls for a repair whatever the bars turn out to be.
    Optional<QuotedReading> spall =
        member.surveys().spalls().largest().filter(largest -> !largest.equals(read));
    return new Reason(
        Line.FACE,
        action,
        member.id(),
        state,
        "%s %s, judging by %s".formatted(member.id(), verdict, read.brief()),
        "On %s there was %s.%s %s%s"
            .formatted(
                member.id(),
                read.forPeople(),
                inference,
                sentences,
                spall.map(other -> " There was also %s.".formatted(other.forPeople())).orElse("")),
        Stream.concat(Stream.of(read), spall.stream()).toList());
  }

  private Optional<InferredLoss> highest(ToDoubleFunction<InferredLoss> figure) {
    return inferred.stream()
        .filter(loss -> !measurementOverrides || loss.isOfMeasuredSteel())
        .max(Comparator.comparingDouble(figure));
  }

  private Optional<InferredLoss> greatestDamage() {
    int opened = barMeasurement == null ? -1 : member.history().monthOfAge(barMeasurement.time());
    return inferred.stream()
        .filter(
            loss ->
                grownSinceMeasurement
                    && !loss.isOfMeasuredSteel()
                    && (loss.month() > opened
                        || member.history().monthOfAge(loss.reading().time()) > opened))
        .max(Comparator.comparingDouble(InferredLoss::leastThen));
  }

  /** True after a new or larger spall, or a crack that is 0.1 mm wider, at a later visit. */
  private boolean hasGrownSince(Instant opened) {
    Instant visitEnd = opened.atOffset(ZoneOffset.UTC).plusMonths(SAME_VISIT_MONTHS).toInstant();
    return growthAfter(visitEnd, member.history().quoted(EventType.SPALLING)) > 0
        || growthAfter(
                visitEnd,
                member
                    .history()
                    .cracksWithoutInjections(member.settings().crackDetectionLimitOrDefault()))
            >= CrackCalls.GROWTH_MM;
  }

  private static double growthAfter(Instant time, List<QuotedReading> readings) {
    return Figures.rounded(
        readings.stream().mapToDouble(QuotedReading::value).max().orElse(0)
            - readings.stream()
                .filter(read -> !read.time().isAfter(time))
                .mapToDouble(QuotedReading::value)
                .max()
                .orElse(0));
  }
}
