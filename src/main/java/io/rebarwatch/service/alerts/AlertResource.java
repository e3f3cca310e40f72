package io.rebarwatch.service.alerts;

import io.rebarwatch.service.platform.access.Roles;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.service.platform.json.StrictJson;
import io.rebarwatch.service.platform.web.Actor;
import io.rebarwatch.service.platform.web.Bodies;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import io.rebarwatch.service.platform.web.Parameters;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBodySchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The routes that list and acknowledge alerts. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Alerts")
public class AlertResource {
  private final Alerts alerts;
  private final AlertQueries queries;
  private final Actor actor;

  AlertResource(Alerts alerts, AlertQueries queries, Actor actor) {
    this.alerts = alerts;
    this.queries = queries;
    this.actor = actor;
  }

  /**
   * The body of an acknowledgement, which may also be left out.
   *
   * @param version the one that was seen. If the alert has been raised or escalated since, the
   *     answer is a 409
   */
  public record Acknowledgement(@Nullable String comment, @Nullable Long version) {}

  @GET
  @Path("/alerts")
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "List alerts, the most recently changed first")
  public Page<Alert> list(
      @QueryParam("structure") @Nullable String structure,
      @QueryParam("active") @Nullable String active,
      @QueryParam("acknowledged") @Nullable String acknowledged,
      @BeanParam Paging.Query page) {
    return queries.list(
        Parameters.text("structure", structure),
        Parameters.flag("active", active),
        Parameters.flag("acknowledged", acknowledged),
        page.paging());
  }

  @GET
  @Path("/alerts/{id}")
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "Read one alert")
  public Alert read(@PathParam("id") String id) {
    return queries.get(AlertQueries.id(id));
  }

  @GET
  @Path("/alerts/{id}/history")
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "List an alert's changes, newest first")
  public Page<Alert> history(@PathParam("id") String id, @BeanParam Paging.Query page) {
    return queries.history(AlertQueries.id(id), page.paging());
  }

  @POST
  @Path("/alerts/{id}/acknowledgement")
  @RolesAllowed(Roles.INSPECTOR)
  @Operation(summary = "Acknowledge an alert, with a comment")
  @RequestBody(required = false)
  @RequestBodySchema(Acknowledgement.class)
  public Alert acknowledge(@PathParam("id") String id, InputStream body) {
    byte[] bytes = Bodies.bytes(body, 1);
    Acknowledgement given =
        bytes.length == 0
            ? new Acknowledgement(null, null)
            : RecordBinder.bind(StrictJson.object(bytes), Acknowledgement.class);
    return alerts.acknowledge(AlertQueries.id(id), given.version(), given.comment(), actor.name());
  }
}
