package io.rebarwatch.service.devices;

import io.rebarwatch.service.devices.formats.MessageClock;
import io.rebarwatch.service.devices.formats.SourceDefinition;
import io.rebarwatch.service.devices.formats.UplinkReader;
import io.rebarwatch.service.platform.database.Row;
import io.rebarwatch.service.platform.json.Json;
import java.sql.SQLException;

/** A stored source, ready to read messages. */
record DeviceSource(long key, String id, UplinkReader reader, MessageClock clock) {
  static DeviceSource of(Row row) throws SQLException {
    SourceDefinition definition = Json.read(row.text("definition"), SourceDefinition.class);
    return new DeviceSource(
        row.number("key"),
        row.text("id"),
        new UplinkReader(definition),
        new MessageClock(definition));
  }
}
