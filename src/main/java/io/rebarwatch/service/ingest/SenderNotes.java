package io.rebarwatch.service.ingest;

import io.rebarwatch.service.ingest.parsing.Doubt;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Tells a sender which of its events do not count as it may expect, and what to do about it. */
public final class SenderNotes {
  private SenderNotes() {}

  /**
   * A note on each count that is not 0.
   *
   * @param retracted how many new events fell under an existing retraction
   * @param unmatched how many retractions match no event
   * @param doubts how many events raise each doubt
   */
  public static List<String> of(long retracted, long unmatched, Map<Doubt, Long> doubts) {
    List<String> notes = new ArrayList<>();
    if (retracted > 0) {
      notes.add(
          (retracted == 1 ? "1 event falls" : retracted + " events fall")
              + " under an existing retraction: stored, but not counted in any assessment. A retraction of a sensor's span covers"
              + " whatever is sent for that span later, so send corrected readings under another sensor name, and retire that"
              + " name when they end. Where one id was retracted, send the corrected event with a new id.");
    }
    if (unmatched > 0) {
      notes.add(
          (unmatched == 1 ? "1 retraction matches" : unmatched + " retractions match")
              + " nothing so far. Check the id, or the member, sensor and dates; letter case matters."
              + " A retraction is kept, and withdraws any matching event that arrives later.");
    }
    long unknownExtents = doubts.getOrDefault(Doubt.UNKNOWN_EXTENT, 0L);
    if (unknownExtents > 0) {
      notes.add(
          (unknownExtents == 1 ? "1 repair has" : unknownExtents + " repairs have")
              + " an extent that is neither patch nor full. The text is kept, but has no effect: a repair that leaves no loss counts as full, and any other as a patch."
              + " If that is wrong, retract the repair and send it again with the extent patch or full.");
    }
    long stirrups = doubts.getOrDefault(Doubt.STIRRUPS_AS_BARS, 0L);
    if (stirrups > 0) {
      notes.add(
          (stirrups == 1 ? "1 xp event mentions" : stirrups + " xp events mention")
              + " a stirrup, a link or a tie, but xp counts as a loss of the main bars. If the stirrups were measured, retract it and send it with the type stirrup_loss.");
    }
    long repeats = doubts.getOrDefault(Doubt.REPEATS_RETRACTED, 0L);
    if (repeats > 0) {
      notes.add(
          (repeats == 1 ? "1 event is" : repeats + " events are")
              + " on record already, but retracted, and sending it again does not make it count. For it to count, give it another time or a new id.");
    }
    return notes;
  }
}
