package io.rebarwatch.engine.member;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.estimate.Contradiction;
import io.rebarwatch.engine.estimate.Fault;
import io.rebarwatch.engine.evidence.MemberHistory;
import io.rebarwatch.engine.evidence.MemberSurveys;
import io.rebarwatch.engine.readings.Basis;
import io.rebarwatch.engine.structure.Warning;
import java.util.ArrayList;
import java.util.List;

/**
 * The warnings about a member's evidence, and about the range of its models. {@link
 * StrengthWarnings} has those about its strength.
 */
final class MemberWarnings {

  private MemberWarnings() {}

  static List<Warning> of(MemberModel model) {
    MemberSurveys surveys = model.surveys();
    MemberHistory history = model.history();
    double repaired = history.repairedMassLoss();
    List<Warning> warnings = new ArrayList<>();
    if (surveys.basis() == Basis.PRIOR) {
      warnings.add(
          new Warning(
              "no_observations",
              "Nothing has been measured on this member since it was built or repaired, so its"
                  + " corrosion since then is assumed from age and exposure. Only an inspection can confirm that, and no repair is advised on it."));
    }
    // Under a working cathodic protection, only a loss measured on the wrong bar still matters. A
    // crack or an icorr reading that missed corrosion does not.
    List<Explanation> doubts =
        model.estimates().explanations().stream()
            .filter(one -> one.code() == Fault.XP_LOW || !surveys.isCathodicallyProtected())
            .toList();
    // The estimate takes no rate from stirrups or pits. Where they corrode, damage that it did not
    // expect is no contradiction.
    List<Contradiction> contradictions =
        model.estimates().full().contradictions().stream()
            .filter(one -> one.byLaterReadings() || !model.hasOwnAttack())
            .toList();
    ConflictMessage.of(
            history,
            doubts,
            contradictions,
            surveys.conflicts(1 - model.estimates().probabilityPassive()))
        .ifPresent(message -> warnings.add(new Warning(MemberAssessment.CONFLICT, message)));
    history
        .lossWipedOut()
        .map(
            loss ->
                "The last repair left a loss of "
                    + Figures.percent(repaired)
                    + ", so the bars are taken to have been replaced. That sets aside "
                    + loss.text()
                    + ". If the old bars were kept, retract the repair and send it again with the loss that they have.")
        .ifPresent(message -> warnings.add(new Warning("bars_replaced", message)));
    AssumedSection.warning(model.physics().member(), model.evidence()).ifPresent(warnings::add);
    warnings.addAll(surveys.warnings());
    warnings.addAll(model.physics().warnings(model.massLoss(), repaired));
    return warnings;
  }
}
