package io.rebarwatch.engine.physics;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.structure.MaterialSettings;
import io.rebarwatch.engine.structure.Member;

/**
 * A member's material properties in MPa: as stated, or else from the concrete's strength fc.
 *
 * <pre>
 * Eurocode 2, from memory             ft = 0.3 fc^(2/3); over 50 MPa 2.12 ln(1 + (fc + 8)/10)
 *                                     Ec = 22000 ((fc + 8)/10)^0.3
 * Chen and Nepal (2020), as printed   ft = 0.69 sqrt(fc)      Ec = 4400 fc^0.516
 * </pre>
 */
public record Materials(
    double tensileStrengthMpa,
    double elasticModulusMpa,
    double poissonRatio,
    double steelModulusMpa) {

  static Materials of(Member member) {
    MaterialSettings given = member.modelOrDefault().materialsOrDefault();
    double fc = member.concrete().strengthMpa();
    boolean paper =
        MaterialSettings.FIELDS.orDefault("formulas", given.formulas())
            == MaterialSettings.Formulas.CAPACITY_PAPER;
    return new Materials(
        requireNonNullElse(
            given.tensileStrengthMpa(), paper ? 0.69 * Math.sqrt(fc) : eurocodeTensileMpa(fc)),
        requireNonNullElse(
            given.elasticModulusMpa(),
            paper ? 4400 * Math.pow(fc, 0.516) : 22_000 * Math.pow((fc + 8) / 10, 0.3)),
        MaterialSettings.FIELDS.orDefault("poissonRatio", given.poissonRatio()),
        MaterialSettings.FIELDS.orDefault("steelModulusMpa", given.steelModulusMpa()));
  }

  static double eurocodeTensileMpa(double fc) {
    return fc <= 50 ? 0.3 * Math.cbrt(fc * fc) : 2.12 * Math.log1p((fc + 8) / 10);
  }
}
