package io.rebarwatch.engine.conditions;

/** What an alert is about. */
public enum AlertType {
  CRACKING,
  BOND,
  FLEXURE,
  CORROSION_RATE,
  CONFLICTING_EVIDENCE,
  SENSOR_SILENT,
  SENSOR_SUSPECT,
  SYSTEM_RELIABILITY,
  BRITTLE_FAILURE,
  INSPECTION_DUE,
  CORROSION_ONSET,
  SPALLING,
  SHEAR,
  HEAVY_LOSS,
  SPECIALIST_NEEDED;

  public boolean canBeCritical() {
    return switch (this) {
      case CRACKING, BOND, FLEXURE, SHEAR, SPALLING, HEAVY_LOSS, SYSTEM_RELIABILITY -> true;
      case CORROSION_RATE,
          CONFLICTING_EVIDENCE,
          SENSOR_SILENT,
          SENSOR_SUSPECT,
          BRITTLE_FAILURE,
          INSPECTION_DUE,
          CORROSION_ONSET,
          SPECIALIST_NEEDED ->
          false;
    };
  }

  /** True if {@link MemberRules} can raise this alert on a member. */
  boolean ofMember() {
    return switch (this) {
      case CRACKING,
          BOND,
          FLEXURE,
          CORROSION_RATE,
          CONFLICTING_EVIDENCE,
          BRITTLE_FAILURE,
          INSPECTION_DUE,
          CORROSION_ONSET,
          SPALLING,
          SHEAR,
          HEAVY_LOSS,
          SPECIALIST_NEEDED ->
          true;
      case SENSOR_SILENT, SENSOR_SUSPECT, SYSTEM_RELIABILITY -> false;
    };
  }
}
