package io.rebarwatch.engine.judgement;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.evidence.LocalReadings;
import io.rebarwatch.engine.lifetime.LimitStateModel;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.LimitStates;
import io.rebarwatch.engine.physics.MassLoss;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.treatments.Repair;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Judges a member by its measured steel: the highest loss of its bars or what its last repair left,
 * the loss of its stirrups, and its pits.
 */
final class SteelLine {
  /**
   * A measured loss calls for a plan once it is this many percentage points above what the repair
   * left.
   */
  private static final double PLAN_FROM_PERCENT = 2;

  private static final double PLAN_FROM_PIT_MM = 1;

  /**
   * Whatever the limits and the loads, this loss of a bar or of the stirrups calls for a repair.
   */
  private static final double REPAIR_FROM_PERCENT = 10;

  private final MemberFacts member;
  private final Member section;
  private final Optional<QuotedReading> bars;
  private final Optional<QuotedReading> stirrups;
  private final Optional<QuotedReading> pit;

  SteelLine(MemberFacts member) {
    this.member = member;
    section = member.physics().member();
    bars =
        Stream.concat(
                member.history().quoted(EventType.XP).stream(),
                Stream.ofNullable(member.evidence().repair()).map(Repair::quoted))
            .max(QuotedReading.HIGHEST_LAST);
    stirrups = member.surveys().local().stirrups().map(LocalReadings.Finding::worst);
    pit = member.surveys().local().pit().map(LocalReadings.Finding::worst);
  }

  double massLoss() {
    return bars.map(read -> read.value() / 100).orElse(0.0);
  }

  /**
   * The heaviest loss of the bars, the stirrups or a pit, even if a repair has stopped the
   * corrosion.
   */
  Optional<QuotedReading> heaviestLoss() {
    return Stream.of(bars, stirrups, pit)
        .flatMap(Optional::stream)
        .filter(read -> read.value() >= LocalReadings.DETECTION_LIMIT)
        .max(Comparator.comparingDouble(this::percentLost));
  }

  List<Reason> calls() {
    if (bars.or(() -> stirrups).or(() -> pit).isEmpty()) {
      return List.of();
    }
    Optional<Reason> measured = pastLimitAsMeasured();
    if (measured.isPresent()) {
      return List.of(measured.get());
    }
    Optional<Reason> inferred = pastLimitAsInferred();
    Optional<Reason> heavy = quarterOfSteelGone().or(this::heavyLoss);
    return inferred.isEmpty() && heavy.isEmpty()
        ? corroding().stream().toList()
        : Stream.concat(inferred.stream(), heavy.stream()).toList();
  }

  private Optional<Reason> pastLimitAsMeasured() {
    double loss = massLoss();
    LimitStates<LimitStateModel> measured = member.measuredOnly(loss);
    return LimitStateModel.pastSafetyLimits(measured, loss)
        .filter(state -> measured.of(state).limit() > 0)
        .findFirst()
        .map(
            state ->
                reason(
                    Line.STEEL,
                    Action.ACT_NOW,
                    state,
                    readingsBehind(state),
                    ", past the %s limit".formatted(state.limitName()),
                    "That alone gives %s.".formatted(MemberFacts.symptom(measured, state, loss))));
  }

  private Optional<Reason> pastLimitAsInferred() {
    return member.pastSafetyLimit(massLoss()).map(this::callToVerify);
  }

  /**
   * Calls to verify a member whose measured steel is enough, but whose inferred damage is past a
   * limit. The message names the inference.
   */
  private Reason callToVerify(LimitStateType state) {
    String condition;
    String sentences;
    if (state == LimitStateType.SHEAR) {
      condition = "the stirrups or the web are as inferred";
      sentences =
          stirrups.isPresent()
              ? "What was measured would do, but with the corrosion that is inferred since, and any spalled cover, there is %s. Measure the stirrups again, and the width of sound concrete."
              : "What was measured would do, but with the loss that is inferred for the stirrups, and any spalled cover, there is %s. Measure the stirrups and the width of sound concrete.";
    } else if (section.isColumn()) {
      condition = "the cover is loose or the attack has gone on";
      sentences =
          "What was measured would do, but with the cover that its cracks and spalls may have loosened, and the corrosion since, there is %s. That rule is untested. Check how much cover is sound, and measure the bars and the ties.";
    } else if (pit.isPresent()) {
      condition = "the pits have deepened or the bars slip";
      sentences =
          "What was measured would do, but with the corrosion that is inferred since, and any loss of bond, there is %s. Measure the pits again, and check the anchorage and the laps of the bars.";
    } else {
      condition = "the bars slip";
      sentences =
          "The steel that is left would do, but with the untested bond model there is %s. Check the anchorage and the laps of the bars. If they are sound, define the member as anchored.";
    }
    return reason(
        Line.STEEL,
        Action.VERIFY,
        state,
        readingsBehind(state),
        ", past the %s limit if %s".formatted(state.limitName(), condition),
        String.format(Locale.ROOT, sentences, member.symptom(state, massLoss())));
  }

