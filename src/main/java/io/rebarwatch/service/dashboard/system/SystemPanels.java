package io.rebarwatch.service.dashboard.system;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.assessment.Assessment;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.member.MemberAssessor;
import io.rebarwatch.engine.readings.Basis;
import io.rebarwatch.engine.structure.Limits;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.system.MemberCorrosion;
import io.rebarwatch.engine.system.StructuralSystem;
import io.rebarwatch.engine.system.SystemIndices;
import io.rebarwatch.engine.system.beam.ContinuousBeam;
import io.rebarwatch.engine.system.deck.GirderDeck;
import io.rebarwatch.service.assessments.AssessmentInputs;
import io.rebarwatch.service.assessments.StructureOnDate;
import io.rebarwatch.service.assessments.SystemStudies;
import io.rebarwatch.service.assessments.SystemStudy;
import io.rebarwatch.service.dashboard.shared.Figure;
import io.rebarwatch.service.dashboard.shared.Formats;
import io.rebarwatch.service.dashboard.shared.IndexCard;
import io.rebarwatch.service.dashboard.shared.LatestAssessments;
import io.rebarwatch.service.platform.json.Json;
import jakarta.inject.Singleton;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds the panel of a slab, deck or beam from its assessment and its stored study. */
@Singleton
public class SystemPanels {
  private static final int BEAM_SAMPLES = 200_000;
  private static final int BEAM_STEPS = 60;
  private static final int DECK_YEARS = 20;

  /** The chart of beta against Xp. Today's point is drawn at the loss of the worst member. */
  record Curve(
      List<StructuralSystem.BetaPoint> points,
      @Nullable Double robustness,
      double xpPercent,
      double beta,
      double targetBeta,
      boolean assumed) {}

  private final SystemStudies studies;
  private final AssessmentInputs inputs;

  SystemPanels(SystemStudies studies, AssessmentInputs inputs) {
    this.studies = studies;
    this.inputs = inputs;
  }

  public @Nullable SystemPanel of(StructureOnDate subject, Assessment assessment) {
    StructureDefinition definition = subject.definition();
    SystemIndices system = assessment.system();
    if (system == null) {
      return null;
    }
    List<MemberAssessment> followed = followed(definition, assessment);
    MemberAssessment worst =
        Collections.max(followed, Comparator.comparingDouble(one -> one.xpPercent().median()));
    Basis basis = Collections.max(followed.stream().map(Figure::basisOf).toList());
    double target = requireNonNullElse(definition.limits(), Limits.DEFAULT).targetBetaOrDefault();
    Double beta = system.beta();
    List<StructuralSystem.BetaPoint> points =
        studies.ready(subject).map(SystemStudy::curve).orElse(List.of());
    return new SystemPanel(
        new IndexCard(
            "Whole structure",
            Figure.ofSystem(system, target, basis),
            SystemExplanations.beta(system, target, followed)),
        SystemExplanations.facts(system, subject.isClosed()),
        system.warnings(),
        beta == null || points.isEmpty()
            ? ""
            : Json.write(
                new Curve(
                    points,
                    system.robustness(),
                    worst.xpPercent().median(),
                    beta,
                    target,
                    basis == Basis.PRIOR)),
        SystemExplanations.curve(definition, worst, followed.size()),
        CrossSection.of(definition, followed),
        beta == null ? null : overTime(subject, followed, worst));
  }

  private static List<MemberAssessment> followed(
      StructureDefinition definition, Assessment assessment) {
    return CrossSection.members(definition).stream()
        .map(member -> LatestAssessments.member(assessment, member.id()))
        .toList();
  }

  private SystemPanel.@Nullable OverTime overTime(
      StructureOnDate subject, List<MemberAssessment> followed, MemberAssessment worst) {
    StructureDefinition definition = subject.definition();
    long age = Math.round(ChronoUnit.MONTHS.between(definition.builtOn(), subject.asOf()) / 12.0);
    if (definition.system() instanceof ContinuousBeam beam) {
      Double stated = beam.ageing() == null ? null : beam.ageing().horizonYears();
      double horizon = Math.max(requireNonNullElse(stated, 0.0), (age / 10 + 3) * 10.0);
      return new SystemPanel.OverTime(
          "failure-paths",
          "Failure modes over time",
          "The chance that each part is the first to give way, by age. This ages the beam by its definition alone, without its readings or repairs, so it shows how the design changes its mode, not where this beam stands. It rests on "
              + Formats.count(BEAM_SAMPLES)
              + " samples; a line is missing where none failed.",
          Json.write(
              Json.object()
                  .put("samples", BEAM_SAMPLES)
                  .put("horizonYears", horizon)
                  .put("stepYears", horizon / BEAM_STEPS)),
          age);
    }
    return definition.system() instanceof GirderDeck
        ? deckOverTime(subject, followed, worst, age)
        : null;
  }

  private SystemPanel.OverTime deckOverTime(
      StructureOnDate subject, List<MemberAssessment> girders, MemberAssessment worst, long age) {
    List<MemberCorrosion> corrosion = new ArrayList<>();
    inputs.withEvidence(
        subject,
        subject.definition().members().stream().filter(one -> one.id().equals(worst.id())).toList(),
        (member, evidence) ->
            corrosion.add(
                MemberAssessor.corrosion(subject.definition(), member, evidence, subject.asOf())));
    double xp = worst.xpPercent().median();
    double rate = Json.round(Math.max(0, 100 * corrosion.get(0).massLossPerYear()));
    ObjectNode request =
        Json.object().put("xpPercent", xp).put("ratePercentPerYear", rate).put("years", DECK_YEARS);
    ArrayNode pattern = request.putArray("pattern");
    girders.forEach(
        girder -> pattern.add(xp == 0 ? 1 : Json.round(girder.xpPercent().median() / xp)));
    return new SystemPanel.OverTime(
        "failure-over-time",
        "Failure over time",
        "The chance that the deck collapses in bending, its one modelled mode, between now and each year. It takes "
            + worst.id()
            + " on from "
            + Formats.percent(xp)
            + " at a steady "
            + Formats.plain(rate, 2)
            + " points a year, with the other girders in today's proportion, and all loss as costing bond. The bounds are those of the method: they leave out the uncertainty of the loss.",
        Json.write(request),
        age);
  }
}
