package io.rebarwatch.service.dashboard.structure;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.decisions.RepairPlan;
import io.rebarwatch.service.assessments.AssessmentInputs;
import io.rebarwatch.service.dashboard.shared.PageAddress;
import io.rebarwatch.service.dashboard.shared.PageContext;
import io.rebarwatch.service.dashboard.shared.PageRenderer;
import io.rebarwatch.service.dashboard.shared.StructureHeader;
import io.rebarwatch.service.ingest.listing.StoredEvents;
import io.rebarwatch.service.platform.access.Roles;
import io.rebarwatch.service.platform.json.Json;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.time.LocalDate;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** A structure's assessment, what-if and definition pages. */
@Path("/")
@RolesAllowed(Roles.VIEWER)
@Produces(PageRenderer.HTML)
public class StructurePages {
  @CheckedTemplate(basePath = "", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
  static class Templates {
    static native TemplateInstance structure(
        PageContext context, StructureHeader heading, StructureView page);

    static native TemplateInstance whatIf(
        PageContext context, StructureHeader heading, int firstYear, int lastYear);

    static native TemplateInstance definition(
        PageContext context, StructureHeader heading, String json, String oldestEvent);
  }

  private final PageRenderer pages;
  private final StructureViews views;
  private final AssessmentInputs inputs;
  private final StoredEvents events;

  StructurePages(
      PageRenderer pages, StructureViews views, AssessmentInputs inputs, StoredEvents events) {
    this.events = events;
    this.pages = pages;
    this.views = views;
    this.inputs = inputs;
  }

  @GET
  @Path("structures/{id}")
  @Operation(hidden = true)
  public Response structure(@PathParam("id") String id, UriInfo request) {
    return pages.render(
        id,
        (context, structure) -> {
          PageAddress address =
              PageAddress.of("/structures/" + id, request, "member", "page", "whole");
          return Templates.structure(
              context, StructureHeader.of(structure), views.of(structure, address));
        });
  }

  @GET
  @Path("structures/{id}/what-if")
  @Operation(hidden = true)
  public Response whatIf(@PathParam("id") String id) {
    return pages.render(
        id,
        (context, structure) -> {
          LocalDate asOf = inputs.onDate(structure, null).asOf();
          return Templates.whatIf(
              context, StructureHeader.of(structure), asOf.getYear(), RepairPlan.lastYear(asOf));
        });
  }

  @GET
  @Path("structures/{id}/definition")
  @Operation(hidden = true)
  public Response definition(@PathParam("id") String id) {
    return pages.render(
        id,
        (context, structure) ->
            Templates.definition(
                context,
                StructureHeader.of(structure),
                Json.read(structure.json()).toPrettyString(),
                events
                    .oldest(structure.key())
                    .map(time -> Figures.date(time).toString())
                    .orElse("")));
  }
}
