package io.rebarwatch.engine.system.deck;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.common.Values;
import io.rebarwatch.engine.structure.Limits;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.system.StructuralSystem;
import io.rebarwatch.engine.system.SystemIndices;
import io.rebarwatch.engine.system.SystemState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A deck of parallel girders, continuous over its spans. Only bending failure is covered. All but
 * the spans and the width are optional.
 */
public record GirderDeck(
    @Meaning("The lengths of the continuous spans. Define a row of simple spans as one span")
        @Values(
            min = 2,
            max = 100,
            size = {1, GirderDeck.MOST_SPANS},
            unit = "m")
        List<Double> spansM,
    @Meaning("The whole width of the deck")
        @Values(min = 0.5, max = GirderDeck.MOST_WIDTH_M, unit = "m")
        double widthM,
    @Meaning("The girders, from one edge to the other")
        @Values(
            size = {1, GirderDeck.MOST_GIRDERS},
            derived = "one for each member that is not a column")
        @Nullable List<Girder> girders,
    @Meaning("The bottom layers of bars in every girder")
        @Values(
            size = {0, 60},
            derived = "each member's bars and protectedBars, over the whole length")
        @Nullable List<BarLayer> bottomBars,
    @Meaning("The top layers of bars in every girder. An empty list says that there are none")
        @Values(
            size = {0, 60},
            derived = "each member's compressionBars, over the whole length")
        @Nullable List<BarLayer> topBars,
    @Meaning("Webs that widen in a straight line towards each inner support")
        @Nullable WebAtPiers webAtPiers,
    @Meaning("The beams that join the girders. Without them each girder stands alone")
        @Nullable Crossbeams crossbeams,
    @Meaning("The thickness of the slab, for the deck's weight")
        @Values(
            min = 0,
            max = 5000,
            rule = "at most the girders' height",
            unit = "mm",
            derived = "the depth of the deepest flange")
        @Nullable Double slabThicknessMm,
    @Meaning("All other permanent load, over the whole width")
        @Values(min = 0, max = 200, unit = "kN/m2", byDefault = "2.5")
        @Nullable Double surfacingKnM2,
    @Meaning("The nominal traffic. By default it is Load Model 1 of EN 1991-2")
        @Nullable Traffic traffic,
    @Meaning("The deck's random variables. Each takes one value over the whole deck")
        @Nullable DeckVariables variables,
    @Meaning("How the deck is analysed") @Nullable DeckSettings analysis)
    implements StructuralSystem<DeckStudy> {
  static final Fields<GirderDeck> FIELDS = Fields.of(GirderDeck.class);

  static final int MOST_SPANS = 12;
  static final int MOST_GIRDERS = 12;
  static final double MOST_WIDTH_M = 40;

  /** Webs that widen in a straight line towards each inner support. */
  public record WebAtPiers(
      @Meaning("The width of each web over a pier")
          @Values(min = 50, max = 30_000, rule = "at least the members' width", unit = "mm")
          double widthMm,
      @Meaning("The share of the span over which a web widens")
          @Values(min = 0.01, max = 0.5, unit = "fraction", byDefault = "1/3")
          @Nullable Double shareOfSpan) {
    static final Fields<WebAtPiers> FIELDS = Fields.of(WebAtPiers.class);

    public WebAtPiers {
      FIELDS.checkAll(widthMm, shareOfSpan);
    }

    double lengthM(double spanM) {
      return spanM * FIELDS.orDefault("shareOfSpan", shareOfSpan);
    }
  }

  public GirderDeck {
    FIELDS.check("spansM", spansM);
    for (int i = 0; i < spansM.size(); i++) {
      FIELDS.get("spansM").check("spansM[" + i + "]", spansM.get(i));
    }
    spansM = List.copyOf(spansM);
    FIELDS.check("widthM", widthM);
    if (girders != null) {
      FIELDS.check("girders", girders);
      girders = List.copyOf(girders);
    }
    bottomBars = BarLayer.checked(FIELDS, "bottomBars", bottomBars);
    topBars = BarLayer.checked(FIELDS, "topBars", topBars);
    FIELDS.check("slabThicknessMm", slabThicknessMm);
    FIELDS.check("surfacingKnM2", surfacingKnM2);
  }

  @Override
  public void checkAgainst(List<Member> members, @Nullable Limits limits) {
    try {
      DeckChecks.check(this, members);
    } catch (InvalidInputException e) {
      throw e.under("system");
    }
  }

  @Override
  public Class<DeckStudy> studyType() {
    return DeckStudy.class;
  }

  @Override
  public DeckStudy study(StructureDefinition structure, Progress progress) {
    return new DeckAnalysis(this, structure, null, true).study(progress);
  }

  @Override
  public SystemIndices indices(StructureDefinition structure, DeckStudy study, SystemState state) {
    return study.failure() != null
        ? SystemIndices.failed(study.failure())
        : new MonitoredDeck(this, structure, study, state).indices();
  }

  @Override
  public DeckStudy recheck(
      StructureDefinition structure, DeckStudy study, SystemState state, Progress progress) {
    return study.failure() != null
        ? study
        : new MonitoredDeck(this, structure, study, state).rechecked(progress);
  }

  @Override
  public List<BetaPoint> curve(DeckStudy study) {
    return study.curve();
  }

  Traffic trafficOrDefault() {
    return requireNonNullElse(traffic, Traffic.DEFAULT);
  }

  DeckSettings settings() {
    return requireNonNullElse(analysis, DeckSettings.DEFAULT);
  }

  double lengthM() {
    return spansM.stream().mapToDouble(Double::doubleValue).sum();
  }
}
