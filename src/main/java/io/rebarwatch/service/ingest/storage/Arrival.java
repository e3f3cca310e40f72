package io.rebarwatch.service.ingest.storage;

import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.structures.LockedStructure;
import org.jspecify.annotations.Nullable;

/**
 * An incoming event, with the structure that it names, and whether that has no place for it yet.
 */
public record Arrival(Event event, LockedStructure structure, boolean isParked) {
  Arrival(Event event, LockedStructure structure) {
    this(
        event,
        structure,
        event.target() != null
            ? !structure.isDefined()
            : !structure.fits(event.source().member(), event.time()));
  }

  /** An event's identity: ids are unique within a structure. */
  record Key(long structureKey, String id) {
    /** Senders number their events, so a record's usual 31 * a + b would collide all the time. */
    @Override
    public int hashCode() {
      return Long.hashCode(structureKey * 0x9E3779B97F4A7C15L) ^ id.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && structureKey == key.structureKey && id.equals(key.id);
    }
  }

  /** A source's identity. */
  record SourceId(long structureKey, Event.Source source) {}

  Key key() {
    return new Key(structure.key(), event.id());
  }

  SourceId sourceId() {
    return new SourceId(structure.key(), event.source());
  }
}
