package io.rebarwatch.engine.physics;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.structure.CylinderSettings;
import io.rebarwatch.engine.structure.CylinderSettings.ReportedWidth;
import io.rebarwatch.engine.structure.CylinderSettings.Softening;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.ModelSettings;

/**
 * How the cover breaks: a cylinder's settings with every default filled in. The widths are those of
 * the CEB-FIP Model Code 1990 (from memory); the stretch is rebuilt.
 *
 * <pre>
 * ultimate width = stretch x aF Gf/ft      knee / ultimate = (2 - 0.15 aF) / aF
 * aF = 8, 7, 5 for aggregate of 8, 16, 32 mm
 * </pre>
 */
public record Fracture(
    Softening softening,
    ReportedWidth reportedWidth,
    double creepCoefficient,
    double fractureEnergyNPerMm,
    double aggregateSizeMm,
    int crackCount,
    double ultimateWidthMm,
    double kneeWidthMm) {

  /** As in Chen and Nepal (2020): linear softening, no creep, all cracks' widths together. */
  static Fracture capacitySetting(Member member, Materials materials) {
    return of(
        "capacityCylinder",
        member.modelOrDefault().capacityCylinderOrDefault(),
        false,
        member,
        materials);
  }

  /**
   * As in Chen and Nepal (2015): bilinear softening, creep, one crack's width. Stretching the
   * softening by the number of cracks is rebuilt, from their ultimate width of 1.5 mm.
   */
  static Fracture bondSetting(Member member, Materials materials) {
    return of(
        "bondCylinder", member.modelOrDefault().bondCylinderOrDefault(), true, member, materials);
  }

  private static Fracture of(
      String cylinder,
      CylinderSettings given,
      boolean stretchedByCracks,
      Member member,
      Materials materials) {
    CylinderSettings usual = ModelSettings.FIELDS.defaultOf(cylinder, CylinderSettings.class);
    double aggregate = requireNonNullElse(given.aggregateSizeMm(), usual.aggregateSizeMm());
    double energy = requireNonNullElse(given.fractureEnergyNPerMm(), usual.fractureEnergyNPerMm());
    int cracks = crackCount(given, member, aggregate);
    double ultimate =
        ultimateWidthMm(given, stretchedByCracks ? cracks : 1, aggregate, energy, materials);
    return new Fracture(
        requireNonNullElse(given.softening(), usual.softening()),
        requireNonNullElse(given.reportedWidth(), usual.reportedWidth()),
        requireNonNullElse(given.creepCoefficient(), usual.creepCoefficient()),
        energy,
        aggregate,
        cracks,
        ultimate,
        kneeWidthRatio(given, aggregate) * ultimate);
  }

  /**
   * The number of cracks at a spacing of three aggregate sizes, before rounding (Chen and Nepal
   * 2020, as printed).
   */
  public static double cracksAround(Member member, double aggregateSizeMm) {
    double outerRadius = member.bars().diameterMm() / 2 + member.coverMm();
    return 2 * Math.PI * outerRadius / (3 * aggregateSizeMm);
  }

  private static int crackCount(CylinderSettings given, Member member, double aggregate) {
    return CylinderSettings.FIELDS.orDefault(
            "crackCountFromAggregate", given.crackCountFromAggregate())
        ? (int) Math.max(2, Math.round(cracksAround(member, aggregate)))
        : CylinderSettings.FIELDS.orDefault("crackCount", given.crackCount());
  }

  private static double ultimateWidthMm(
      CylinderSettings given, double stretch, double aggregate, double energy, Materials concrete) {
    double byCode = aggregateFactor(aggregate) * energy / concrete.tensileStrengthMpa();
    return requireNonNullElse(
        given.ultimateWidthMm(), requireNonNullElse(given.widthStretch(), stretch) * byCode);
  }

  private static double kneeWidthRatio(CylinderSettings given, double aggregate) {
    return requireNonNullElse(given.kneeWidthRatio(), 2 / aggregateFactor(aggregate) - 0.15);
  }

  /** aF, on the straight line through the model code's three values. */
  private static double aggregateFactor(double aggregateSizeMm) {
    return 9 - Math.max(8, Math.min(32, aggregateSizeMm)) / 8;
  }
}
