package io.rebarwatch.engine.evidence;

import io.rebarwatch.engine.readings.EventType;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The number of a member's readings in force, those from before the repair included.
 *
 * @param latest when the newest reading was measured, leaving out cover, which says nothing of
 *     corrosion
 * @param latestIcorr when icorr was last measured
 * @param latestXp when a steel loss was last measured
 * @param latestSpotReading when a person last took a reading, which is the last inspection
 */
public record EvidenceCounts(
    long crackWidth,
    long icorr,
    long xp,
    long cover,
    long carbonationDepth,
    long chloride,
    long halfCell,
    long spalling,
    long stirrupLoss,
    long pitDepth,
    @Nullable Instant latest,
    @Nullable Instant latestIcorr,
    @Nullable Instant latestXp,
    @Nullable Instant latestSpotReading) {
  public long count(EventType type) {
    return switch (type) {
      case CRACK_WIDTH -> crackWidth;
      case ICORR -> icorr;
      case XP -> xp;
      case STIRRUP_LOSS -> stirrupLoss;
      case PIT_DEPTH -> pitDepth;
      case COVER -> cover;
      case CARBONATION_DEPTH -> carbonationDepth;
      case CHLORIDE -> chloride;
      case HALF_CELL -> halfCell;
      case SPALLING -> spalling;
      case REPAIR, TREATMENT, SENSOR_OFFSET, SENSOR_RETIRED, RETRACTION -> 0;
    };
  }
}
