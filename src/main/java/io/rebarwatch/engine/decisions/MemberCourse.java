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
 * One member's forecast year by year from today, with or without planned work. The what-if's charts
 * and remaining lives both come from it. Nothing changes before the work. A life that ended before
 * the work is not extended by it.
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
  private final int yearsUntilWork;
  private final MemberOutlook after;
  private final Effect onSteel;
  private final Effect onCracks;

  private MemberCourse(
      MemberOutlook before,
      int yearsUntilWork,
      MemberOutlook after,
      Effect onSteel,
      Effect onCracks) {
    this.before = before;
    this.yearsUntilWork = yearsUntilWork;
    this.after = after;
    this.onSteel = onSteel;
    this.onCracks = onCracks;
  }

  static MemberCourse untouched(MemberOutlook now) {
    return new MemberCourse(now, 0, now, Effect.NONE, Effect.NONE);
  }

  /**
   * The member with the planned work, which is dated at the end of its day so that it follows all
   * readings.
   */
  static MemberCourse planned(
      StructureDefinition structure,
      Member member,
      MemberEvidence evidence,
      LocalDate asOf,
      MemberOutlook now,
      RepairPlan plan) {
    int yearsUntilWork = plan.year() - asOf.getYear();
    LocalDate day = asOf.plusYears(yearsUntilWork);
    Instant time = day.atTime(23, 59, 59).toInstant(ZoneOffset.UTC);
    Treatment.Method method = plan.treatment();
    if (method == null) {
      Repair repair =
          new Repair(
              time,
              plan.keepBars() ? now.xpPercent(yearsUntilWork).median() : 0,
              plan.extentOrDefault());
      return new MemberCourse(
          now,
          yearsUntilWork,
          MemberOutlook.of(structure, member, evidence.repaired(repair), day),
          Effect.MENDS,
          Effect.MENDS);
    }
    MemberEvidence treated = evidence.with(new Treatment(time, method, plan.effectiveYears()));
    return method == Treatment.Method.CRACK_INJECTION
        ? new MemberCourse(
            now,
            yearsUntilWork,
            MemberOutlook.of(structure, member, treated, day),
            Effect.NONE,
            Effect.MENDS)
        : new MemberCourse(
            now,
            yearsUntilWork,
            MemberOutlook.of(structure, member, treated, asOf),
            Effect.SLOWS,
            Effect.SLOWS);
  }

  String id() {
    return before.assessment().id();
  }

  /** The limit states that apply to the member. */
  List<LimitStateType> limitStates() {
    return before.assessment().applyingStates();
  }

  /** The assessment that its figures rest on in a year. */
  MemberAssessment assessment(int year) {
    return (onSteel == Effect.MENDS && year >= yearsUntilWork ? after : before).assessment();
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

  double xpPercent(int year, ToDoubleFunction<Quantiles> quantile) {
    return worsening(
        onSteel, year, (outlook, ahead) -> quantile.applyAsDouble(outlook.xpPercent(ahead)));
  }

  /**
   * The member's corrosion in a year, as a system needs it for beta. The forecast covers one more
   * year, which is enough to give a rate.
   */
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
                range((quantile, opposite) -> modelledLife(state, quantile)),
                range((quantile, opposite) -> yearsToLimit(state, quantile, opposite)));
    // A treatment lengthens both the modelled life and the time to the limit. But the other one may
    // then be the shorter, and its range may start lower. So no quantile may fall below today's.
    return onSteel == Effect.MENDS
        ? with
        : new ShorterLife(
            range(
                (quantile, opposite) ->
                    Math.max(
                        quantile.applyAsDouble(with.years()),
                        quantile.applyAsDouble(now.life(state).years()))),
            with.source());
  }

  /** The life that is counted from the work; null unless the work mends that symptom. */
  @Nullable Quantiles lifeAfterWork(LimitStateType state) {
    return effectOn(state) == Effect.MENDS ? after.figures(state).life(state).years() : null;
  }

  /**
   * The years until the reliability has fallen by 5, 50 or 95%. The fall is measured from today's
   * reliability, or from that after the work if that is higher.
   */
  private double modelledLife(LimitStateType state, ToDoubleFunction<Quantiles> quantile) {
    double without =
        quantile.applyAsDouble(before.figures(state).leading(state).remainingLifeYears());
    double today = before.reliability(state, 0);
    double bound = -today * quantile.applyAsDouble(new Quantiles(0.95, 0.5, 0.05));
    IntToDoubleFunction course = year -> -reliability(state, year);
    if (effectOn(state) == Effect.SLOWS) {
      return lifeIfSlowed(without, year -> -before.reliability(state, year), course, bound);
    }
    double afresh =
        quantile.applyAsDouble(after.figures(state).leading(state).remainingLifeYears());
    return lifeIfMended(
        without,
        after.reliability(state, 0) >= today
            ? afresh
            : Math.min(afresh, firstYear(course, yearsUntilWork, bound) - yearsUntilWork));
  }

  /**
   * One quantile of the years until the limit. It uses the opposite quantile of the symptom: the 5%
   * life ends when the 95% symptom passes the limit.
   */
  private double yearsToLimit(
      LimitStateType state,
      ToDoubleFunction<Quantiles> quantile,
      ToDoubleFunction<Quantiles> opposite) {
    double without = quantile.applyAsDouble(requireNonNull(before.figures(state).yearsToLimit()));
    return effectOn(state) == Effect.SLOWS
        ? lifeIfSlowed(
            without,
            year -> opposite.applyAsDouble(before.symptom(state, year)),
            year -> symptom(state, year, opposite),
            before.figures(state).limit())
        : lifeIfMended(
            without, quantile.applyAsDouble(requireNonNull(after.figures(state).yearsToLimit())));
  }

  private double lifeIfMended(double without, double afterWork) {
    return without < yearsUntilWork ? without : yearsUntilWork + afterWork;
  }

  /**
   * The life with a treatment that slows corrosion. It is read off the chart if the treatment
   * delays the year in which the figure reaches its bound. Otherwise the life is unchanged.
   */
  private double lifeIfSlowed(
      double without, IntToDoubleFunction untouched, IntToDoubleFunction course, double bound) {
    if (without <= yearsUntilWork) {
      return without;
    }
    double with = firstYear(course, 0, bound);
    return with > firstYear(untouched, 0, bound) ? Math.max(without, with) : without;
  }

  /** The year in which a rising figure first reaches a bound, interpolated between whole years. */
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

  private double symptom(LimitStateType state, int year, ToDoubleFunction<Quantiles> quantile) {
    return worsening(
        effectOn(state),
        year,
        (outlook, ahead) -> quantile.applyAsDouble(outlook.symptom(state, ahead)));
  }

  /** A figure that rises as the member gets worse, in a year of this course. */
  private double worsening(
      Effect effect, int year, ToDoubleBiFunction<MemberOutlook, Integer> figure) {
    if (effect == Effect.NONE || year < yearsUntilWork) {
      return figure.applyAsDouble(before, year);
    }
    return effect == Effect.MENDS
        ? figure.applyAsDouble(after, year - yearsUntilWork)
        : Math.min(
            figure.applyAsDouble(before, year),
            Math.max(
                figure.applyAsDouble(before, yearsUntilWork), figure.applyAsDouble(after, year)));
  }

  private Effect effectOn(LimitStateType state) {
    return state.isMeasured() ? onCracks : onSteel;
  }

  /**
   * Builds the 5%, 50% and 95% lives. The function gets each quantile and its opposite, such as 5%
   * and 95%.
   */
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
