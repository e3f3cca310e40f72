package io.rebarwatch.service.dashboard.shared;

import io.rebarwatch.engine.judgement.Line;
import io.rebarwatch.engine.judgement.Reason;
import java.util.List;

/** One line of evidence and what it calls for, ready to show. */
public record ReasonRow(Badge badge, String line, String message) {

  public static List<ReasonRow> of(List<Reason> reasons) {
    return reasons.stream()
        .map(
            reason ->
                new ReasonRow(Badge.of(reason.action()), label(reason.line()), reason.message()))
        .toList();
  }

  private static String label(Line line) {
    return switch (line) {
      case SYSTEM -> "Whole structure";
      case LOADS -> "Loads";
      case STEEL, HEAVY_LOSS -> "Measured steel";
      case SPECIALIST -> "Kind of member";
      case FACE -> "Damage";
      case CURRENT -> "Corrosion rate";
      case ONSET -> "Start of corrosion";
      case INSPECTION -> "Inspection";
    };
  }
}
