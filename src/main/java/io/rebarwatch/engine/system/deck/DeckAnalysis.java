package io.rebarwatch.engine.system.deck;

import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.probability.SeriesBounds;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.engine.system.CurvePoint;
import io.rebarwatch.engine.system.DesignPoint;
import io.rebarwatch.engine.system.Robustness;
import io.rebarwatch.engine.system.StructuralSystem.BetaPoint;
import io.rebarwatch.engine.system.deck.IncrementalPath.Outcome;
import io.rebarwatch.engine.system.section.SlippingBar;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The heavy analyses of a deck. A pattern gives each girder's mass loss as a share of Xp. An
 * instance keeps the mechanisms that it has found, and is not thread-safe.
 */
public final class DeckAnalysis {
  /**
   * A state is searched for new mechanisms once it differs this much from the last one searched.
   * {@link MechanismSearch#along} defines the measure.
   */
  private static final double FINE = 0.015;

  /** The wider spacing used where one girder differs from the rest; a recheck fills any gap. */
  private static final double COARSE = 0.12;

  private static final double LEAST_CRUSHING_RATIO = 0.9;

  /** Beta against Xp for a period. */
  public record Curve(double periodYears, List<CurvePoint> points, List<Warning> warnings) {}

  private final GirderDeck deck;
  private final DeckLayout layout;
  private final SectionCatalogue catalogue;
  private final DeckModel model;
  private final MechanismSearch search;
  private final boolean debonding;
  private final Map<Double, DeckMargin> margins = new HashMap<>();

  /**
   * Prepares a deck.
   *
   * @param alone the position, from 0, of a girder that is analysed without the others
   */
  public DeckAnalysis(
      GirderDeck deck, StructureDefinition structure, @Nullable Integer alone, boolean debonding) {
    this.deck = deck;
    this.debonding = debonding;
    layout = new DeckLayout(deck, structure);
    catalogue = new SectionCatalogue(layout);
    model = new DeckModel(layout, catalogue, alone);
    search = new MechanismSearch(model, List.of());
  }

  /** The members that a deck's girders follow, in the girders' order. */
  public static List<String> girders(GirderDeck deck, StructureDefinition structure) {
    return DeckLayout.girders(deck, structure.members()).stream().map(Girder::member).toList();
  }

  /** The error message if the sound deck cannot carry itself at the mean values; else null. */
  public @Nullable String ownWeightFailure() {
    List<SlippingBar> sound = Collections.nCopies(layout.lines().size(), SlippingBar.SOUND);
    double share = model.collapseAtMeans(margin(1), sound, 0, 0).factor();
    return share < 1 ? Robustness.ownWeightFailure(share) : null;
  }

  /** Warnings about the deck's definition. */
  public List<Warning> warnings() {
    return layout.warnings();
  }

  /** Beta against Xp by limit analysis. */
  public Curve plastic(List<Double> pattern, Progress progress) {
    List<GoverningMechanism> governing = alongGrid(pattern, FINE, progress);
    List<CurvePoint> points = new ArrayList<>(CurvePoint.of(betas(governing)));
    for (int i = 0; i < points.size(); i++) {
      points.set(i, points.get(i).onDeck(span(governing.get(i)), null));
    }
    return new Curve(deck.settings().periodOrDefault(), points, warnings());
  }

  /** Beta against Xp by incremental analyses inside the response-surface loop. */
  public Curve incremental(List<Double> pattern, Progress progress) {
    List<GoverningMechanism> governing = alongGrid(pattern, FINE, progress.part(0, 0.1));
    IncrementalPath path = new IncrementalPath(deck, model, catalogue);
    DeckMargin margin = margin(deck.settings().periodOrDefault());
    List<BetaPoint> betas = new ArrayList<>(betas(governing));
    Map<Integer, Double> ratios = new HashMap<>();
    for (int i = 0; i < betas.size(); i++) {
      double xpPercent = betas.get(i).xpPercent();
      double done = 0.1 + 0.9 * i / betas.size();
      Outcome outcome =
          path.run(
              margin,
              bars(pattern, xpPercent / 100),
              governing.get(i),
              () -> progress.report(done));
      if (outcome != null) {
        betas.set(i, new BetaPoint(xpPercent, outcome.beta()));
        ratios.put(i, outcome.crushingRatio());
      }
    }
    List<CurvePoint> points = new ArrayList<>(CurvePoint.of(betas));
    for (int i = 0; i < points.size(); i++) {
      points.set(i, points.get(i).onDeck(span(governing.get(i)), ratios.get(i)));
    }
    return new Curve(deck.settings().periodOrDefault(), points, incrementalWarnings(points));
  }

  private List<Warning> incrementalWarnings(List<CurvePoint> points) {
    List<Warning> warnings = new ArrayList<>(warnings());
    if (points.stream()
        .anyMatch(p -> p.crushingRatio() != null && p.crushingRatio() < LEAST_CRUSHING_RATIO)) {
      warnings.add(
          new Warning(
              "limited_ductility",
              "Concrete crushes at under 90% of the collapse traffic (see crushingRatio), so the"
                  + " deck may not redistribute as far as beta assumes."));
    }
    if (points.stream().anyMatch(p -> p.crushingRatio() == null)) {
      warnings.add(
          new Warning(
              "limit_analysis_used",
              "Points without a crushingRatio are from limit analysis: there beta is not positive,"
                  + " dead load alone governs, or the response surface did not settle."));
    }
    return warnings;
  }

