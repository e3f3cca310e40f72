package io.rebarwatch.service.devices;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.devices.channels.Channel;
import io.rebarwatch.service.devices.channels.DeviceDefinition;
import io.rebarwatch.service.devices.formats.Format;
import io.rebarwatch.service.devices.formats.Uplink;
import io.rebarwatch.service.platform.database.Sql;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import io.rebarwatch.service.platform.web.ProblemException;
import io.rebarwatch.service.structures.LockedStructure;
import io.rebarwatch.service.structures.StructureLocks;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Defines and removes devices. Each change is a revision, which keeps who made it. */
@Singleton
public class Devices {
  /** What saving a definition did. */
  public enum Change {
    CREATED,
    CHANGED,
    UNCHANGED
  }

  /** One definition that a device has had. */
  public record DeviceRevision(
      int revision, DeviceDefinition definition, @Nullable String changedBy, Instant changedAt) {}

  private record Stored(long key, int revision, boolean defined) {}

  private final Sql sql;
  private final DeviceSources sources;
  private final StructureLocks structures;

  Devices(Sql sql, DeviceSources sources, StructureLocks structures) {
    this.sql = sql;
    this.sources = sources;
    this.structures = structures;
  }

  /**
   * Stores a definition, or throws {@link InvalidInputException}. The device's earlier readings
   * stay as they are.
   */
  @Transactional
  public Change save(
      String id, DeviceDefinition definition, boolean onlyIfNew, @Nullable String by) {
    long sourceKey = check(id, definition).key();
    String lowerId = Uplink.lower(id);
    sql.update(
        "insert into device (lower_id, id) select ?, ? where not exists (select from device where lower_id = ?) on conflict do nothing",
        lowerId,
        id,
        lowerId);
    Stored stored =
        sql.first(
                "select key, revision, source_key is not null as defined from device where lower_id = ? for no key update",
                row -> new Stored(row.number("key"), row.integer("revision"), row.flag("defined")),
                lowerId)
            .orElseThrow();
    if (stored.defined && onlyIfNew) {
      throw new ProblemException(
          412,
          "A device %s is already defined, perhaps for another source. Change that one instead."
              .formatted(Texts.quote(id)));
    }
    String json = Json.write(definition);
    if (stored.defined
        && sql.first(
                "select from device_revision where device_key = ? and revision = ? and definition = ?",
                row -> true,
                stored.key,
                stored.revision,
                json)
            .isPresent()) {
      return Change.UNCHANGED;
    }
    sql.update(
        "insert into device_revision (device_key, revision, definition, changed_by) values (?, ?, ?, ?)",
        stored.key,
        stored.revision + 1,
        json,
        by);
    sql.update(
        "update device set id = ?, source_key = ?, structure = ?, revision = revision + 1, problem = null, problem_at = null where key = ?",
        id,
        sourceKey,
        definition.channels().stream().map(Channel::structure).findFirst().orElse(null),
        stored.key);
    sql.update(
        "update waiting_message set due = true where source_key = ? and lower_id = ? and not due",
        sourceKey,
        lowerId);
    return stored.defined ? Change.CHANGED : Change.CREATED;
  }

  /** Checks the device's id, its sensors' names and that its source exists. Returns the source. */
  DeviceSource check(String id, DeviceDefinition definition) {
    if (!Uplink.isDeviceId(id)) {
      throw new InvalidInputException(
          "id",
          "must be 1 to %d characters on one line, without spaces around them"
              .formatted(Uplink.LONGEST_DEVICE_ID));
    }
    definition.channels().forEach(channel -> channel.sensorOf(id));
    DeviceSource source = sources.named(Set.of(definition.source())).get(definition.source());
    if (source == null) {
      throw new InvalidInputException(
          "source",
          "is %s, which is not defined. Define the source first"
              .formatted(Texts.quote(definition.source())));
    }
    return source;
  }

  /**
   * Warns of channels whose readings would be parked, and of likely mistakes in the id or a field.
   */
  public List<String> notes(String id, DeviceDefinition definition) {
    Map<String, LockedStructure> defined =
        structures
            .read(
                definition.channels().stream().map(Channel::structure).collect(Collectors.toSet()))
            .stream()
            .filter(LockedStructure::isDefined)
            .collect(Collectors.toMap(LockedStructure::id, structure -> structure));
    Set<String> notes = new LinkedHashSet<>();
    Format format = sources.get(definition.source()).reader().format();
    if (format.isLoRaWan() && id.matches("(\\p{XDigit}{2}[ :-]){7}\\p{XDigit}{2}")) {
      notes.add(
          "Network servers send a DevEUI without separators, so no message will match this id. Define the device as %s."
              .formatted(id.replaceAll("[ :-]", "")));
    }
    for (Channel channel : definition.channels()) {
      if (format == Format.TELEGRAF && channel.field().lastIndexOf('/') == 0) {
        notes.add(
            "%1$s is read from every metric of this device. If another metric has such a field, put the right metric's name first, as in /gauges%1$s."
                .formatted(channel.field()));
      }
      LockedStructure structure = defined.get(channel.structure());
      if (structure == null) {
        notes.add(
            "There is no structure %s. Its readings are parked until it is defined."
                .formatted(Texts.quote(channel.structure())));
      } else if (!structure.memberIds().contains(channel.member())) {
        notes.add(
            "The structure %s has no member %s. Its readings are parked until it has."
                .formatted(Texts.quote(channel.structure()), Texts.quote(channel.member())));
      }
    }
    return List.copyOf(notes);
  }

  /** Removes a device's definition and its waiting messages. Its readings stay. */
  @Transactional
  public void remove(DeviceView device) {
    String lowerId = Uplink.lower(device.id());
    long sourceKey = sources.get(device.source()).key();
    sql.update(
        "update device set source_key = null where source_key = ? and lower_id = ?",
        sourceKey,
        lowerId);
    sql.update(
        "delete from waiting_message where source_key = ? and lower_id = ?", sourceKey, lowerId);
  }

  public boolean wasEverDefined(String id) {
    return sql.first("select from device where lower_id = ?", row -> true, Uplink.lower(id))
        .isPresent();
  }

  /** Newest first. */
  Page<DeviceRevision> revisions(String id, Paging paging) {
    return paging.page(
        sql.list(
            "select r.* from device_revision r join device on key = device_key where lower_id = ? and r.revision < ? order by r.revision desc limit ?",
            row ->
                Paging.Keyed.of(
                    new DeviceRevision(
                        row.integer("revision"),
                        Json.read(row.text("definition"), DeviceDefinition.class),
                        row.textOrNull("changed_by"),
                        row.instant("changed_at")),
                    row.integer("revision")),
            Uplink.lower(id),
            paging.key(0, Integer::valueOf, Integer.MAX_VALUE),
            paging.fetch()));
  }
}
