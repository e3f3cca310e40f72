package io.rebarwatch.service.dashboard.alerts;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.rebarwatch.service.alerts.Alert;
import io.rebarwatch.service.alerts.AlertQueries;
import io.rebarwatch.service.dashboard.shared.ChangeTokens;
import io.rebarwatch.service.dashboard.shared.PageAddress;
import io.rebarwatch.service.dashboard.shared.PageContext;
import io.rebarwatch.service.dashboard.shared.PageRenderer;
import io.rebarwatch.service.dashboard.shared.Pager;
import io.rebarwatch.service.platform.access.Roles;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** The pages of alerts, and the token by which every open page learns of changes. */
@Path("/")
@RolesAllowed(Roles.VIEWER)
@Produces(PageRenderer.HTML)
public class AlertPages {
  @CheckedTemplate(basePath = "")
  static class Templates {
    static native TemplateInstance alerts(PageContext context, AlertInbox.Listing page);

    static native TemplateInstance alert(
        PageContext context, AlertRow alert, List<AlertRow> history, Pager pager);
  }

  private final PageRenderer pages;
  private final AlertInbox inbox;
  private final AlertQueries alerts;
  private final ChangeTokens changes;

  AlertPages(PageRenderer pages, AlertInbox inbox, AlertQueries alerts, ChangeTokens changes) {
    this.pages = pages;
    this.inbox = inbox;
    this.alerts = alerts;
    this.changes = changes;
  }

  @GET
  @Path("alerts")
  @Operation(hidden = true)
  public Response alerts(UriInfo request) {
    return pages.render(
        context ->
            Templates.alerts(
                context,
                inbox.listing(PageAddress.of("/alerts", request, "show", "structure", "page"))));
  }

  @GET
  @Path("alerts/{id}")
  @Operation(hidden = true)
  public Response alert(@PathParam("id") String id, UriInfo request) {
    return pages.render(
        context -> {
          Alert alert = alerts.get(AlertQueries.id(id));
          String name = inbox.nameOf(alert.structure());
          PageAddress address = PageAddress.of("/alerts/" + alert.id(), request, "cursor");
          Page<Alert> history = alerts.history(alert.id(), Paging.of("50", address.get("cursor")));
          return Templates.alert(
              context,
              AlertRow.of(alert, name, alerts.history(alert.id(), Paging.of("50", null)).items()),
              history.items().stream()
                  .map(change -> AlertRow.of(change, name, List.of(change)))
                  .toList(),
              Pager.byCursor(address, history.next()));
        });
  }

  @GET
  @Path("changes")
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(hidden = true)
  public Response changes(@QueryParam("structure") @Nullable String structure) {
    return Response.ok(Json.write(changes.of(structure)))
        .header("Cache-Control", "no-store")
        .build();
  }
}
