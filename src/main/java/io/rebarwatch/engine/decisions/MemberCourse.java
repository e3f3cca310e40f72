package io.rebarwatch.engine.decisions;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.lifetime.LimitStateAssessment;
import io.rebarwatch.engine.lifetime.LimitStateModel;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.ShorterLife;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.system.MemberCorrosion;
import io.rebarwatch.engine.treatments.Repair;
import io.rebarwatch.engine.treatments.Treatment;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One member year by year from today, with some work or with none. The what-if's charts and its
 * lives are both read off this. Nothing changes before the work, and no work undoes a limit that
 * was passed before it.
 */
final class MemberCourse {

  /** What the work does to one limit state. */
  private enum Effect {
    NONE,
    /** The symptom starts afresh, and follows the forecast made on the day of the work. */
    MENDS,
    /**
     * The symptom grows more slowly, as in today's forecast with the work in it. It never falls.
     */
    SLOWS
  }

  private final MemberOutlook before;
  private final int wait;
  private final MemberOutlook after;
  private final Effect onSteel;
  private final Effect onCracks;

  private MemberCourse(
      MemberOutlook before, int wait, MemberOutlook after, Effect onSteel, Effect onCracks) {
    this.before = before;
    this.wait = wait;
    this.after = after;
    this.onSteel = onSteel;
    this.onCracks = onCracks;
  }

  static MemberCourse untouched(MemberOutlook now) {
    return new MemberCourse(now, 0, now, Effect.NONE, Effect.NONE);
  }

  /** The member with the plan's work, which follows every reading of its day. */
  static MemberCourse planned(
      StructureDefinition structure,
      Member member,
      MemberEvidence evidence,
      LocalDate asOf,
      MemberOutlook now,
      RepairPlan plan) {
    int wait = plan.year() - asOf.getYear();
    LocalDate day = asOf.plusYears(wait);
    Instant time = day.atTime(23, 59, 59).toInstant(ZoneOffset.UTC);
    Treatment.Method method = plan.treatment();
    if (method == null) {
      Repair repair =
          new Repair(
              time, plan.keepBars() ? now.xpPercent(wait).median() : 0, plan.extentOrDefault());
      return new MemberCourse(
          now,
          wait,
          MemberOutlook.of(structure, member, evidence.repaired(repair), day),
          Effect.MENDS,
          Effect.MENDS);
    }
    MemberEvidence treated = evidence.with(new Treatment(time, method, plan.effectiveYears()));
    return method == Treatment.Method.CRACK_INJECTION
        ? new MemberCourse(
            now, wait, MemberOutlook.of(structure, member, treated, day), Effect.NONE, Effect.MENDS)
        : new MemberCourse(
            now,
            wait,
            MemberOutlook.of(structure, member, treated, asOf),
            Effect.SLOWS,
            Effect.SLOWS);
  }

  String id() {
    return before.assessment().id();
  }

  /** The limit states that can harm it. */
  List<LimitStateType> limitStates() {
    return before.assessment().applyingStates();
  }

  /** The assessment that its figures rest on in a year. */
  MemberAssessment assessment(int year) {
    return (onSteel == Effect.MENDS && year >= wait ? after : before).assessment();
  }

  double reliability(LimitStateType state, int year) {
    return -worsening(
        effectOn(state), year, (outlook, ahead) -> -outlook.reliability(state, ahead));
  }

  /** The median symptom over its limit. */
  double shareOfLimit(LimitStateType state, int year) {
    return LimitStateModel.shareOfLimit(
        symptom(state, year, Quantiles::median), before.figures(state).limit());
  }

  double xpPercent(int year, ToDoubleFunction<Quantiles> level) {
    return worsening(
        onSteel, year, (outlook, ahead) -> level.applyAsDouble(outlook.xpPercent(ahead)));
  }

  /** What a system needs for beta. It looks one year further only, which is enough for a rate. */
  MemberCorrosion corrosion(int year) {
    double repaired = assessment(year).repairedMassLoss();
    double median = Math.max(repaired, xpPercent(year, Quantiles::median) / 100);
    double next = Math.max(median, xpPercent(year + 1, Quantiles::median) / 100);
    return new MemberCorrosion(
        median,
        Math.max(repaired, xpPercent(year, Quantiles::p95) / 100),
        repaired,
        List.of(median, next),
        median,
        false);
  }

  /** The life from today until a limit is first passed. */
  ShorterLife life(LimitStateType state) {
    LimitStateAssessment now = before.figures(state);
    ShorterLife with =
        effectOn(state) == Effect.NONE
            ? now.life(state)
            : ShorterLife.of(
                now.leadingModel(state),
                range((level, opposite) -> modelledLife(state, level)),
                range((level, opposite) -> yearsToLimit(state, level, opposite)));
    // A treatment raises both lives, but the shorter may then be the other one, with another range.
    return onSteel == Effect.MENDS
        ? with
        : new ShorterLife(
            range(
                (level, opposite) ->
                    Math.max(
                        level.applyAsDouble(with.years()),
                        level.applyAsDouble(now.life(state).years()))),
            with.source());
  }

