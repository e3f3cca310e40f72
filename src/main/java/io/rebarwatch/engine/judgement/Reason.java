package io.rebarwatch.engine.judgement;

import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.readings.QuotedReading;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one line of evidence calls for, and why.
 *
 * @param member null for the system
 * @param limitState the limit state concerned, if there is one
 * @param summary one line that names the place. It gives no advice, so it holds for a closed
 *     structure too
 * @param message sentences that give the evidence, what was inferred from it, and what to check
 * @param readings the readings on which the call rests
 * @param chance that corrosion begins within {@code minRemainingLifeYears}, where a core or a
 *     carbonation depth makes the call
 */
public record Reason(
    Line line,
    Action action,
    @Nullable String member,
    @Nullable LimitStateType limitState,
    String summary,
    String message,
    List<QuotedReading> readings,
    @Nullable Double chance) {

  public static final Comparator<Reason> MOST_URGENT_FIRST =
      Comparator.comparing(Reason::action).thenComparing(Reason::line);

  public Reason {
    readings = readings.stream().map(QuotedReading::withChosenIdOnly).distinct().toList();
  }

  Reason(
      Line line,
      Action action,
      @Nullable String member,
      @Nullable LimitStateType limitState,
      String summary,
      String message,
      List<QuotedReading> readings) {
    this(line, action, member, limitState, summary, message, readings, null);
  }
}
