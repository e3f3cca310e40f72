package io.rebarwatch.service.imports.files;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;

/** A spreadsheet's dates: days since its epoch, with the time of day as the fraction. */
public final class SerialDates {
  private static final double MILLIS_A_DAY = 86_400_000;

  private SerialDates() {}

  /**
   * Converts a serial date to the millisecond, or to the second if the number has too few digits
   * for more. Dates before March 1900 are not converted correctly.
   */
  public static LocalDateTime toTime(BigDecimal serial, boolean from1904) {
    long millis = Math.round(serial.doubleValue() * MILLIS_A_DAY);
    long step = serial.scale() < 9 ? 1000 : 1;
    LocalDate epoch = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    return epoch
        .atStartOfDay()
        .plus(Math.floorDiv(millis + step / 2, step) * step, ChronoUnit.MILLIS);
  }
}
