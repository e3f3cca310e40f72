package io.rebarwatch.service.devices;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.service.devices.channels.Channel;
import io.rebarwatch.service.devices.channels.ChannelReader;
import io.rebarwatch.service.devices.channels.DeviceDefinition;
import io.rebarwatch.service.devices.channels.DeviceReading;
import io.rebarwatch.service.devices.channels.Series;
import io.rebarwatch.service.devices.channels.Tally;
import io.rebarwatch.service.devices.formats.Format;
import io.rebarwatch.service.devices.formats.MessageClock;
import io.rebarwatch.service.devices.formats.SourceDefinition;
import io.rebarwatch.service.devices.formats.Uplink;
import io.rebarwatch.service.devices.formats.UplinkReader;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.testing.Fixtures;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Invented messages of devices, and the way from their bytes to events without a service. */
public final class Messages {
  private static final List<Series> USUAL_FIELDS =
      Series.of(
          "any",
          new DeviceDefinition(
              "any",
              Stream.of(
                      "'field': '/potentiometer_position/value', 'scale': 0.01",
                      "'field': '/analog_input_1', 'records': '/history', 'time': '/timestamp', 'baseline': 4",
                      "'field': '/crack', 'unit': 'm'",
                      "'field': '/width'",
                      "'field': '/Crack1'",
                      "'field': '/value'",
                      "'field': '/DATALOG2'")
                  .map(fields -> RecordBinder.bind(channel("s", fields), Channel.class))
                  .toList()));

  private Messages() {}

  /** A channel of crack widths in mm on the member g1, with these fields as well or instead. */
  public static ObjectNode channel(String structure, String fields) {
    return Fixtures.object(
            "{'field': '/width', 'member': 'g1', 'type': 'crack_width', 'unit': 'mm', 'structure': '"
                + structure
                + "'}")
        .setAll(Fixtures.object("{" + fields + "}"));
  }

  public static ObjectNode device(String source, JsonNode... channels) {
    ObjectNode device = Fixtures.object("{}").put("source", source);
    device.putArray("channels").addAll(List.of(channels));
    return device;
  }

  /** An uplink of ChirpStack 4. */
  public static ObjectNode chirpstack(String device, Object time, int counter, Object width) {
    return Fixtures.object(
        "{'time': '%s', 'deviceInfo': {'devEui': '%s'}, 'fCnt': %d, 'data': 'AQI=', 'object': {'width': %s, 'battery': 3.6}}"
            .formatted(time, device, counter, width));
  }

  /** A file in {@code src/test/resources/devices}. */
  public static String file(String name) {
    return Fixtures.resource("/devices/" + name + ".json");
  }

  /**
   * Every event that channels on the test files' fields make of the bytes. Refusals are passed
   * over.
   */
  public static List<Event> events(Format format, byte[] bytes, Instant now) {
    boolean own = format == Format.JSON;
    SourceDefinition source =
        new SourceDefinition(
            format,
            own ? "/sensor" : null,
            own ? "/time" : null,
            null,
            null,
            "Europe/Berlin",
            null);
    List<Event> events = new ArrayList<>();
    for (UplinkReader.Part part : new UplinkReader(source).read(bytes)) {
      if (part.uplink() == null) {
        continue;
      }
      // A waiting message is stored and read back.
      Uplink stored = Json.read(Json.write(part.uplink()), Uplink.class);
      Tally tally = new Tally();
      for (DeviceReading reading :
          ChannelReader.read(stored, USUAL_FIELDS, new MessageClock(source), now, tally)) {
        try {
          events.add(reading.event(1, now));
        } catch (RefusedException e) {
          tally.refuse(e.refusal());
        }
      }
    }
    return events;
  }
}
