package io.rebarwatch.service.ingest.parsing;

import org.jspecify.annotations.Nullable;

/** Why an event that was stored may not count as its sender expects. */
public enum Doubt {
  /** A repair whose extent is neither of the two words. */
  UNKNOWN_EXTENT,
  /** A loss of the main bars whose other fields speak of stirrups. */
  STIRRUPS_AS_BARS,
  /** An event that is on record already, and retracted. */
  REPEATS_RETRACTED;

  public static @Nullable Doubt about(Event event) {
    return ContentFields.hasUnknownExtent(event)
        ? UNKNOWN_EXTENT
        : ContentFields.mayBeOfStirrups(event) ? STIRRUPS_AS_BARS : null;
  }
}
