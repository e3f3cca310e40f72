package io.rebarwatch.service.devices.table;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.devices.DeviceQueries;
import io.rebarwatch.service.devices.DeviceView;
import io.rebarwatch.service.devices.Devices;
import io.rebarwatch.service.devices.OutdatedReadings;
import io.rebarwatch.service.devices.Uplinks;
import io.rebarwatch.service.devices.channels.Channel;
import io.rebarwatch.service.devices.channels.DeviceDefinition;
import io.rebarwatch.service.exports.CsvResponse;
import io.rebarwatch.service.imports.Uploads;
import io.rebarwatch.service.imports.files.Line;
import io.rebarwatch.service.imports.values.ImportOptions;
import io.rebarwatch.service.platform.access.Roles;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.web.Actor;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import io.rebarwatch.service.structures.References;
import io.rebarwatch.service.structures.Structures;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The routes that export and import devices as a table, with one channel a row. */
@Path("/api/v1")
@Tag(name = "Devices")
public class DeviceTableResource {
  private static final int MOST_LISTED = 100;

  /**
   * The outcome of importing a table of devices. Each device is in one count.
   *
   * @param refused devices with a row at fault, which are left as they were
   * @param rejected the first hundred such rows
   */
  public record DeviceImport(
      long created,
      long changed,
      long unchanged,
      long refused,
      List<DeviceRefusal> rejected,
      List<String> notes) {}

  /** A row at fault, numbered as a spreadsheet shows it. */
  public record DeviceRefusal(long row, String device, String field, String message) {}

  private record ChannelRow(DeviceView device, JsonNode channel) {}

  private final Uploads uploads;
  private final Structures structures;
  private final Devices devices;
  private final DeviceQueries queries;
  private final Uplinks uplinks;
  private final OutdatedReadings outdatedReadings;
  private final Actor actor;

  DeviceTableResource(
      Uploads uploads,
      Structures structures,
      Devices devices,
      DeviceQueries queries,
      Uplinks uplinks,
      OutdatedReadings outdatedReadings,
      Actor actor) {
    this.uploads = uploads;
    this.structures = structures;
    this.devices = devices;
    this.queries = queries;
    this.uplinks = uplinks;
    this.outdatedReadings = outdatedReadings;
    this.actor = actor;
  }

  @GET
  @Path("/exports/devices.csv")
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "Export the defined devices, in the form that an import takes")
  @APIResponse(
      responseCode = "200",
      description = "One channel a row",
      content = @Content(mediaType = "text/csv"))
  public Response export() {
    List<CsvResponse.Field<ChannelRow>> fields = new ArrayList<>();
    fields.add(new CsvResponse.Field<>("device", row -> guarded(row.device.id())));
    fields.add(new CsvResponse.Field<>("source", row -> guarded(row.device.source())));
    for (String name : DeviceRows.CHANNEL_FIELDS) {
      fields.add(
          new CsvResponse.Field<>(
              name,
              row ->
                  row.channel.path(name).isNumber()
                      ? row.channel.get(name).numberValue()
                      : guarded(row.channel.path(name).textValue())));
    }
    return CsvResponse.of("devices.csv", fields, this::forEachRow);
  }

  private static @Nullable Object guarded(@Nullable String text) {
    return text != null && DeviceRows.LIKE_A_NUMBER.matcher(text).matches()
        ? new CsvResponse.Guarded("'" + text)
        : text;
  }

  private void forEachRow(Consumer<ChannelRow> rows) {
    String cursor = "";
    while (cursor != null) {
      Page<DeviceView> page = queries.list(null, true, null, Paging.of("200", cursor));
      for (DeviceView device : page.items()) {
        device
            .channels()
            .forEach(channel -> rows.accept(new ChannelRow(device, Json.tree(channel))));
        if (device.channels().isEmpty()) {
          rows.accept(new ChannelRow(device, Json.object()));
        }
      }
      cursor = page.next();
    }
  }

  @POST
  @Path("/device-imports")
  @Produces(MediaType.APPLICATION_JSON)
  @RolesAllowed(Roles.ENGINEER)
  @Operation(
      summary =
          "Define devices from a CSV, TSV or xlsx file. A device's rows replace all its channels")
  public DeviceImport send(@Context UriInfo uri, @Context HttpHeaders headers, InputStream body) {
    ImportOptions options = new ImportOptions(uri.getQueryParameters(), ImportOptions.FOR_DEVICES);
    return uploads.with(body, headers, file -> take(new DeviceRows(file, options)));
  }

  private DeviceImport take(DeviceRows table) {
    Map<Devices.Change, Long> counts = new EnumMap<>(Devices.Change.class);
    List<DeviceRefusal> rejected = new ArrayList<>();
    Set<String> notes = new LinkedHashSet<>();
    References references = structures.references();
    for (List<Line> rows : table.devices()) {
      String id = table.writtenId(rows.get(0));
      Line at = rows.get(0);
      try {
        List<Channel> channels = new ArrayList<>();
        String source = table.source(at);
        for (Line row : rows) {
          at = row;
          if (!table.source(row).equals(source)) {
            throw new InvalidInputException("source", "must be the same in all rows of a device");
          }
          Optional.ofNullable(table.channel(row, references)).ifPresent(channels::add);
        }
        counts.merge(save(id, new DeviceDefinition(source, channels), notes), 1L, Long::sum);
      } catch (InvalidInputException e) {
        String field =
            e.field().replaceFirst("^channels\\[\\d+]\\.", "").replaceFirst("^id$", "device");
        rejected.add(
            new DeviceRefusal(
                at.number(), Texts.printable(id, 150), field, field + " " + e.problem() + "."));
      }
    }
    uplinks.readWaiting(null);
    return new DeviceImport(
        counts.getOrDefault(Devices.Change.CREATED, 0L),
        counts.getOrDefault(Devices.Change.CHANGED, 0L),
        counts.getOrDefault(Devices.Change.UNCHANGED, 0L),
        rejected.size(),
        rejected.stream().limit(MOST_LISTED).toList(),
        notes.stream().limit(MOST_LISTED).toList());
  }

  private Devices.Change save(String id, DeviceDefinition definition, Set<String> notes) {
    Devices.Change change = devices.save(id, definition, false, actor.name());
    notes.addAll(devices.notes(id, definition));
    if (change == Devices.Change.CHANGED && !outdatedReadings.of(id).isEmpty()) {
      notes.add(
          "The device %s has readings that its channels would now make differently. They still count. If they are wrong, withdraw them on its page."
              .formatted(Texts.quote(id)));
    }
    return change;
  }
}