  /** Both bounds of Pf from now to the end of each year; the rate is a fraction a year. */
  public List<SeriesBounds> boundsByYear(
      List<Double> pattern, double massLoss, double rate, int years, Progress progress) {
    List<DesignPoint> periods = periods(pattern, massLoss, rate, 2 * years, progress.part(0, 0.8));
    List<SeriesBounds> bounds = new ArrayList<>();
    for (int year = 1; year <= years; year++) {
      progress.report(0.8 + 0.2 * year / years);
      bounds.add(SeriesOfPeriods.bounds(periods.subList(0, 2 * year)));
    }
    return bounds;
  }

  /** The Pf that the definition allows from one inspection to the next. */
  public double allowedFailureProbability() {
    return deck.settings().allowedOrDefault();
  }

  /** The longest wait, up to 10 years, that keeps Pf allowed at twice the given rate. */
  public double inspectionIntervalYears(
      List<Double> pattern, double massLoss, double rate, double allowed, Progress progress) {
    int years = (int) (SeriesOfPeriods.MOST_BETWEEN_INSPECTIONS * SeriesOfPeriods.YEARS_EACH);
    return longestYears(
        pattern, massLoss, SeriesOfPeriods.RATE_MARGIN * rate, allowed, years, progress);
  }

  /** The longest time, in half years, in which the upper bound of Pf stays allowed. */
  public double longestYears(
      List<Double> pattern,
      double massLoss,
      double rate,
      double allowed,
      int mostYears,
      Progress progress) {
    List<DesignPoint> periods = periods(pattern, massLoss, rate, 2 * mostYears, progress);
    return SeriesOfPeriods.longestYears(i -> periods.get(i - 1), periods.size(), allowed);
  }

  private List<DesignPoint> periods(
      List<Double> pattern, double massLoss, double rate, int count, Progress progress) {
    List<List<SlippingBar>> states =
        IntStream.rangeClosed(1, count)
            .mapToObj(
                i -> bars(pattern, Math.min(1, massLoss + rate * i * SeriesOfPeriods.YEARS_EACH)))
            .toList();
    return search.along(margin(SeriesOfPeriods.YEARS_EACH), states, 2 * FINE, progress).stream()
        .map(GoverningMechanism::point)
        .toList();
  }

  /** Analyses uniform and uneven corrosion, and each girder as the only corroded or sound one. */
  DeckStudy study(Progress progress) {
    String failure = ownWeightFailure();
    if (failure != null) {
      return new DeckStudy("The deck " + failure, List.of(), List.of(), List.of());
    }
    int count = layout.lines().size();
    double each = 0.8 / (2 * count + 4);
    List<BetaPoint> curve =
        betas(alongGrid(Collections.nCopies(count, 1.0), FINE, progress.part(0, 4 * each)));
    List<Double> gains = new ArrayList<>();
    for (int girder = 0; girder < count; girder++) {
      double from = (4 + 2 * girder) * each;
      alongGrid(pattern(girder, 1, 0), COARSE, progress.part(from, from + each));
      List<BetaPoint> spared =
          betas(
              alongGrid(
                  pattern(girder, 0, 1), 3 * COARSE, progress.part(from + each, from + 2 * each)));
      boolean stands = curve.get(0).beta() > 0 && spared.get(0).beta() > 0;
      gains.add(stands ? Math.max(0, Robustness.index(spared) - Robustness.index(curve)) : 0);
    }
    List<List<Double>> mixed = layout.isTied() ? UnevenCorrosion.massLosses(count) : List.of();
    DeckMargin margin = margin(deck.settings().periodOrDefault());
    for (int i = 0; i < mixed.size(); i++) {
      double done = 0.8 + 0.2 * i / mixed.size();
      // Which mechanism governs depends on the bars' force. Debonding gives the widest range of
      // forces, so this search uses it even for anchored bars.
      List<SlippingBar> bars =
          mixed.get(i).stream()
              .map(loss -> SlippingBar.of(loss, deck.settings().bondReserveOrDefault(), true))
              .toList();
      search.complete(margin, bars, progress.part(done, done));
    }
    progress.report(1);
    return new DeckStudy(null, curve, List.copyOf(gains), search.mechanisms());
  }

  private List<Double> pattern(int girder, double own, double others) {
    return IntStream.range(0, layout.lines().size())
        .mapToObj(i -> i == girder ? own : others)
        .toList();
  }

  private List<GoverningMechanism> alongGrid(
      List<Double> pattern, double spacing, Progress progress) {
    List<List<SlippingBar>> states =
        Robustness.XP_PERCENT_GRID.stream().map(xp -> bars(pattern, xp / 100)).toList();
    return search.along(margin(deck.settings().periodOrDefault()), states, spacing, progress);
  }

  private static List<BetaPoint> betas(List<GoverningMechanism> governing) {
    return IntStream.range(0, governing.size())
        .mapToObj(i -> new BetaPoint(Robustness.XP_PERCENT_GRID.get(i), governing.get(i).beta()))
        .toList();
  }

  private static @Nullable Integer span(GoverningMechanism governing) {
    return governing.mechanism().traffic() > 0 ? governing.mechanism().span() : null;
  }

  private List<SlippingBar> bars(List<Double> pattern, double massLoss) {
    double reserve = deck.settings().bondReserveOrDefault();
    return IntStream.range(0, pattern.size())
        .mapToObj(
            i ->
                SlippingBar.of(
                    pattern.get(i) * massLoss,
                    reserve,
                    debonding && !layout.lines().get(i).member().isAnchored()))
        .toList();
  }

  private DeckMargin margin(double periodYears) {
    return margins.computeIfAbsent(periodYears, years -> new DeckMargin(deck, catalogue, years));
  }
}
