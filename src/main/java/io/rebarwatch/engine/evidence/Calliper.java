package io.rebarwatch.engine.evidence;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.physics.MassLoss;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.MonthlySummary;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.TypicalSections;
import io.rebarwatch.engine.structure.Warning;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.math3.util.Precision;

/**
 * Turns diameters that were measured with a calliper into steel losses, using the bar and stirrup
 * sizes in the member's definition.
 */
public final class Calliper {
  private Calliper() {}

  /**
   * Says why a measured diameter cannot belong to this member's bars or stirrups; empty if it can.
   */
  public static Optional<String> fault(Member member, EventType type, double remainingMm) {
    if (type == EventType.STIRRUP_LOSS && member.stirrups() == null) {
      return Optional.of(
          "%s has no stirrups, so their diameter cannot be turned into a loss. Define them, or send the loss in %%."
              .formatted(member.id()));
    }
    if (type == EventType.XP && member.assumedFields().contains(TypicalSections.BAR_DIAMETER)) {
      return Optional.of(
          "The size of the bars of %s is only assumed, so their diameter cannot be turned into a loss. Define the bars' diameter, or send the loss in %%."
              .formatted(member.id()));
    }
    double soundMm = soundMm(member, type);
    return remainingMm <= soundMm
        ? Optional.empty()
        : Optional.of(
            "%s mm is more than the %s mm of the %s of %s. Measure between the ribs, or correct the definition. For sound steel, send a loss of 0%%."
                .formatted(
                    Require.plain(remainingMm),
                    Require.plain(soundMm),
                    type == EventType.XP ? "bars" : "stirrups",
                    member.id()));
  }

  /**
   * Converts each month of measured diameters to a loss, and adds it to {@code summaries}. Returns
   * warnings for up to three diameters that do not fit the member.
   *
   * @param diameters monthly summaries whose field {@code largest} holds the smallest diameter
   */
  public static List<Warning> addLosses(
      Member member, List<MonthlySummary> diameters, List<MonthlySummary> summaries) {
    NavigableMap<QuotedReading, String> unfit = new TreeMap<>(QuotedReading.HIGHEST_LAST);
    for (MonthlySummary month : diameters) {
      Optional<String> fault = fault(member, month.type(), month.largest());
      if (fault.isPresent()) {
        unfit.put(month.largestReading(), fault.get());
      } else {
        double percent =
            Precision.round(
                100 * MassLoss.ofDiameter(month.largest(), soundMm(member, month.type())), 2);
        summaries.add(
            new MonthlySummary(
                month.type(),
                null,
                month.count(),
                month.count() * MonthlySummary.quanta(percent),
                percent,
                month.latest(),
                month.largestAt(),
                month.largestId()));
      }
    }
    return unfit.entrySet().stream()
        .limit(3)
        .map(
            one ->
                new Warning(
                    "diameter_unused",
                    "The diameter read on %s is not used: %s"
                        .formatted(Figures.date(one.getKey().time()), one.getValue())))
        .toList();
  }

  private static double soundMm(Member member, EventType type) {
    return type == EventType.XP
        ? member.bars().diameterMm()
        : requireNonNull(member.stirrups()).diameterMm();
  }
}
