package io.rebarwatch.engine.structure;

import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Require;
import org.jspecify.annotations.Nullable;

/** Refuses a column whose bars cannot be spread round it in one ring. */
final class ColumnFit {
  private ColumnFit() {}

  static void checkUnused(String field, @Nullable Object value) {
    if (value != null) {
      throw new InvalidInputException(
          field, "is not for a column, whose bars are all given in bars; leave it out");
    }
  }

  static void checkBars(
      Bars bars, double coverMm, double widthMm, double heightMm, boolean circular) {
    if (bars.count() < 4 || (!circular && bars.count() % 4 != 0)) {
      throw new InvalidInputException(
          "bars.count",
          circular
              ? "must be at least 4 in a column"
              : "must be a multiple of 4 in a rectangular column, with one bar in each corner");
    }
    double acrossMm = Math.min(widthMm, heightMm) - 2 * coverMm - bars.diameterMm();
    if (acrossMm < bars.diameterMm()) {
      throw new InvalidInputException(
          "coverMm",
          "leaves no room for bars on both sides of the column; check that sizes are in mm");
    }
    double spacingMm =
        circular ? acrossMm * Math.sin(Math.PI / bars.count()) : acrossMm / (bars.count() / 4.0);
    if (spacingMm < bars.diameterMm()) {
      throw new InvalidInputException(
          "bars.count",
          "is too many: bars of %s mm would lie %s mm apart, centre to centre, inside the cover. Check the count and the sizes"
              .formatted(Require.plain(bars.diameterMm()), Figures.decimal(spacingMm, 1)));
    }
  }
}
