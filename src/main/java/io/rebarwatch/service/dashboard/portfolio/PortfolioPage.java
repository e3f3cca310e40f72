package io.rebarwatch.service.dashboard.portfolio;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.rebarwatch.service.dashboard.shared.Choice;
import io.rebarwatch.service.dashboard.shared.PageAddress;
import io.rebarwatch.service.dashboard.shared.PageContext;
import io.rebarwatch.service.dashboard.shared.PageRenderer;
import io.rebarwatch.service.platform.access.Roles;
import io.rebarwatch.service.platform.web.Parameters;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** The home page: every structure, in repair order. */
@Path("/")
@RolesAllowed(Roles.VIEWER)
@Produces(PageRenderer.HTML)
public class PortfolioPage {
  private static final int STRUCTURES_OFFERED = 30;

  @CheckedTemplate(basePath = "")
  static class Templates {
    static native TemplateInstance portfolio(PageContext context, PortfolioView page);
  }

  private final PageRenderer pages;
  private final PortfolioViews portfolio;
  private final PortfolioQueries queries;

  PortfolioPage(PageRenderer pages, PortfolioViews portfolio, PortfolioQueries queries) {
    this.queries = queries;
    this.pages = pages;
    this.portfolio = portfolio;
  }

  /** For the forms in which a structure is chosen, or a new one is given its id. */
  @GET
  @Path("suggestions")
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(hidden = true)
  public List<Choice> suggestions(@QueryParam("q") @Nullable String text) {
    return queries.suggestions(
        requireNonNullElse(Parameters.text("q", text), ""), STRUCTURES_OFFERED);
  }

  @GET
  @Operation(hidden = true)
  public Response portfolio(UriInfo request) {
    return pages.render(
        context ->
            Templates.portfolio(
                context,
                portfolio.of(
                    PageAddress.of("/", request, "q", "action", "status", "list", "page"))));
  }
}
