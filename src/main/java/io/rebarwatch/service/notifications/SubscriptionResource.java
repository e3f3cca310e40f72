package io.rebarwatch.service.notifications;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.logging.Log;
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

/** The routes that make, list, test and remove subscriptions. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Subscriptions")
public class SubscriptionResource {
  private final Subscriptions subscriptions;
  private final Deliveries deliveries;
  private final TestMessages tests;
  private final Actor actor;

  SubscriptionResource(
      Subscriptions subscriptions, Deliveries deliveries, TestMessages tests, Actor actor) {
    this.subscriptions = subscriptions;
    this.deliveries = deliveries;
    this.tests = tests;
    this.actor = actor;
  }

  @PUT
  @Path("/subscriptions/{id}")
  @RolesAllowed(Roles.ENGINEER)
  @Operation(summary = "Make, change, pause or resume a subscription")
  @RequestBodySchema(SubscriptionDefinition.class)
  @APIResponse(responseCode = "200", description = "Changed")
  @APIResponse(responseCode = "201", description = "Made")
  @APIResponseSchema(SubscriptionView.class)
  public Response save(
      @PathParam("id") String id,
      @HeaderParam("If-None-Match") @Nullable String ifNoneMatch,
      InputStream body) {
    Subscriptions.Saved saved =
        subscriptions.save(id, Bodies.object(body), "*".equals(ifNoneMatch), actor.name());
    Response.ResponseBuilder response =
        saved.created()
            ? Response.status(201).header("Location", "/api/v1/subscriptions/" + id)
            : Response.ok();
    return response.entity(saved.view()).header("Cache-Control", "no-store").build();
  }

  @GET
  @Path("/subscriptions")
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "List subscriptions, with their states")
  public Page<SubscriptionView> list(@BeanParam Paging.Query page) {
    return subscriptions.list(page.paging());
  }

  @GET
  @Path("/subscriptions/{id}")
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "Read a subscription, without its secrets")
  public SubscriptionView read(@PathParam("id") String id) {
    return subscriptions.view(id);
  }

  @DELETE
  @Path("/subscriptions/{id}")
  @RolesAllowed(Roles.ENGINEER)
  @Operation(summary = "Remove a subscription, with the messages that it has not yet had")
  public void remove(@PathParam("id") String id) {
    subscriptions.remove(id);
    Log.infof(
        "The subscription %s was removed by %s",
        id, requireNonNullElse(actor.name(), "somebody without a login"));
  }

  @GET
  @Path("/subscriptions/{id}/deliveries")
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "List a subscription's messages, newest first")
  public Page<Deliveries.DeliveryView> deliveries(
      @PathParam("id") String id, @BeanParam Paging.Query page) {
    return deliveries.list(subscriptions.get(id).id(), page.paging());
  }

  @POST
  @Path("/subscriptions/{id}/test")
  @RolesAllowed(Roles.ENGINEER)
  @Operation(summary = "Send a test message, and say whether it arrived")
  public Deliveries.DeliveryView test(@PathParam("id") String id) {
    return tests.send(subscriptions.get(id));
  }
}
