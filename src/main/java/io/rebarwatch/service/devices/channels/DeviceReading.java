package io.rebarwatch.service.devices.channels;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.service.devices.formats.MessageClock;
import io.rebarwatch.service.ingest.parsing.Event;
import io.rebarwatch.service.ingest.parsing.EventParser;
import io.rebarwatch.service.ingest.parsing.Refusal;
import io.rebarwatch.service.ingest.parsing.RefusedException;
import io.rebarwatch.service.platform.database.Columns;
import io.rebarwatch.service.platform.json.Json;
import java.time.Instant;
import java.util.HexFormat;

/**
 * One raw value of a device, with the channel that takes it.
 *
 * @param content a hash that is equal for two copies of one reading
 * @param timeMayDiffer true if a repeat may come with a slightly different time
 */
public record DeviceReading(
    Series series,
    Series.Period period,
    MessageClock.Time time,
    long content,
    boolean timeMayDiffer,
    double raw,
    boolean simulated) {
  /**
   * The event, or throws {@link RefusedException} with a message that names the field.
   *
   * @param revision of the device
   */
  public Event event(int revision, Instant now) {
    Channel channel = period.channel();
    ObjectNode json =
        Json.object()
            .put("id", eventId(revision))
            .put("structure", channel.structure())
            .put("member", channel.member())
            .put("sensor", period.conversion().sensor())
            .put("type", channel.type().jsonName())
            .put("value", channel.convert(raw))
            .put("unit", channel.unit())
            .putPOJO("time", time.measured())
            .put("device", series.device())
            .put("raw", raw);
    if (channel.depthMm() != null) {
      json.put("depthMm", channel.depthMm());
    }
    if (time.wrongClock()) {
      json.put("deviceTime", time.written().toString());
    }
    if (simulated) {
      json.put("simulated", true);
    }
    try {
      return EventParser.parse(json, now);
    } catch (RefusedException e) {
      Refusal refusal = e.refusal();
      throw new RefusedException(
          refusal.reason(),
          channel.field(),
          "%s is %s, which gives a reading whose %s"
              .formatted(channel.field(), Require.plain(raw), refusal.message()));
    }
  }

  /**
   * The id of the reading's event. A message that is read again after a restore gives the same id.
   * A corrected channel has a new revision, and so gives a new id.
   */
  public String eventId(int revision) {
    return HexFormat.of().toHexDigits(series.hash())
        + "-"
        + Long.toHexString(Columns.micros(time.measured()))
        + "-"
        + Long.toHexString(content)
        + "-"
        + revision;
  }
}
