package io.rebarwatch.service.devices;

import static java.util.Objects.requireNonNull;

import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.devices.channels.ChannelReader;
import io.rebarwatch.service.devices.channels.DeviceDefinition;
import io.rebarwatch.service.devices.channels.DeviceReading;
import io.rebarwatch.service.devices.channels.Series;
import io.rebarwatch.service.devices.channels.Tally;
import io.rebarwatch.service.devices.formats.Uplink;
import io.rebarwatch.service.ingest.parsing.ContentFields;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a definition would make of a device's last message. Nothing is stored.
 *
 * @param readings the newest few of each field
 * @param notes why a field gives no reading, or why a reading would not count
 */
public record Preview(List<PreviewReading> readings, List<String> notes) {
  private static final int MOST_OF_A_FIELD = 3;

  /** One reading, in its type's standard unit. */
  public record PreviewReading(
      String field,
      double raw,
      String structure,
      String member,
      EventType type,
      double value,
      String unit,
      Instant time) {}

  static Preview of(
      String id,
      DeviceDefinition definition,
      DeviceSource source,
      @Nullable DeviceView device,
      List<String> aboutMembers) {
    List<String> notes = new ArrayList<>(aboutMembers);
    Uplink message = device == null ? null : device.lastMessage();
    if (device == null || message == null) {
      notes.add("No message with data has come from this device yet.");
      return new Preview(List.of(), notes);
    }
    List<PreviewReading> readings = new ArrayList<>();
    for (Series series : Series.of(id, definition)) {
      Tally tally = new Tally();
      ChannelReader.read(
              message, List.of(series), source.clock(), requireNonNull(device.lastHeardAt()), tally)
          .stream()
          .sorted(
              Comparator.comparing((DeviceReading reading) -> reading.time().measured()).reversed())
          .limit(MOST_OF_A_FIELD)
          .forEach(
              reading -> {
                try {
                  readings.add(shown(reading));
                } catch (RefusedException e) {
                  tally.refuse(e.refusal());
                }
              });
      Optional.ofNullable(tally.problem()).ifPresent(notes::add);
    }
    return new Preview(readings, notes);
  }

  private static PreviewReading shown(DeviceReading reading) {
    Event event = reading.event(0, Instant.now());
    EventType type = event.source().type();
    return new PreviewReading(
        reading.period().channel().field(),
        reading.raw(),
        event.structure(),
        event.source().member(),
        type,
        event.value(),
        ContentFields.storedUnit(type, event.details()),
        event.time());
  }
}
