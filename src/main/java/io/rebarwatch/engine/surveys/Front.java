package io.rebarwatch.engine.surveys;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.probability.StandardNormal;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.structure.Exposure;
import io.rebarwatch.engine.structure.Member;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * How close the chloride or carbonation front is to the bars, judged by one core or one carbonation
 * depth. A worse reading never lowers the chance that the front has reached them. {@link CoreFit}
 * lacks that property: there, more chloride near the surface means a steeper curve, and less at the
 * bars. The rules are assumed.
 *
 * @param readings the carbonation depth, or the one or two slices that are nearest the bars
 * @param ageYears of the concrete when it was surveyed
 * @param reachedBy the chance that the attack has reached the bars, by the age of the concrete
 */
public record Front(
    Mechanism mechanism,
    List<QuotedReading> readings,
    double ageYears,
    DoubleUnaryOperator reachedBy) {

  /** The surface is taken to hold at least this many times the chloride of a slice. */
  private static final double LEAST_SURFACE_RATIO = 3;

  public Instant time() {
    return readings.get(0).time();
  }

  public static Front ofCarbonation(
      QuotedReading depth, double ageYears, Cover cover, SurveyParameters parameters) {
    return new Front(
        Mechanism.CARBONATION,
        List.of(depth),
        ageYears,
        InitiationCurve.ofCarbonation(depth.value(), ageYears, cover, parameters));
  }

  /** One front for each core that has a slice deep enough to use. */
  public static List<Front> ofCores(
      List<ChlorideSlice> slices,
      Member member,
      Cover cover,
      SurveyParameters parameters,
      ToDoubleFunction<Instant> ageYears) {
    double binder = member.concrete().binderOrDefault();
    Map<ChlorideSlice, NavigableMap<Double, Double>> cores =
        new TreeMap<>(Comparator.comparing(ChlorideSlice::time).thenComparing(ChlorideSlice::core));
    for (ChlorideSlice slice : slices) {
      if (slice.depthMm() >= parameters.washedDepthMm) {
        cores
            .computeIfAbsent(slice, unused -> new TreeMap<>())
            .merge(slice.depthMm(), slice.kgM3(binder), Math::max);
      }
    }
    Exposure exposure =
        requireNonNullElse(member.exposure(), Exposure.DEFAULT).withChlorideOfClass();
    List<Front> fronts = new ArrayList<>();
    cores.forEach(
        (any, byDepth) ->
            fronts.add(
                ofCore(
                    any.time(),
                    ageYears.applyAsDouble(any.time()),
                    byDepth,
                    exposure,
                    cover.medianMm(),
                    parameters)));
    return fronts;
  }

  /**
   * The content at the bars is interpolated between the slices on either side of them. Fick's law
   * projects it to later ages. If the core did not reach the bars, Fick's law also extends the
   * deepest slice down to them.
   */
  private static Front ofCore(
      Instant time,
      double ageYears,
      NavigableMap<Double, Double> kgM3ByDepth,
      Exposure exposure,
      double coverMm,
      SurveyParameters parameters) {
    double above = requireNonNullElse(kgM3ByDepth.floorKey(coverMm), kgM3ByDepth.firstKey());
    double below = requireNonNullElse(kgM3ByDepth.ceilingKey(coverMm), kgM3ByDepth.lastKey());
    Map.Entry<Double, Double> upper = highestFrom(kgM3ByDepth, above);
    Map.Entry<Double, Double> lower = highestFrom(kgM3ByDepth, below);
    double share = above == below ? 0 : (coverMm - above) / (below - above);
    double content =
        Math.max(1e-6, upper.getValue() + share * (lower.getValue() - upper.getValue()));
    double surface = Math.max(exposure.surfaceChlorideOrDefault(), LEAST_SURFACE_RATIO * content);
    double relativeDepth =
        InverseErfc.value(content / surface) * Math.max(1, coverMm / Math.max(1, below));
    double sd = Math.hypot(parameters.criticalChlorideSd, parameters.chlorideErrorShare);
    return new Front(
        Mechanism.CHLORIDE,
        Stream.of(upper, lower)
            .distinct()
            .map(
                slice ->
                    new QuotedReading(
                        EventType.CHLORIDE, Figures.rounded(slice.getValue()), time, null, null))
            .toList(),
        ageYears,
        years -> {
          double atBars =
              surface
                  * Erfc.value(
                      relativeDepth
                          * Math.pow(ageYears / years, (1 - parameters.ageingExponent) / 2));
          return StandardNormal.cdf(
              Math.log(Math.max(1e-12, atBars) / exposure.criticalChlorideOrDefault()) / sd);
        });
  }

  /** Chloride falls with depth, so a depth holds at least as much as any slice below it. */
  private static Map.Entry<Double, Double> highestFrom(
      NavigableMap<Double, Double> kgM3ByDepth, double depthMm) {
    return Collections.max(
        kgM3ByDepth.tailMap(depthMm, true).entrySet(), Map.Entry.comparingByValue());
  }
}
