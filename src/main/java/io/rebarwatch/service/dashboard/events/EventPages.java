package io.rebarwatch.service.dashboard.events;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.dashboard.shared.PageAddress;
import io.rebarwatch.service.dashboard.shared.PageContext;
import io.rebarwatch.service.dashboard.shared.PageRenderer;
import io.rebarwatch.service.dashboard.shared.Pager;
import io.rebarwatch.service.dashboard.shared.StructureHeader;
import io.rebarwatch.service.ingest.Rejections;
import io.rebarwatch.service.ingest.listing.ParkedEvents;
import io.rebarwatch.service.ingest.listing.StoredEvents;
import io.rebarwatch.service.platform.access.Roles;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The lists of a structure's events, of parked events and of refused events. */
@Path("/")
@RolesAllowed(Roles.VIEWER)
@Produces(PageRenderer.HTML)
public class EventPages {
  @CheckedTemplate(basePath = "")
  static class Templates {
    static native TemplateInstance events(
        PageContext context, StructureHeader heading, EventList page);

    static native TemplateInstance parked(PageContext context, EventList page);

    static native TemplateInstance refused(PageContext context, List<RefusedRow> rows, Pager pager);
  }

  private final PageRenderer pages;
  private final StoredEvents events;
  private final ParkedEvents parked;
  private final Rejections rejections;

  EventPages(PageRenderer pages, StoredEvents events, ParkedEvents parked, Rejections rejections) {
    this.pages = pages;
    this.events = events;
    this.parked = parked;
    this.rejections = rejections;
  }

  @GET
  @Path("structures/{id}/events")
  @Operation(hidden = true)
  public Response events(@PathParam("id") String id, UriInfo request) {
    return pages.render(
        id,
        (context, structure) -> {
          PageAddress address =
              PageAddress.of(
                  "/structures/" + id + "/events", request, "member", "type", "sensor", "cursor");
          StoredEvents.Filter filter =
              new StoredEvents.Filter(
                  address.get("member"),
                  address.oneOf(
                      "type",
                      Stream.of(EventType.values())
                          .map(EventType::jsonName)
                          .toArray(String[]::new)),
                  address.get("sensor"));
          Page<ObjectNode> page =
              events.list(id, filter, Paging.of("50", address.get("cursor"))).orElseThrow();
          return Templates.events(
              context, StructureHeader.of(structure), EventList.of(address, page, events));
        });
  }

  @GET
  @Path("parked")
  @Operation(hidden = true)
  public Response parked(UriInfo request) {
    return pages.render(
        context -> {
          PageAddress address = PageAddress.of("/parked", request, "structure", "cursor");
          Page<ObjectNode> page =
              parked.list(address.get("structure"), Paging.of("50", address.get("cursor")));
          return Templates.parked(context, EventList.of(address, page, events));
        });
  }

  @GET
  @Path("refused")
  @Operation(hidden = true)
  public Response refused(UriInfo request) {
    return pages.render(
        context -> {
          PageAddress address = PageAddress.of("/refused", request, "cursor");
          Page<ObjectNode> page = rejections.list(Paging.of("50", address.get("cursor")));
          return Templates.refused(
              context,
              page.items().stream().map(RefusedRow::of).toList(),
              Pager.byCursor(address, page.next()));
        });
  }
}
