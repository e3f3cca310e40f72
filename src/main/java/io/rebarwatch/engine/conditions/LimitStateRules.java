package io.rebarwatch.engine.conditions;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.evidence.CrackSource;
import io.rebarwatch.engine.judgement.Line;
import io.rebarwatch.engine.judgement.Reason;
import io.rebarwatch.engine.lifetime.LimitStateAssessment;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.ShorterLife;
import io.rebarwatch.engine.member.Confirmed;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.engine.readings.QuotedReading;
import io.rebarwatch.engine.structure.Limits;
import io.rebarwatch.engine.treatments.Repair;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The alert conditions of a member's limit states. Only what is established can be critical: a
 * measured crack, or a loss of strength on which the action rests.
 *
 * @param margin the share by which every limit is tightened, to keep an alert from flapping
 */
record LimitStateRules(Limits limits, MemberAssessment member, double margin) {
  Finding check(LimitStateType state) {
    return state.isMeasured() ? cracking() : strength(state);
  }

  private Finding cracking() {
    double limit = member.limitStates().cracking().limit();
    Double width = member.measuredCrackWidthMm();
    CrackSource source = member.measuredCrack();
    if (width == null || source == null || width < Figures.rounded(limit * (1 - margin))) {
      return outlook(LimitStateType.CRACKING);
    }
    return new Finding(
        Severity.CRITICAL,
        width,
        limit,
        () -> source.againstLimit(member.id(), width, limit),
        source.quoted(width).time());
  }

  private Finding strength(LimitStateType state) {
    if (!member.dependsOn(state)) {
      return Finding.none(
          state == LimitStateType.BOND && member.anchored()
              ? "The bars of " + member.id() + " are anchored, and need no bond."
              : "The " + state.limitName() + " limit no longer applies to " + member.id() + ".");
    }
    LimitStateAssessment figures = member.limitStates().of(state);
    double limit = figures.limit();
    double established = requireNonNull(confirmed().limitStates().of(state).established());
    boolean critical = established >= limit * (1 - margin);
    double value = critical ? Math.max(established, figures.value()) : figures.value();
    QuotedReading damage = confirmed().newestDamage();
    Instant read = damage == null ? member.newestMeasurement() : damage.time();
    Optional<Reason> call =
        member.reasons().stream().filter(reason -> reason.limitState() == state).findFirst();
    // The message below is about the main bars. A call that rests on loads, stirrups or pits
    // supplies its own message.
    Optional<Reason> notAboutBars =
        call.filter(
            reason ->
                reason.line() == Line.LOADS
                    || reason.readings().stream()
                        .anyMatch(
                            one ->
                                one.type() == EventType.STIRRUP_LOSS
                                    || one.type() == EventType.PIT_DEPTH));
    if (critical && notAboutBars.isPresent()) {
      return new Finding(Severity.CRITICAL, value, limit, notAboutBars.get()::message, read);
    }
    if (!critical && (value < limit * (1 - margin) || member.restsOnPrior())) {
      return call.map(reason -> new Finding(Severity.WARNING, value, limit, reason::message, read))
          .orElseGet(() -> outlook(state));
    }
    return new Finding(
        critical ? Severity.CRITICAL : Severity.WARNING,
        value,
        limit,
        () ->
            "The estimated %s of %s is %s, at or over the limit of %s. %s"
                .formatted(
                    state.symptom(),
                    member.id(),
                    state.text(value, limit),
                    state.text(limit),
                    critical
                        ? whatConfirms()
                        : call.filter(reason -> reason.line() == Line.STEEL)
                            .map(Reason::message)
                            .orElseGet(() -> whatIsAssumed(state))),
        read);
  }

  private String whatConfirms() {
    QuotedReading damage = confirmed().newestDamage();
    Repair repair = member.lastRepair();
    if (damage == null && repair == null) {
      return "The measured steel confirms it.";
    }
    return damage == null
        ? "That much was left by the repair on " + Figures.date(requireNonNull(repair).time()) + "."
        : "The newest reading that confirms it is " + damage.text() + ".";
  }

  private String whatIsAssumed(LimitStateType state) {
    QuotedReading damage = confirmed().newestDamage();
    Instant icorr = member.evidence().latestIcorr();
    return "This is not confirmed: %s, and the figure %s. Only a measurement of the %s can settle it."
        .formatted(
            damage == null
                ? "no crack or new steel loss has been measured"
                : "damage such as %s does not show that much".formatted(damage.text()),
            icorr != null && member.corrosionRate() != null
                ? "rests on icorr readings, the last on %s, and on age and exposure"
                    .formatted(Figures.date(icorr))
                : "is assumed from age and exposure",
            state == LimitStateType.SHEAR ? "stirrups" : "bars");
  }

  /**
   * Warns of too low a reliability or too short a remaining life, for any limit state. The warning
   * needs evidence of corrosion. Age, exposure and a loss that a repair left are not enough.
   */
  private Finding outlook(LimitStateType state) {
    LimitStateAssessment figures = member.limitStates().of(state);
    double reliability = figures.leading(state).reliability();
    double life = figures.life(state).years().median();
    double minReliability = limits.minReliabilityOrDefault();
    double minLife = limits.minRemainingLifeOrDefault();
    double minReliabilityWithMargin = minReliability + margin * (1 - minReliability);
    boolean unreliable = reliability < minReliabilityWithMargin;
    boolean shortLived = life < Math.min(minLife * (1 + margin), Figures.HORIZON_YEARS);
    if ((unreliable || shortLived) && !member.showsCorrosion()) {
      return Finding.unsupported(member.id());
    }
    Supplier<String> message = () -> outlookMessage(state, minReliability, minLife);
    Instant latest = member.newestMeasurement();
    return shortLived && !unreliable
        ? new Finding(Severity.WARNING, life, minLife, message, latest)
        : new Finding(Finding.warningIf(unreliable), reliability, minReliability, message, latest);
  }

  private String outlookMessage(LimitStateType state, double minReliability, double minLife) {
    LimitStateAssessment figures = member.limitStates().of(state);
    double reliability = figures.leading(state).reliability();
    ShorterLife shorter = figures.life(state);
    double life = shorter.years().median();
    String weibull =
        "The Weibull reliability of "
            + member.id()
            + ", the share of like members still in service at its "
            + state.symptom()
            + ",";
    String gamma =
        "The chance that the "
            + state.symptom()
            + " of "
            + member.id()
            + " is within its limit of "
            + state.text(figures.limit());
    String reliabilityText =
        Figures.beside(reliability, minReliability)
            + (reliability < minReliability
                ? ", below the required " + Figures.limit(minReliability)
                : "");
    String lifeText =
        Figures.lifeBeside(life, minLife)
            + (life < minLife
                ? ", under the required " + Figures.yearsBeside(minLife, minLife)
                : "");
    return figures.leadingModel(state).pick(weibull, gamma)
        + " is "
        + reliabilityText
        + ", and its median remaining life by "
        + shorter.source().label()
        + " is "
        + lifeText
        + ".";
  }

  private Confirmed confirmed() {
    return requireNonNull(member.confirmed());
  }
}
