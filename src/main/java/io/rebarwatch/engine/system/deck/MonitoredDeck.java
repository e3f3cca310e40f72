package io.rebarwatch.engine.system.deck;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Progress;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.structure.Warning;
import io.rebarwatch.engine.system.DesignPoint;
import io.rebarwatch.engine.system.MemberCorrosion;
import io.rebarwatch.engine.system.Robustness;
import io.rebarwatch.engine.system.SystemIndices;
import io.rebarwatch.engine.system.SystemIndices.RepairGain;
import io.rebarwatch.engine.system.SystemIndices.State;
import io.rebarwatch.engine.system.SystemState;
import io.rebarwatch.engine.system.deck.DeckMargin.Capacities;
import io.rebarwatch.engine.system.section.SlippingBar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A deck in its present state, judged by the stored mechanisms of its study. */
final class MonitoredDeck {
  private static final double PERIOD_YEARS = 1;

  private final GirderDeck deck;
  private final DeckStudy study;
  private final DeckLayout layout;
  private final SectionCatalogue catalogue;
  private final DeckMargin oneYear;
  private final DeckMargin halfYear;
  private final List<MemberCorrosion> girders;
  private final Map<List<SlippingBar>, DesignPoint> oneYearPoints = new HashMap<>();

  MonitoredDeck(
      GirderDeck deck, StructureDefinition structure, DeckStudy study, SystemState state) {
    this.deck = deck;
    this.study = study;
    layout = new DeckLayout(deck, structure);
    catalogue = new SectionCatalogue(layout);
    oneYear = new DeckMargin(deck, catalogue, PERIOD_YEARS);
    halfYear = new DeckMargin(deck, catalogue, SeriesOfPeriods.YEARS_EACH);
    girders =
        layout.lines().stream()
            .map(line -> requireNonNull(state.members().get(line.member().id())))
            .toList();
  }

  SystemIndices indices() {
    DesignPoint now = point(median());
    double cautious = point(bars(MemberCorrosion::cautiousMassLoss)).beta();
    double intact = point(Collections.nCopies(girders.size(), SlippingBar.SOUND)).beta();
    boolean anchored = layout.lines().stream().allMatch(line -> line.member().isAnchored());
    boolean stands = study.curve().get(0).beta() > 0;
    List<Warning> warnings = new ArrayList<>(layout.warnings());
    if (!stands) {
      warnings.add(Robustness.UNSAFE_WHEN_SOUND);
    }
    if (fallsUnderOwnWeight()) {
      warnings.add(
          new Warning(
              "fails_under_own_weight",
              "At its estimated corrosion and mean strengths, the deck fails under its own"
                  + " weight."));
    }
    return new SystemIndices(
        State.READY,
        null,
        now.beta(),
        Math.min(now.beta(), cautious),
        point(bars(MemberCorrosion::confirmedMassLoss)).beta(),
        point(measured()).beta(),
        point(indicated()).beta(),
        intact,
        anchored ? null : point(ifAnchored()).beta(),
        now.failureProbability(),
        PERIOD_YEARS,
        stands ? Robustness.index(study.curve()) : null,
        intact > 0 ? Robustness.redundancy(intact, now.beta()) : null,
        inspectionYears(study.mechanisms()),
        null,
        null,
        null,
        repairGains(now.beta()),
        List.copyOf(warnings));
  }

  /** The study plus the mechanisms that govern any state of corrosion used by the indices. */
  DeckStudy rechecked(Progress progress) {
    MechanismSearch search =
        new MechanismSearch(new DeckModel(layout, catalogue, null), study.mechanisms());
    Set<List<SlippingBar>> states = new LinkedHashSet<>();
    states.add(median());
    states.add(bars(MemberCorrosion::cautiousMassLoss));
    states.add(bars(MemberCorrosion::confirmedMassLoss));
    states.add(measured());
    states.add(indicated());
    states.add(ifAnchored());
    IntStream.range(0, girders.size()).forEach(girder -> states.add(renewed(girder)));
    double each = 1.0 / (states.size() + 1);
    int done = 0;
    for (List<SlippingBar> bars : states) {
      search.complete(oneYear, bars, progress.part(done * each, ++done * each));
    }
    // A new mechanism can shorten the interval, whose end must then be searched in turn.
    Set<Double> ends = new HashSet<>();
    double end = inspectionYears(search.mechanisms());
    while (ends.add(end)) {
      search.complete(halfYear, ahead(end), progress.part(1 - each, 1 - each));
      end = inspectionYears(search.mechanisms());
    }
    progress.report(1);
    return new DeckStudy(null, study.curve(), study.robustnessGains(), search.mechanisms());
  }

