package io.rebarwatch.engine.system.beam;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.common.Values;
import io.rebarwatch.engine.structure.Bars;
import io.rebarwatch.engine.structure.Limits;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.Stirrups;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.engine.system.StructuralSystem;
import io.rebarwatch.engine.system.SystemIndices;
import io.rebarwatch.engine.system.SystemState;
import io.rebarwatch.engine.system.VariableOverride;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A beam on pinned supports, without overhangs, under a uniform load on every span. The loads have
 * no reference period of their own, so beta is for whatever period the variable load describes.
 */
public record ContinuousBeam(
    @Meaning("The spans, from the left") @Values(size = {1, ContinuousBeam.MAX_SPANS})
        List<Span> spans,
    @Meaning("The inner supports, from the left")
        @Values(
            rule = "one for each inner support",
            derived = "each as the weaker of the members beside it")
        @Nullable List<Support> supports,
    @Meaning("The permanent load with the beam's own weight. It is normal unless stated")
        @Values(min = 0.01, max = 10_000, maxCov = 1, unit = "kN/m")
        VariableOverride permanentLoadKnPerM,
    @Meaning("The largest variable load in the period of beta. It is Gumbel unless stated")
        @Values(min = 0, max = 10_000, maxCov = 3, unit = "kN/m")
        VariableOverride variableLoadKnPerM,
    @Meaning("The beam's strengths and model uncertainties. The defaults are assumed")
        @Nullable BeamVariables variables,
    @Meaning("Whether the yield stress also falls, by half the mass loss")
        @Values(byDefault = "false")
        @Nullable Boolean yieldLoss,
    @Meaning("The corrosion in the calculator failure-paths. Live figures do not use it")
        @Nullable Ageing ageing)
    implements StructuralSystem<BeamStudy> {
  private static final Fields<ContinuousBeam> FIELDS = Fields.of(ContinuousBeam.class);

  static final int MAX_SPANS = 30;

  /**
   * One span, which corrodes with its member and has that member's section unless it says
   * otherwise.
   */
  public record Span(
      @Meaning("The id of the member that gives the span its section and its corrosion")
          String member,
      @Meaning("The length of the span") @Values(min = 0.5, max = 100, unit = "m") double lengthM,
      @Meaning("The span's bottom bars") @Values(derived = "the member's bars")
          @Nullable Bars bottomBars,
      @Meaning("The span's stirrups") @Values(derived = "the member's") @Nullable Stirrups stirrups,
      @Meaning("The load on this span over the beam's load")
          @Values(min = 0.05, max = 20, byDefault = "1")
          @Nullable Double loadFactor,
      @Meaning("The span's bending stiffness EI, relative to that of the other spans")
          @Values(min = 0.05, max = 20, byDefault = "1")
          @Nullable Double relativeStiffness) {
    static final Fields<Span> FIELDS = Fields.of(Span.class);

    public Span {
      Require.id("member", member);
      FIELDS.checkAll(member, lengthM, bottomBars, stirrups, loadFactor, relativeStiffness);
    }

    @Nullable Stirrups stirrupsWith(Member owner) {
      return stirrups == null ? owner.stirrups() : stirrups;
    }

    /** The stirrups' yield stress in MPa, if the span or else its member gives one. */
    Optional<Double> stirrupYieldWith(Member owner) {
      return Optional.ofNullable(stirrups)
          .map(Stirrups::yieldMpa)
          .or(() -> Optional.ofNullable(owner.stirrups()).map(Stirrups::yieldMpa));
    }
  }

  /**
   * The section over an inner support; its top bars are by default its member's compression bars.
   */
  public record Support(
      @Meaning("The id of the member that gives the section over the support its corrosion")
          @Values(derived = "the weaker of the members beside it")
          @Nullable String member,
      @Meaning("The top bars over the support") @Values(derived = "the member's compressionBars")
          @Nullable Bars topBars) {

    public Support {
      if (member != null) {
        Require.id("member", member);
      }
    }
  }

  public ContinuousBeam {
    FIELDS.check("spans", spans);
    spans = List.copyOf(spans);
    if (supports != null) {
      if (supports.size() != spans.size() - 1) {
        throw new InvalidInputException(
            "supports",
            "must have one entry for each inner support, "
                + (spans.size() - 1)
                + ", but has "
                + supports.size());
      }
      supports = List.copyOf(supports);
    }
    FIELDS.check("permanentLoadKnPerM", permanentLoadKnPerM);
    FIELDS.check("variableLoadKnPerM", variableLoadKnPerM);
  }

  @Override
  public void checkAgainst(List<Member> members, @Nullable Limits limits) {
    BeamLayout layout = new BeamLayout(this, members);
    layout.members().forEach(variablesOrDefault()::checkAgainst);
    if (limits == null || limits.targetBeta() == null) {
      throw new InvalidInputException(
          "limits.targetBeta",
          "is required for a continuous beam; give the target for the period of its variable load,"
              + " such as 3.8 for a 50-year maximum");
    }
  }

  @Override
  public Class<BeamStudy> studyType() {
    return BeamStudy.class;
  }

  @Override
  public BeamStudy study(StructureDefinition structure, Progress progress) {
    return BeamStudy.of(new BeamModel(this, structure, losesYield()), progress);
  }

  @Override
  public SystemIndices indices(StructureDefinition structure, BeamStudy study, SystemState state) {
    return new MonitoredBeam(new BeamModel(this, structure, losesYield()), study, state).indices();
  }

  @Override
  public List<BetaPoint> curve(BeamStudy study) {
    return study.curve();
  }

  /** Warnings about the beam's definition. */
  public List<Warning> warnings(StructureDefinition structure) {
    return new BeamModel(this, structure, losesYield()).warnings();
  }

  boolean losesYield() {
    return FIELDS.orDefault("yieldLoss", yieldLoss);
  }

  BeamVariables variablesOrDefault() {
    return requireNonNullElse(variables, BeamVariables.DEFAULT);
  }

  Ageing ageingOrDefault() {
    return requireNonNullElse(ageing, Ageing.DEFAULT);
  }
}
