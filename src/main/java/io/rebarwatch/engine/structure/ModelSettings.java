package io.rebarwatch.engine.structure;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.Meaning;
import io.rebarwatch.engine.common.Values;
import org.jspecify.annotations.Nullable;

/** Choices among the models, and overrides of their defaults. Every field is optional. */
public record ModelSettings(
    @Meaning("Measured properties, in place of those that follow from the concrete's strength")
        @Nullable MaterialSettings materials,
    @Meaning("How steel turns into rust") @Nullable RustSettings rust,
    @Meaning("Which model gives the crack width") @Nullable CrackingSettings cracking,
    @Meaning(
            "The thick-walled cylinder behind the default crack width and the moment. The defaults follow the example of Chen and Nepal (2020); no creep is assumed")
        @Values(
            byDefault =
                "softening=linear, reportedWidth=all_cracks, creepCoefficient=0, fractureEnergyNPerMm=0.096, aggregateSizeMm=25")
        @Nullable CylinderSettings capacityCylinder,
    @Meaning(
            "The thick-walled cylinder behind the bond strength. The defaults follow the example of Chen and Nepal (2015)")
        @Values(
            byDefault =
                "softening=bilinear, reportedWidth=one_crack, creepCoefficient=2, fractureEnergyNPerMm=0.2, aggregateSizeMm=20")
        @Nullable CylinderSettings bondCylinder,
    @Meaning("The model of bond strength. Its defaults are assumed") @Nullable BondSettings bond,
    @Meaning("The model of the residual moment") @Nullable FlexureSettings flexure,
    @Meaning("The Weibull and gamma models of reliability and remaining life")
        @Nullable LifetimeSettings lifetime,
    @Meaning(
            "The priors and errors of the estimate of mass loss. Its defaults are assumed, and the calculators do not use it")
        @Nullable EstimatorSettings estimator,
    @Meaning("How surveys and treatments count. Its defaults are assumed")
        @Nullable SurveySettings surveys) {
  public static final Fields<ModelSettings> FIELDS = Fields.of(ModelSettings.class);

  public static final ModelSettings DEFAULT = FIELDS.blank();

  public MaterialSettings materialsOrDefault() {
    return requireNonNullElse(materials, MaterialSettings.DEFAULT);
  }

  public RustSettings rustOrDefault() {
    return requireNonNullElse(rust, RustSettings.DEFAULT);
  }

  public CrackingSettings crackingOrDefault() {
    return requireNonNullElse(cracking, CrackingSettings.DEFAULT);
  }

  public CylinderSettings capacityCylinderOrDefault() {
    return requireNonNullElse(capacityCylinder, CylinderSettings.DEFAULT);
  }

  public CylinderSettings bondCylinderOrDefault() {
    return requireNonNullElse(bondCylinder, CylinderSettings.DEFAULT);
  }

  public BondSettings bondOrDefault() {
    return requireNonNullElse(bond, BondSettings.DEFAULT);
  }

  public FlexureSettings flexureOrDefault() {
    return requireNonNullElse(flexure, FlexureSettings.DEFAULT);
  }

  public EstimatorSettings estimatorOrDefault() {
    return requireNonNullElse(estimator, EstimatorSettings.DEFAULT);
  }

  public LifetimeSettings lifetimeOrDefault() {
    return requireNonNullElse(lifetime, LifetimeSettings.DEFAULT);
  }
}
