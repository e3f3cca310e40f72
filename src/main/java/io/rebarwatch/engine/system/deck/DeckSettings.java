package io.rebarwatch.engine.system.deck;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Values;
import org.jspecify.annotations.Nullable;

/** How a deck is analysed. Every field is optional. */
public record DeckSettings(
    @Meaning(
            "Whether the model uncertainties act on all load effects, or on the traffic factor alone, which gives a higher beta")
        @Values(byDefault = "effects")
        @Nullable ModelUncertainty modelUncertainty,
    @Meaning("The plastic torque of every girder and crossbeam. 0 is on the safe side")
        @Values(min = 1, max = 1e6, orExactly = 0, unit = "kNm", byDefault = "0")
        @Nullable Double plasticTorqueKnm,
    @Meaning("The cracked torsional stiffness GJ, for the incremental method")
        @Values(min = 1, max = 1e9, unit = "kNm2", byDefault = "200000")
        @Nullable Double torsionalStiffnessKnm2,
    @Meaning("The stress that a sound bar's bond can hold, over its yield stress")
        @Values(min = 1, max = 5, byDefault = "1")
        @Nullable Double bondReserve,
    @Meaning("The elements of each span. Supports, crossbeams and cut-offs add further nodes")
        @Values(min = 6, max = 24, byDefault = "12")
        @Nullable Integer divisionsPerSpan,
    @Meaning("The period of the beta curve and of robustness. The live beta is for one year")
        @Values(min = 0.25, max = 200, unit = "years", byDefault = "1")
        @Nullable Double periodYears,
    @Meaning("The chance of collapse that is accepted from one inspection to the next")
        @Values(min = 1e-12, max = 0.5, byDefault = "1e-5")
        @Nullable Double allowedFailureProbability) {
  static final Fields<DeckSettings> FIELDS = Fields.of(DeckSettings.class);

  static final DeckSettings DEFAULT = FIELDS.blank();

  /** Where the ratio of the two model uncertainties acts. */
  public enum ModelUncertainty {
    /** On every capacity, so against dead load and traffic alike. */
    EFFECTS,
    /** On the traffic factor at collapse alone, which gives a higher beta. */
    FACTOR
  }

  public DeckSettings {
    FIELDS.checkAll(
        modelUncertainty,
        plasticTorqueKnm,
        torsionalStiffnessKnm2,
        bondReserve,
        divisionsPerSpan,
        periodYears,
        allowedFailureProbability);
  }

  double plasticTorqueOrDefault() {
    return FIELDS.orDefault("plasticTorqueKnm", plasticTorqueKnm);
  }

  double bondReserveOrDefault() {
    return FIELDS.orDefault("bondReserve", bondReserve);
  }

  double periodOrDefault() {
    return FIELDS.orDefault("periodYears", periodYears);
  }

  double allowedOrDefault() {
    return FIELDS.orDefault("allowedFailureProbability", allowedFailureProbability);
  }
}
