package io.rebarwatch.engine.structure;

import static java.util.Objects.requireNonNullElse;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Require;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a section that cannot be built. The checks are loose on purpose: bars may lie in several
 * layers, and a real member that is merely unusual gets a warning from the models instead.
 */
final class SectionFit {
  /** Five times the 4% of Eurocode 2, and more than bars with any gaps between them can reach. */
  private static final double MOST_STEEL = 0.2;

  private SectionFit() {}

  /** A section has either a width and a height, or a diameter. */
  static void checkOutline(
      MemberKind kind,
      @Nullable Double widthMm,
      @Nullable Double heightMm,
      @Nullable Double diameterMm) {
    if (diameterMm == null && (widthMm == null || heightMm == null)) {
      throw new InvalidInputException(
          widthMm == null ? "widthMm" : "heightMm",
          kind == MemberKind.COLUMN ? "is required, unless diameterMm is given" : "is required");
    }
    if (diameterMm != null && kind == MemberKind.BEAM) {
      throw new InvalidInputException(
          "diameterMm",
          "is for a circular column; set kind to column, or clear it and give a width and a height");
    }
    if (diameterMm != null && (widthMm != null || heightMm != null)) {
      throw new InvalidInputException(
          "diameterMm", "cannot go with widthMm or heightMm; leave those out for a circle");
    }
  }

  static void checkCover(double heightMm, double coverMm, Bars bars) {
    if (coverMm + bars.diameterMm() >= heightMm) {
      throw new InvalidInputException(
          "coverMm",
          "plus the bar's diameter must be less than the section's height, "
              + Require.plain(heightMm));
    }
  }

  static void checkFlange(double widthMm, double heightMm, Member.Flange flange) {
    if (flange.widthMm() < widthMm) {
      throw new InvalidInputException(
          "flange.widthMm", "must be at least the web's widthMm, " + Require.plain(widthMm));
    }
    if (flange.depthMm() > heightMm) {
      throw new InvalidInputException(
          "flange.depthMm", "must be at most heightMm, " + Require.plain(heightMm));
    }
  }

  /** The bars must fit beside {@code otherSteelMm2} in concrete of this width and height. */
  static void checkBars(
      String field, Bars bars, double otherSteelMm2, double widthMm, double heightMm) {
    if (bars.diameterMm() >= Math.min(widthMm, heightMm)) {
      throw new InvalidInputException(
          field + ".diameterMm",
          "must be less than the section's width and height, "
              + Require.plain(Math.min(widthMm, heightMm)));
    }
    double share = (bars.areaMm2() + otherSteelMm2) / (widthMm * heightMm);
    if (share > MOST_STEEL) {
      throw new InvalidInputException(
          field + ".count",
          "would fill "
              + Require.plain(Math.ceil(100 * share))
              + "% of the section with steel, and at most 20% fits; check the count, the diameter"
              + " and that sizes are in mm");
    }
  }

  static void checkStirrups(double widthMm, Stirrups stirrups) {
    if (stirrups.legCount() * stirrups.diameterMm() >= widthMm) {
      throw new InvalidInputException(
          "stirrups.legs",
          "times the stirrups' diameter must be less than widthMm, " + Require.plain(widthMm));
    }
  }

  static void checkDepths(
      double heightMm,
      double coverMm,
      Bars bars,
      @Nullable Bars compressionBars,
      FlexureSettings flexure) {
    double depth = effectiveDepthMm(heightMm, coverMm, bars, flexure);
    if (depth >= heightMm) {
      throw new InvalidInputException(
          "model.flexure.effectiveDepthMm",
          "must be less than heightMm, " + Require.plain(heightMm));
    }
    if (compressionBars != null && compressionDepthMm(coverMm, compressionBars, flexure) >= depth) {
      throw new InvalidInputException(
          flexure.compressionDepthMm() == null
              ? "compressionBars"
              : "model.flexure.compressionDepthMm",
          "must lie above the main bars, which are "
              + Require.plain(depth)
              + " mm deep; check coverMm and model.flexure.compressionDepthMm");
    }
  }

  static double effectiveDepthMm(
      double heightMm, double coverMm, Bars bars, FlexureSettings flexure) {
    return requireNonNullElse(
        flexure.effectiveDepthMm(), heightMm - coverMm - bars.diameterMm() / 2);
  }

  static double compressionDepthMm(double coverMm, Bars bars, FlexureSettings flexure) {
    return requireNonNullElse(flexure.compressionDepthMm(), coverMm + bars.diameterMm() / 2);
  }
}
