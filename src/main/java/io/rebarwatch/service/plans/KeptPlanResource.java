package io.rebarwatch.service.plans;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.quarkus.logging.Log;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.engine.plan.Plan;
import io.rebarwatch.service.platform.access.Roles;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.service.platform.web.Actor;
import io.rebarwatch.service.platform.web.Bodies;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBodySchema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The routes that list, save, compare and delete finished plans. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Plans")
public class KeptPlanResource {
  /** The name under which a plan is saved. */
  public record PlanName(String name) {
    public PlanName {
      if (name.isBlank() || name.length() > 200 || !Texts.isOneLine(name)) {
        throw new InvalidInputException("name", "must be one line of 1 to 200 characters");
      }
    }
  }

  /** A plan's name, maker and totals, and what has changed since it was made. */
  public record PlanState(
      @JsonUnwrapped PlanStore.KeptPlan plan, @JsonUnwrapped PlanStore.PlanChanges changes) {}

  private final PlanStore store;
  private final Actor actor;

  KeptPlanResource(PlanStore store, Actor actor) {
    this.store = store;
    this.actor = actor;
  }

  @GET
  @Path("/plans")
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "List the saved plans and the last day's others, newest first")
  public Page<PlanStore.KeptPlan> list(@BeanParam Paging.Query page) {
    return store.list(page.paging());
  }

  @GET
  @Path("/plans/{id}")
  @RolesAllowed(Roles.VIEWER)
  @Operation(
      summary =
          "Read a plan's name, inputs and totals, and which structures have changed since it was made")
  public PlanState read(@PathParam("id") String id) {
    PlanStore.KeptPlan plan = store.get(id);
    return new PlanState(plan, store.changes(plan));
  }

  @PUT
  @Path("/plans/{id}")
  @RolesAllowed(Roles.ENGINEER)
  @Operation(summary = "Save a plan under a name, until it is deleted")
  @RequestBodySchema(PlanName.class)
  public PlanStore.KeptPlan save(@PathParam("id") String id, InputStream body) {
    store.save(store.get(id), RecordBinder.bind(Bodies.object(body), PlanName.class).name());
    return store.get(id);
  }

  @DELETE
  @Path("/plans/{id}")
  @RolesAllowed(Roles.ENGINEER)
  @Operation(summary = "Delete a plan")
  public void delete(@PathParam("id") String id) {
    store.delete(store.get(id));
    Log.infof(
        "The plan %s was deleted by %s",
        id, requireNonNullElse(actor.name(), "somebody without a login"));
  }

  @GET
  @Path("/plans/{id}/result")
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "Read the whole plan, as it was made")
  @APIResponseSchema(Plan.class)
  public Response result(@PathParam("id") String id) {
    return Response.ok(store.result(store.get(id))).build();
  }

  @GET
  @Path("/plans/{id}/plan.xlsx")
  @Produces(MediaType.WILDCARD)
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "Export a plan as a workbook")
  @APIResponse(
      responseCode = "200",
      description = "One sheet for each part of the plan",
      content = @Content(mediaType = PlanWorkbook.MEDIA_TYPE))
  public Response workbook(@PathParam("id") String id) {
    PlanStore.KeptPlan kept = store.get(id);
    return PlanWorkbook.download(whole(kept), kept);
  }

  @GET
  @Path("/plans/{id}/comparison/{other}")
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "Compare two plans: their inputs and totals, and each project that differs")
  public PlanComparison compare(@PathParam("id") String id, @PathParam("other") String other) {
    PlanStore.KeptPlan first = store.get(id);
    PlanStore.KeptPlan second = store.get(other);
    return PlanComparison.of(first, whole(first).projects(), second, whole(second).projects());
  }

  private Plan whole(PlanStore.KeptPlan kept) {
    return Json.read(store.result(kept), Plan.class);
  }
}