  /** The life that is counted from the work; null unless the work mends that symptom. */
  @Nullable Quantiles lifeAfterWork(LimitStateType state) {
    return effectOn(state) == Effect.MENDS ? after.figures(state).life(state).years() : null;
  }

  /**
   * Until the reliability has lost 5, 50 or 95% of today's, or of that after the work if that is
   * higher.
   */
  private double modelledLife(LimitStateType state, ToDoubleFunction<Quantiles> level) {
    double without = level.applyAsDouble(before.figures(state).leading(state).remainingLifeYears());
    double today = before.reliability(state, 0);
    double bound = -today * level.applyAsDouble(new Quantiles(0.95, 0.5, 0.05));
    IntToDoubleFunction course = year -> -reliability(state, year);
    if (effectOn(state) == Effect.SLOWS) {
      return slowed(without, year -> -before.reliability(state, year), course, bound);
    }
    double afresh = level.applyAsDouble(after.figures(state).leading(state).remainingLifeYears());
    return mended(
        without,
        after.reliability(state, 0) >= today
            ? afresh
            : Math.min(afresh, firstYear(course, wait, bound) - wait));
  }

  /**
   * The earliest time in the range is that at which the highest symptom in the range passes the
   * limit.
   */
  private double yearsToLimit(
      LimitStateType state,
      ToDoubleFunction<Quantiles> level,
      ToDoubleFunction<Quantiles> opposite) {
    double without = level.applyAsDouble(requireNonNull(before.figures(state).yearsToLimit()));
    return effectOn(state) == Effect.SLOWS
        ? slowed(
            without,
            year -> opposite.applyAsDouble(before.symptom(state, year)),
            year -> symptom(state, year, opposite),
            before.figures(state).limit())
        : mended(without, level.applyAsDouble(requireNonNull(after.figures(state).yearsToLimit())));
  }

  private double mended(double without, double afterWork) {
    return without < wait ? without : wait + afterWork;
  }

  /**
   * The life that the chart shows, if the work puts off the year in which a figure reaches its
   * bound.
   */
  private double slowed(
      double without, IntToDoubleFunction untouched, IntToDoubleFunction course, double bound) {
    if (without <= wait) {
      return without;
    }
    double with = firstYear(course, 0, bound);
    return with > firstYear(untouched, 0, bound) ? Math.max(without, with) : without;
  }

  /** When a figure that rises year by year first reaches a bound, straight between the years. */
  private static double firstYear(IntToDoubleFunction figure, int from, double bound) {
    for (int year = from; year <= Figures.HORIZON_YEARS; year++) {
      double value = figure.applyAsDouble(year);
      if (value >= bound) {
        return year == from
            ? year
            : year - (value - bound) / (value - figure.applyAsDouble(year - 1));
      }
    }
    return Figures.HORIZON_YEARS;
  }

  private double symptom(LimitStateType state, int year, ToDoubleFunction<Quantiles> level) {
    return worsening(
        effectOn(state),
        year,
        (outlook, ahead) -> level.applyAsDouble(outlook.symptom(state, ahead)));
  }

  /** A figure that rises as the member gets worse, in a year of this course. */
  private double worsening(
      Effect effect, int year, ToDoubleBiFunction<MemberOutlook, Integer> figure) {
    if (effect == Effect.NONE || year < wait) {
      return figure.applyAsDouble(before, year);
    }
    return effect == Effect.MENDS
        ? figure.applyAsDouble(after, year - wait)
        : Math.min(
            figure.applyAsDouble(before, year),
            Math.max(figure.applyAsDouble(before, wait), figure.applyAsDouble(after, year)));
  }

  private Effect effectOn(LimitStateType state) {
    return state.isMeasured() ? onCracks : onSteel;
  }

  /** A range of lives, from a function of each of its levels and of the level opposite that. */
  private static Quantiles range(
      ToDoubleBiFunction<ToDoubleFunction<Quantiles>, ToDoubleFunction<Quantiles>> life) {
    double median =
        Math.min(Figures.HORIZON_YEARS, life.applyAsDouble(Quantiles::median, Quantiles::median));
    return new Quantiles(
        Math.min(median, life.applyAsDouble(Quantiles::p05, Quantiles::p95)),
        median,
        Math.max(
            median,
            Math.min(Figures.HORIZON_YEARS, life.applyAsDouble(Quantiles::p95, Quantiles::p05))));
  }
}
