package io.rebarwatch.service.ingest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.ingest.listing.ParkedEvents;
import io.rebarwatch.service.ingest.listing.StoredEvents;
import io.rebarwatch.service.ingest.storage.Origin;
import io.rebarwatch.service.ingest.storage.Outcome;
import io.rebarwatch.service.platform.access.Roles;
import io.rebarwatch.service.platform.web.Actor;
import io.rebarwatch.service.platform.web.Bodies;
import io.rebarwatch.service.platform.web.Bulkhead;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import io.rebarwatch.service.platform.web.Parameters;
import io.rebarwatch.service.platform.web.ProblemException;
import io.rebarwatch.service.queue.DueQueue;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBodySchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The routes that take and list events. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Events")
public class EventResource {
  private static final int MAX_BODY_MIB = 16;

  /**
   * A permit is a MiB of body. A request takes at least four, which bounds the connections in use.
   */
  private final Bulkhead bulkhead =
      new Bulkhead(
          3 * MAX_BODY_MIB,
          Duration.ofSeconds(10),
          "The service is busy with other events. Send these again in a moment.");

  private final Ingest ingest;
  private final StoredEvents stored;
  private final ParkedEvents parked;
  private final Rejections rejections;
  private final Actor actor;
  private final Clashes clashes;

  EventResource(
      Ingest ingest,
      StoredEvents stored,
      ParkedEvents parked,
      Rejections rejections,
      Actor actor,
      Clashes clashes) {
    this.clashes = clashes;
    this.ingest = ingest;
    this.stored = stored;
    this.parked = parked;
    this.rejections = rejections;
    this.actor = actor;
  }

  @POST
  @Path("/events")
  @RolesAllowed(Roles.INSPECTOR)
  @Operation(summary = "Send one event, or an array of up to 10,000; answers once they are stored")
  @RequestBody(description = "A single event may also be sent without the array.")
  @RequestBodySchema(SentEvent[].class)
  public IngestReport send(
      @Parameter(hidden = true) @HeaderParam("Content-Length") @DefaultValue("-1") long length,
      InputStream body) {
    long mib = length < 0 ? MAX_BODY_MIB : Math.min(MAX_BODY_MIB, Math.max(4, length >> 20));
    return bulkhead.take(
        (int) mib,
        () -> {
          Clashes.Search search = clashes.search();
          List<Outcome> outcomes =
              ingest.take(
                  EventBodies.split(Bodies.bytes(body, MAX_BODY_MIB)),
                  new Origin(DueQueue.Urgency.INSPECTION, actor.name()),
                  search::add);
          return IngestReport.of(outcomes, search.notes());
        });
  }

  @GET
  @Path("/structures/{id}/events")
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "List a structure's events, newest first")
  public Page<ObjectNode> list(
      @PathParam("id") String id,
      @QueryParam("member") @Nullable String member,
      @QueryParam("type") @Nullable String type,
      @QueryParam("sensor") @Nullable String sensor,
      @BeanParam Paging.Query page) {
    if (type != null && EventType.named(type).isEmpty()) {
      throw new InvalidInputException("type", "must be one of " + EventType.names());
    }
    StoredEvents.Filter filter =
        new StoredEvents.Filter(
            Parameters.text("member", member), type, Parameters.text("sensor", sensor));
    return stored
        .list(id, filter, page.paging())
        .orElseThrow(
            () ->
                ProblemException.notFound(
                    "No definition or event has named the structure " + Texts.quote(id) + "."));
  }

  @GET
  @Path("/parked-events")
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "List the events that wait for a definition that fits them")
  public Page<ObjectNode> parked(
      @QueryParam("structure") @Nullable String structure, @BeanParam Paging.Query page) {
    return parked.list(Parameters.text("structure", structure), page.paging());
  }

  @GET
  @Path("/rejected-events")
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "List the refused events with their reasons, newest first")
  public Page<ObjectNode> rejected(@BeanParam Paging.Query page) {
    return rejections.list(page.paging());
  }

  @DELETE
  @Path("/rejected-events/{id}")
  @RolesAllowed(Roles.ENGINEER)
  @Operation(summary = "Dismiss a refused event that has been dealt with")
  public void dismiss(@PathParam("id") String id) {
    if (!Parameters.isUuid(id) || !rejections.dismiss(id)) {
      throw ProblemException.notFound(
          "No refused event has the id %s. It may have been dismissed already."
              .formatted(Texts.quote(id)));
    }
  }
}
