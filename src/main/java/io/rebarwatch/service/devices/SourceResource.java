package io.rebarwatch.service.devices;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.logging.Log;
import io.rebarwatch.service.devices.formats.SourceDefinition;
import io.rebarwatch.service.platform.access.Roles;
import io.rebarwatch.service.platform.web.Actor;
import io.rebarwatch.service.platform.web.Bodies;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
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
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBodySchema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The routes that define and list the sources of devices' messages. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Devices")
public class SourceResource {
  private final DeviceSources sources;
  private final Uplinks uplinks;
  private final Actor actor;

  SourceResource(DeviceSources sources, Uplinks uplinks, Actor actor) {
    this.sources = sources;
    this.uplinks = uplinks;
    this.actor = actor;
  }

  @PUT
  @Path("/sources/{id}")
  @RolesAllowed(Roles.ENGINEER)
  @Operation(summary = "Make or change a source. The answer that makes it has its token")
  @RequestBodySchema(SourceDefinition.class)
  @APIResponse(responseCode = "200", description = "Changed")
  @APIResponse(responseCode = "201", description = "Made")
  @APIResponseSchema(SourceView.class)
  public Response save(
      @PathParam("id") String id,
      @HeaderParam("If-None-Match") @Nullable String ifNoneMatch,
      InputStream body) {
    SourceView saved = sources.save(id, Bodies.object(body), "*".equals(ifNoneMatch), actor.name());
    uplinks.readWaiting(null);
    return (saved.token() == null
            ? Response.ok()
            : Response.status(201).header("Location", "/api/v1/sources/" + id))
        .entity(saved)
        .header("Cache-Control", "no-store")
        .build();
  }

  @POST
  @Path("/sources/{id}/token")
  @RolesAllowed(Roles.ENGINEER)
  @Operation(summary = "Renew a source's token. The old one stops working")
  @APIResponse(responseCode = "200", description = "The source, with its new token")
  @APIResponseSchema(SourceView.class)
  public Response renewToken(@PathParam("id") String id) {
    return Response.ok(sources.renewToken(id, actor.name()))
        .header("Cache-Control", "no-store")
        .build();
  }

  @GET
  @Path("/sources")
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "List the sources")
  public Page<SourceView> list(@BeanParam Paging.Query page) {
    return sources.list(page.paging());
  }

  @GET
  @Path("/sources/{id}")
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "Read a source, without its token")
  public SourceView read(@PathParam("id") String id) {
    return sources.view(id);
  }

  @DELETE
  @Path("/sources/{id}")
  @RolesAllowed(Roles.ENGINEER)
  @Operation(summary = "Remove a source that has no devices, with its waiting messages")
  public void remove(@PathParam("id") String id) {
    sources.remove(id);
    Log.infof(
        "The source %s was removed by %s",
        id, requireNonNullElse(actor.name(), "somebody without a login"));
  }
}
