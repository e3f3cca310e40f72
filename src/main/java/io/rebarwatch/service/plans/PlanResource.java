package io.rebarwatch.service.plans;

import io.rebarwatch.engine.plan.Plan;
import io.rebarwatch.engine.plan.PlanRequest;
import io.rebarwatch.service.platform.access.Roles;
import io.rebarwatch.service.platform.jobs.Jobs;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.service.platform.web.Actor;
import io.rebarwatch.service.platform.web.Bodies;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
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

/** The routes that make a work plan, and export it from its job. */
@Path("/api/v1")
@Tag(name = "Analyses")
public class PlanResource {
  private final Jobs jobs;
  private final PlanJob kind;
  private final Actor actor;

  PlanResource(Jobs jobs, PlanJob kind, Actor actor) {
    this.actor = actor;
    this.jobs = jobs;
    this.kind = kind;
  }

  @POST
  @Path("/analyses/repair-plan")
  @Produces(MediaType.APPLICATION_JSON)
  @RolesAllowed(Roles.ENGINEER)
  @Operation(
      summary =
          "Plan repairs and protection within yearly budgets, and rank inspections by their worth",
      description =
          "If it is not done within 2 s, the answer is 202, and Location is its job. Otherwise Content-Location is.")
  @RequestBodySchema(PlanRequest.class)
  @APIResponseSchema(Plan.class)
  public Response plan(InputStream body) throws InterruptedException {
    return jobs.answer(
        kind, kind.order(RecordBinder.bind(Bodies.object(body), PlanRequest.class), actor.name()));
  }

  @GET
  @Path("/jobs/{id}/plan.xlsx")
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "Export a finished work plan as a workbook")
  @APIResponse(
      responseCode = "200",
      description = "One sheet for each part of the plan",
      content = @Content(mediaType = PlanWorkbook.MEDIA_TYPE))
  public Response workbook(@PathParam("id") String id) {
    return PlanWorkbook.download(Json.read(jobs.result(kind, id), Plan.class), null);
  }
}
