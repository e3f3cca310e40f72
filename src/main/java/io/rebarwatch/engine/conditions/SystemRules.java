package io.rebarwatch.engine.conditions;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.judgement.InspectionInterval;
import io.rebarwatch.engine.judgement.Reason;
import io.rebarwatch.engine.judgement.SystemLine;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.system.SystemIndices;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The alert conditions of a structural system whose figures are ready. */
final class SystemRules {
  static final List<AlertType> TYPES =
      List.of(AlertType.SYSTEM_RELIABILITY, AlertType.BRITTLE_FAILURE);

  private final SystemIndices system;
  private final double targetBeta;
  private final int year;
  private final List<MemberAssessment> members;
  private final @Nullable Instant latest;

  SystemRules(
      StructureDefinition structure,
      SystemIndices system,
      List<MemberAssessment> members,
      LocalDate asOf) {
    this.system = system;
    targetBeta = SystemLine.targetBeta(structure);
    year = asOf.getYear();
    this.members = members;
    latest =
        members.stream()
            .map(MemberAssessment::newestMeasurement)
            .filter(Objects::nonNull)
            .max(Comparator.naturalOrder())
            .orElse(null);
  }

  Optional<Reason> call() {
    return SystemLine.call(
        system,
        targetBeta,
        members.stream()
            .sorted(MemberAssessment.MOST_LOST_FIRST)
            .flatMap(member -> member.reasons().stream())
            .toList());
  }

  /**
   * The longest inspection interval that the system allows its members. It is a year at most while
   * the system calls for action. A deck's own interval can shorten it further.
   */
  int mostMonthsBetweenInspections() {
    int months =
        call().isPresent() ? InspectionInterval.URGENT_MONTHS : InspectionInterval.MOST_MONTHS;
    Double years = system.nextInspectionYears();
    return years == null ? months : (int) Math.min(months, Math.round(12 * years));
  }

  Finding check(AlertType type, double margin) {
    Finding found =
        type == AlertType.SYSTEM_RELIABILITY ? reliability(margin) : brittleFailure(margin);
    boolean unread = members.stream().allMatch(MemberAssessment::restsOnPrior);
    return unread && found.severity() == Severity.WARNING && call().isEmpty()
        ? Finding.unsupported("the structure")
        : found;
  }

  /** Checks the reliability index. The margin is added to the target, so 3.8 becomes 3.9. */
  private Finding reliability(double margin) {
    Double beta = system.beta();
    if (beta == null) {
      return Finding.none("The structure no longer has a reliability index.");
    }
    double cautious = requireNonNullElse(system.betaCautious(), beta);
    Supplier<String> indexText =
        () ->
            "The structure's reliability index is "
                + Figures.beside(beta, targetBeta)
                + (beta < targetBeta ? ", below" : ", and meets")
                + " the target of "
                + Figures.limit(targetBeta)
                + ".";
    double measured = requireNonNullElse(system.betaMeasured(), beta);
    double indicated = requireNonNullElse(system.betaIndicated(), beta);
    Supplier<String> callText =
        () -> call().map(reason -> reason.message() + plainConcrete()).orElseGet(indexText);
    if (measured < targetBeta + margin) {
      return new Finding(
          Severity.CRITICAL, Figures.rounded(measured), targetBeta, callText, latest);
    }
    if (indicated < targetBeta + margin) {
      return new Finding(
          Severity.WARNING, Figures.rounded(indicated), targetBeta, callText, latest);
    }
    if (beta < targetBeta + margin) {
      Supplier<String> message =
          () ->
              "%s At the losses that readings indicate, it is %s: the rest is loss that is assumed on %s. Measure cracks or steel loss there to settle it."
                  .formatted(indexText.get(), Figures.beside(indicated, targetBeta), assumed());
      return new Finding(Severity.WARNING, Figures.rounded(beta), targetBeta, message, latest);
    }
    return new Finding(
        Finding.warningIf(cautious < targetBeta + margin),
        Figures.rounded(cautious),
        targetBeta,
        () ->
            indexText.get()
                + " With every member at the top of its range of mass loss it "
                + (cautious < targetBeta ? "falls short, at " : "is ")
                + Figures.beside(cautious, targetBeta)
                + ".",
        latest);
  }

  /**
   * Warns if corrosion has made shear the likeliest first failure. With the margin, it also warns
   * if that is forecast by next year.
   */
  private Finding brittleFailure(double margin) {
    Integer leadsIn = system.shearLeadsInYear();
    boolean shear =
        system.firstFailureMode() == SystemIndices.FirstFailure.SHEAR
            || (margin > 0 && leadsIn != null && leadsIn <= year + 1);
    boolean brittle = shear && system.soundFirstFailureMode() != SystemIndices.FirstFailure.SHEAR;
    return new Finding(
        Finding.warningIf(brittle),
        null,
        null,
        () ->
            brittle
                ? "Corrosion has changed how the structure would fail: the likeliest first failure is now in shear, which comes with little warning."
                : "Corrosion no longer makes shear the structure's likeliest first failure.",
        latest);
  }

  /** The members whose median loss is more than their readings indicate, the largest gap first. */
  private String assumed() {
    ToDoubleFunction<MemberAssessment> gap =
        member ->
            member.xpPercent().median() - requireNonNull(member.judgedLoss()).indicatedPercent();
    return Figures.some(
        members.stream()
            .filter(member -> gap.applyAsDouble(member) > 0)
            .sorted(Comparator.comparingDouble(gap).reversed())
            .map(MemberAssessment::id)
            .toList());
  }

  /**
   * The warning that a slab's index rests on plain concrete, if there is one. It explains why the
   * index that decides the action can be below the index at the median loss.
   */
  private String plainConcrete() {
    return system.warnings().stream()
        .filter(warning -> warning.code().equals("rests_on_plain_concrete"))
        .map(warning -> " " + warning.message())
        .collect(Collectors.joining());
  }
}
