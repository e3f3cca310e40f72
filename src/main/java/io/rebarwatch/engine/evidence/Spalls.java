package io.rebarwatch.engine.evidence;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.MonthlyReadings;
import io.rebarwatch.engine.readings.MonthlyValue;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.surveys.SurveyParameters;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Converts a member's spalls and hammer surveys since its last repair into equivalent crack widths.
 */
public final class Spalls {

  private final MemberHistory history;
  private final SurveyParameters parameters;
  private final List<QuotedReading> spalls = new ArrayList<>();
  private final List<MonthlyValue> cracksMm = new ArrayList<>();
  private final List<MonthlyValue> noSpallsMm = new ArrayList<>();

  /**
   * A spall counts as the crack width that its area gives, or as the widest crack so far if that is
   * wider. Spalls do not heal, so a later and smaller one is left out. A survey that finds no spall
   * sets an upper bound: the width of the smallest spall. That bound is left out if a crack so wide
   * has already been seen.
   */
  Spalls(MemberHistory history, MonthlyReadings readings, SurveyParameters parameters) {
    this.history = history;
    this.parameters = parameters;
    NavigableMap<Integer, Double> widestBy = new TreeMap<>(Map.of(-1, 0.0));
    Stream.concat(
            readings.spotCracksMm().stream(),
            readings.gaugeCracksMm().stream().flatMap(List::stream))
        .sorted(Comparator.comparingInt(MonthlyValue::month))
        .forEach(
            crack ->
                widestBy.put(
                    crack.month(), Math.max(crack.value(), widestBy.lastEntry().getValue())));
    double largest = 0;
    for (QuotedReading read : history.quoted(EventType.SPALLING)) {
      MonthlyValue own = asCrack(read);
      double widest = requireNonNull(widestBy.floorEntry(own.month())).getValue();
      if (read.value() < largest) {
        continue;
      }
      largest = read.value();
      if (largest > 0) {
        spalls.add(read);
        cracksMm.add(new MonthlyValue(own.month(), Math.max(own.value(), widest), 1));
      } else if (widest < own.value()) {
        noSpallsMm.add(own);
      }
    }
  }

  /** The spalls that count, oldest first. Each is at least as large as those before it. */
  public List<QuotedReading> counted() {
    return spalls;
  }

  public Optional<QuotedReading> largest() {
    return spalls.stream().max(QuotedReading.HIGHEST_LAST);
  }

  /** The crack width that is equivalent to a spall's area. */
  public MonthlyValue asCrack(QuotedReading spall) {
    return new MonthlyValue(
        history.monthOfAge(spall.time()), parameters.crackOfSpallMm(spall.value()), 1);
  }

  /**
   * The wider of a measured crack and the largest spall's equivalent crack. This gives spalled
   * cover no remaining life against cracking.
   */
  public MemberHistory.@Nullable MeasuredCrack widerThan(
      MemberHistory.@Nullable MeasuredCrack crack) {
    return largest()
        .map(
            spall ->
                new MemberHistory.MeasuredCrack(
                    Figures.rounded(asCrack(spall).value()),
                    new CrackSource(null, spall.time(), spall.time(), null, null),
                    history.monthsSince(spall.time())))
        .filter(spall -> crack == null || spall.widthMm() > crack.widthMm())
        .orElse(crack);
  }

  List<MonthlyValue> cracksMm() {
    return cracksMm;
  }

  List<MonthlyValue> noSpallsMm() {
    return noSpallsMm;
  }
}
