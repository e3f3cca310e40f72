package io.rebarwatch.service.devices;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.quarkus.logging.Log;
import io.rebarwatch.service.devices.channels.DeviceDefinition;
import io.rebarwatch.service.platform.access.Roles;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.service.platform.web.Actor;
import io.rebarwatch.service.platform.web.Bodies;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import io.rebarwatch.service.platform.web.Parameters;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBodySchema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The routes that define, list and correct devices. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Devices")
public class DeviceResource {
  private static final int DEVICES_A_PAGE = 200;

  /**
   * A device that has just been saved.
   *
   * @param notes what became of its waiting messages and of its earlier readings
   */
  public record SavedDevice(@JsonUnwrapped DeviceView device, List<String> notes) {}

  private final Devices devices;
  private final DeviceQueries queries;
  private final Uplinks uplinks;
  private final Corrections corrections;
  private final OutdatedReadings outdatedReadings;
  private final Actor actor;

  DeviceResource(
      Devices devices,
      DeviceQueries queries,
      Uplinks uplinks,
      Corrections corrections,
      OutdatedReadings outdatedReadings,
      Actor actor) {
    this.devices = devices;
    this.queries = queries;
    this.uplinks = uplinks;
    this.corrections = corrections;
    this.outdatedReadings = outdatedReadings;
    this.actor = actor;
  }

  @PUT
  @Path("/devices/{id}")
  @RolesAllowed(Roles.ENGINEER)
  @Operation(summary = "Define or change a device; answers once its waiting messages are read")
  @RequestBodySchema(DeviceDefinition.class)
  @APIResponse(responseCode = "200", description = "Changed")
  @APIResponse(responseCode = "201", description = "Made")
  @APIResponseSchema(SavedDevice.class)
  public Response save(
      @PathParam("id") String id,
      @HeaderParam("If-None-Match") @Nullable String ifNoneMatch,
      InputStream body) {
    DeviceDefinition definition = definition(body);
    Devices.Change change = devices.save(id, definition, "*".equals(ifNoneMatch), actor.name());
    List<String> notes = new ArrayList<>(devices.notes(id, definition));
    UplinkReport read = uplinks.readWaiting(id);
    if (!read.ids().isEmpty()) {
      notes.add("Readings from its waiting messages: %d.".formatted(read.ids().size()));
    }
    read.rejected().stream()
        .findFirst()
        .ifPresent(
            first ->
                notes.add(
                    "Some of its waiting messages were refused, and are read again when it is changed. "
                        + first.message()));
    long outdated =
        outdatedReadings.of(id).stream().mapToLong(OutdatedReadings.Outdated::readings).sum();
    if (change == Devices.Change.UNCHANGED) {
      notes.add("Nothing has changed.");
    }
    if (outdated > 0) {
      notes.add(
          "Earlier readings do not follow the new channels, and still count: %d. If they are wrong, withdraw them on the device's page, or see GET /api/v1/devices/{id}/outdated-readings."
              .formatted(outdated));
    }
    return Response.status(change == Devices.Change.CREATED ? 201 : 200)
        .entity(new SavedDevice(queries.get(id, null), notes))
        .build();
  }

  @GET
  @Path("/devices")
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "List devices with their counts, the unknown ones first")
  public Page<DeviceView> list(
      @QueryParam("source") @Nullable String source,
      @QueryParam("known") @Nullable String known,
      @QueryParam("q") @Nullable String search,
      @BeanParam Paging.Query page) {
    return queries.list(
        Parameters.text("source", source),
        Parameters.flag("known", known),
        Parameters.text("q", search),
        page.paging().atMost(DEVICES_A_PAGE));
  }

  @GET
  @Path("/devices/{id}")
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "Read a device, defined or unknown, with its last message")
  public DeviceView read(
      @PathParam("id") String id, @QueryParam("source") @Nullable String source) {
    return queries.get(id, Parameters.text("source", source));
  }

  @DELETE
  @Path("/devices/{id}")
  @RolesAllowed(Roles.ENGINEER)
  @Operation(summary = "Remove a device, or an unknown one's waiting messages. Its readings stay")
  public void remove(@PathParam("id") String id, @QueryParam("source") @Nullable String source) {
    devices.remove(read(id, source));
    Log.infof(
        "The device %s was removed by %s",
        id, requireNonNullElse(actor.name(), "somebody without a login"));
  }

  @GET
  @Path("/devices/{id}/revisions")
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "List a device's definitions and who made them, newest first")
  public Page<Devices.DeviceRevision> revisions(
      @PathParam("id") String id, @BeanParam Paging.Query page) {
    return devices.revisions(read(id, null).id(), page.paging().atMost(DEVICES_A_PAGE));
  }

  @POST
  @Path("/devices/{id}/preview")
  @RolesAllowed(Roles.ENGINEER)
  @Operation(summary = "Show what a definition would make of the device's last message")
  @RequestBodySchema(DeviceDefinition.class)
  public Preview preview(@PathParam("id") String id, InputStream body) {
    DeviceDefinition definition = definition(body);
    return Preview.of(
        id,
        definition,
        devices.check(id, definition),
        queries.find(id, definition.source()).orElse(null),
        devices.notes(id, definition));
  }

  @GET
  @Path("/devices/{id}/outdated-readings")
  @RolesAllowed(Roles.VIEWER)
  @Operation(
      summary =
          "Count the readings that the present channels would make differently, by the channel that made them")
  public Page<OutdatedReadings.Outdated> outdated(@PathParam("id") String id) {
    DeviceView device = read(id, null);
    return Page.whole(device.known() ? outdatedReadings.of(id) : List.of());
  }

  @POST
  @Path("/devices/{id}/withdrawal")
  @RolesAllowed(Roles.ENGINEER)
  @Operation(summary = "Retract outdated readings, and perhaps read their raw values again")
  @RequestBodySchema(Corrections.Withdrawal.class)
  public Corrections.Withdrawn withdraw(@PathParam("id") String id, InputStream body) {
    return corrections.withdraw(
        read(id, null).id(),
        RecordBinder.bind(Bodies.object(body), Corrections.Withdrawal.class),
        actor.name());
  }

  private static DeviceDefinition definition(InputStream body) {
    return RecordBinder.bind(
        Bodies.object(body).remove(DeviceView.READ_ONLY), DeviceDefinition.class);
  }
}