  private Optional<Reason> quarterOfSteelGone() {
    return Optional.of(member.damage().measured(massLoss()))
        .filter(member.physics().strength()::isTooMuchLostWithoutLoads)
        .map(
            damage ->
                reason(
                    Line.HEAVY_LOSS,
                    Action.ACT_NOW,
                    null,
                    readingsBehind(LimitStateType.FLEXURE),
                    ", a quarter or more of the main steel",
                    "A quarter or more of the main steel is gone, and no loads show that the rest would do."));
  }

  private Optional<Reason> heavyLoss() {
    return heaviestActiveLoss(read -> percentLost(read) >= REPAIR_FROM_PERCENT)
        .map(
            read ->
                reason(
                    Line.HEAVY_LOSS,
                    Action.REPAIR,
                    null,
                    List.of(read),
                    "",
                    "A loss of %s%% or more of a bar or a stirrup calls for a repair, whatever strength is left."
                        .formatted(Require.plain(REPAIR_FROM_PERCENT))));
  }

  private Optional<Reason> corroding() {
    return heaviestActiveLoss(read -> true)
        .map(
            read ->
                reason(
                    Line.STEEL,
                    Action.PLAN_REPAIR,
                    null,
                    List.of(read),
                    "",
                    member.evidence().repair() == null || read.type() != EventType.XP
                        ? "So the steel is corroding."
                        : "That is %s points more than its repair left."
                            .formatted(Require.plain(gainedPercent()))));
  }

  /**
   * The heaviest matching reading since the repair that is large enough to show active corrosion.
   */
  private Optional<QuotedReading> heaviestActiveLoss(Predicate<QuotedReading> wanted) {
    return Stream.concat(
            bars.filter(read -> gainedPercent() >= PLAN_FROM_PERCENT).stream(),
            member
                .surveys()
                .local()
                .corroded()
                .filter(
                    read ->
                        read.value()
                            >= (read.type() == EventType.PIT_DEPTH
                                ? PLAN_FROM_PIT_MM
                                : PLAN_FROM_PERCENT)))
        .filter(wanted)
        .max(Comparator.comparingDouble(this::percentLost));
  }

  private double gainedPercent() {
    return Figures.rounded(100 * (massLoss() - member.history().repairedMassLoss()));
  }

  private double percentLost(QuotedReading read) {
    return read.type() == EventType.PIT_DEPTH
        ? 100 * MassLoss.ofRoundPit(read.value(), section.bars().diameterMm())
        : read.value();
  }

  /** The readings that bear on a limit state, the one that matters most first. */
  private List<QuotedReading> readingsBehind(LimitStateType state) {
    Stream<QuotedReading> main =
        Stream.concat(bars.stream(), pit.stream())
            .sorted(Comparator.comparingDouble(read -> -percentLost(read)));
    return state == LimitStateType.SHEAR
        ? Stream.concat(stirrups.stream(), main).toList()
        : Stream.concat(
                main,
                stirrups
                    .filter(read -> section.isColumn() || bars.or(() -> pit).isEmpty())
                    .stream())
            .toList();
  }

  private Reason reason(
      Line line,
      Action action,
      @Nullable LimitStateType state,
      List<QuotedReading> readings,
      String verdict,
      String sentences) {
    QuotedReading read = readings.get(0);
    String value = Require.plain(Figures.rounded(read.value()));
    boolean left = read.type() == EventType.REPAIR;
    String what =
        switch (read.type()) {
          case PIT_DEPTH -> " mm pit";
          case STIRRUP_LOSS -> "% stirrup loss";
          default -> "% steel loss";
        };
    String others =
        readings.stream()
            .skip(1)
            .filter(other -> other.value() > 0)
            .map(other -> " There was also %s.".formatted(other.forPeople()))
            .collect(Collectors.joining());
    return new Reason(
        line,
        action,
        member.id(),
        state,
        "%s%s %s %s on %s%s"
            .formatted(
                value,
                what,
                left ? "left by the repair of" : "measured on",
                member.id(),
                Figures.day(read.time()),
                verdict),
        (left
                ? "A steel loss of %s%% on %s was left by the repair on %s."
                    .formatted(value, member.id(), Figures.date(read.time()))
                : "On %s there was %s.".formatted(member.id(), read.forPeople()))
            + others
            + " "
            + sentences,
        readings);
  }
}
