package io.rebarwatch.engine.decisions;

import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.evidence.MemberEvidence;
import io.rebarwatch.engine.lifetime.LimitStateAssessment;
import io.rebarwatch.engine.lifetime.LimitStateType;
import io.rebarwatch.engine.lifetime.Symptom;
import io.rebarwatch.engine.member.MemberAssessment;
import io.rebarwatch.engine.member.MemberAssessor;
import io.rebarwatch.engine.member.MemberForecast;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.StructureDefinition;
import java.time.LocalDate;

/** One member from a given day on, as the live assessment and forecast give it. */
record MemberOutlook(MemberAssessment assessment, MemberForecast forecast) {

  static MemberOutlook of(
      StructureDefinition structure, Member member, MemberEvidence evidence, LocalDate day) {
    return new MemberOutlook(
        MemberAssessor.assess(structure, member, evidence, day),
        MemberAssessor.forecast(structure, member, evidence, day));
  }

  LimitStateAssessment figures(LimitStateType state) {
    return assessment.limitStates().of(state);
  }

  /** The reliability by the leading lifetime model. */
  double reliability(LimitStateType state, int yearsAhead) {
    Symptom symptom = year(yearsAhead).limitStates().of(state);
    return figures(state)
        .leadingModel(state)
        .pick(symptom.weibullReliability(), symptom.gammaReliability());
  }

  Quantiles symptom(LimitStateType state, int yearsAhead) {
    return year(yearsAhead).limitStates().of(state).value();
  }

  Quantiles xpPercent(int yearsAhead) {
    return year(yearsAhead).xpPercent();
  }

  private MemberForecast.Year year(int ahead) {
    return forecast.years().get(Math.min(ahead, forecast.years().size() - 1));
  }
}