  private double inspectionYears(List<Mechanism> mechanisms) {
    Map<List<SlippingBar>, DesignPoint> known = new HashMap<>();
    return SeriesOfPeriods.longestYears(
        period ->
            known.computeIfAbsent(
                ahead(period * SeriesOfPeriods.YEARS_EACH),
                bars -> GoverningMechanism.among(mechanisms, halfYear, bars).point()),
        SeriesOfPeriods.MOST_BETWEEN_INSPECTIONS,
        deck.settings().allowedOrDefault());
  }

  /**
   * What renewing each girder alone would gain, the largest gain first. If no single repair raises
   * beta, the most corroded girder is first.
   */
  private List<RepairGain> repairGains(double beta) {
    double[] gains = new double[girders.size()];
    Arrays.setAll(gains, girder -> point(renewed(girder)).beta() - beta);
    Arrays.setAll(gains, girder -> Math.max(0, Math.rint(gains[girder] * 1e4) / 1e4));
    List<SlippingBar> bars = median();
    return IntStream.range(0, girders.size())
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(girder -> -gains[girder])
                .thenComparingDouble(girder -> bars.get(girder).forceRatio())
                .thenComparingDouble(girder -> -study.robustnessGains().get(girder)))
        .map(
            girder ->
                new RepairGain(
                    layout.lines().get(girder).member().id(),
                    gains[girder],
                    study.robustnessGains().get(girder)))
        .toList();
  }

  private boolean fallsUnderOwnWeight() {
    double[] x = oneYear.means();
    Capacities capacities = oneYear.capacities(x, median());
    return study.mechanisms().stream()
        .anyMatch(mechanism -> capacities.work(mechanism) < DeckMargin.deadWork(mechanism, x));
  }

  private DesignPoint point(List<SlippingBar> bars) {
    return oneYearPoints.computeIfAbsent(
        bars, key -> GoverningMechanism.among(study.mechanisms(), oneYear, bars).point());
  }

  private List<SlippingBar> median() {
    return bars(MemberCorrosion::massLoss);
  }

  private List<SlippingBar> ifAnchored() {
    return withSoundBond(median());
  }

  private List<SlippingBar> measured() {
    return withSoundBond(bars(girder -> girder.measured().massLoss()));
  }

  private List<SlippingBar> indicated() {
    return bars(girder -> girder.indicated().massLoss());
  }

  private static List<SlippingBar> withSoundBond(List<SlippingBar> bars) {
    return bars.stream().map(bar -> new SlippingBar(bar.areaRatio(), 1)).toList();
  }

  private List<SlippingBar> renewed(int girder) {
    List<SlippingBar> bars = new ArrayList<>(median());
    bars.set(girder, SlippingBar.SOUND);
    return bars;
  }

  /** The bars some years on, each girder corroding at twice its own estimated rate. */
  private List<SlippingBar> ahead(double years) {
    return bars(
        girder ->
            girder.massLoss()
                + SeriesOfPeriods.RATE_MARGIN * Math.max(0, girder.massLossPerYear()) * years);
  }

  private List<SlippingBar> bars(ToDoubleFunction<MemberCorrosion> massLoss) {
    double reserve = deck.settings().bondReserveOrDefault();
    return IntStream.range(0, girders.size())
        .mapToObj(
            i ->
                SlippingBar.corroded(
                    massLoss.applyAsDouble(girders.get(i)),
                    girders.get(i).repairedMassLoss(),
                    reserve,
                    !layout.lines().get(i).member().isAnchored()))
        .toList();
  }
}
