package io.rebarwatch.engine.judgement;

/** What to do about a member or a structure, the most urgent first. */
public enum Action {
  /** Its strength is shown to be past a limit. */
  ACT_NOW,
  /** Its strength may be past a limit: check the bars, or their anchorage and laps. */
  VERIFY,
  /** It is damaged beyond what the owner accepts. */
  REPAIR,
  /** It corrodes, or soon will. */
  PLAN_REPAIR,
  /** It has never been read, or is past its next inspection. */
  INSPECT,
  MONITOR;

  /** What the action asks of the owner. */
  public String advice() {
    return switch (this) {
      case ACT_NOW -> "Have an engineer decide now whether to limit its load, prop it or close it.";
      case VERIFY ->
          "It may be too weak, but that is not shown by measurement. Check it as its reasons say.";
      case REPAIR -> "Its damage is past what is accepted.";
      case PLAN_REPAIR ->
          "It corrodes, or soon will. Nothing is confirmed to be past its limit yet.";
      case INSPECT -> "Inspect it before deciding on any repair.";
      case MONITOR -> "Go on reading it.";
    };
  }

  /** True if this action is as urgent as the other, or more urgent. */
  public boolean isAtLeast(Action other) {
    return compareTo(other) <= 0;
  }
}
