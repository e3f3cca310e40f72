package io.rebarwatch.service.dashboard.shared;

import io.rebarwatch.engine.assessment.Headline;
import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.lifetime.ShorterLife;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.readings.Basis;
import io.rebarwatch.engine.system.SystemIndices;
import java.util.ArrayList;
import java.util.List;

/**
 * A formatted number with its unit, and how well readings support it.
 *
 * @param note the small text under the number, such as its range
 * @param assumed whether no reading supports it, so that it must not look measured
 * @param restsOn what it rests on, where that is less than a crack or a measured loss
 */
public record Figure(String text, String unit, String note, boolean assumed, String restsOn) {
  public static final Figure NONE = absent("");

  private static final Figure NOT_MODELLED = absent("not modelled");

  /** A figure under its heading. */
  public record Named(String label, Figure figure) {}

  public static Figure of(String text, String unit, String note, Basis basis) {
    return new Figure(
        text,
        unit,
        note,
        basis == Basis.PRIOR,
        switch (basis) {
          case PRIOR -> "assumed";
          case SURVEYED -> "from surveys";
          case ICORR_ONLY -> "from icorr only";
          case MEASURED -> "";
        });
  }

  /**
   * What a member's figures rest on. A member whose only surveys do not affect its figures counts
   * as resting on the prior.
   */
  public static Basis basisOf(MemberAssessment member) {
    return member.restsOnPrior() ? Basis.PRIOR : member.basis();
  }

  public static Figure absent(String explanation) {
    return new Figure("", "", explanation, false, "");
  }

  public static Figure chance(double reliability, Basis basis) {
    return of(Formats.chance(reliability), "", "", basis);
  }

  /** A headline's reliability. */
  public static Figure chance(Headline headline, Basis basis) {
    return headline.holds() ? chance(headline.reliability(), basis) : NOT_MODELLED;
  }

  /** A median rating factor, with the sound and the cautious one. */
  public static Figure rating(double median, double sound, double cautious, Basis basis) {
    return of(
        Figures.ratingFactor(median),
        "",
        "sound %s, cautious %s"
            .formatted(Figures.ratingFactor(sound), Figures.ratingFactor(cautious)),
        basis);
  }

  public static Figure life(Quantiles years, Basis basis) {
    String median = Formats.life(years.median());
    return of(median, median.equals("1") ? "year" : "years", Formats.lifeRange(years), basis);
  }

  /** A headline's life, with a note of where it comes from. */
  public static Figure life(Headline headline, Basis basis) {
    if (!headline.holds()) {
      return NOT_MODELLED;
    }
    Figure life = life(headline.remainingLifeYears(), basis);
    ShorterLife.Source source = headline.lifeFrom();
    double median = headline.remainingLifeYears().median();
    return source == null || median == 0 || median >= Figures.HORIZON_YEARS
        ? life
        : of(
            life.text,
            life.unit,
            (life.note.isEmpty() ? "by " : life.note + ", by ") + source.label(),
            basis);
  }

  private static Figure beta(SystemIndices system, double target, Basis basis) {
    Double beta = system.beta();
    return beta == null
        ? absent(system.state() == SystemIndices.State.FAILED ? "analysis failed" : "computing")
        : beta(beta, target, basis);
  }

  private static Figure beta(double beta, double target, Basis basis) {
    String note = (beta < target ? "below target " : "target ") + Require.plain(target);
    return of(Figures.beside(beta, target), "", note, basis);
  }

  /** A system's indices, each with its name. One that does not apply is left out. */
  public static List<Named> ofSystem(SystemIndices system, double target, Basis basis) {
    List<Named> figures = new ArrayList<>();
    figures.add(beta(system, target, basis).named("Reliability index, β"));
    Double measured = system.betaMeasured();
    if (measured != null) {
      figures.add(beta(measured, target, Basis.MEASURED).named("β at measured losses"));
    }
    Double indicated = system.betaIndicated();
    if (indicated != null) {
      figures.add(beta(indicated, target, Basis.MEASURED).named("β at indicated losses"));
    }
    Double anchored = system.betaIfAnchored();
    if (anchored != null) {
      figures.add(beta(anchored, target, basis).named("β if anchored"));
    }
    figures.add(robustness(system).named("Robustness"));
    return figures;
  }

  public Named named(String label) {
    return new Named(label, this);
  }

  /** Robustness follows from the definition alone, so readings neither back nor weaken it. */
  private static Figure robustness(SystemIndices system) {
    Double robustness = system.robustness();
    return robustness == null ? NONE : new Figure(Figures.text(robustness), "", "", false, "");
  }
}
