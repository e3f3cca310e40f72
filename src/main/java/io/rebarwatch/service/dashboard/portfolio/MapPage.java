package io.rebarwatch.service.dashboard.portfolio;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.rebarwatch.service.dashboard.shared.PageContext;
import io.rebarwatch.service.dashboard.shared.PageRenderer;
import io.rebarwatch.service.platform.access.Roles;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.json.Json;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.StringJoiner;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The portfolio on a map. Only this page may load images from another host, the tile server. */
@Path("/map")
@RolesAllowed(Roles.VIEWER)
@Produces(PageRenderer.HTML)
public class MapPage {
  @CheckedTemplate(basePath = "")
  static class Templates {
    static native TemplateInstance map(PageContext context, String tiles, String attribution);
  }

  private final PageRenderer pages;
  private final PortfolioQueries queries;
  private final Settings.Tiles tiles;

  MapPage(PageRenderer pages, Settings settings, PortfolioQueries queries) {
    this.queries = queries;
    this.pages = pages;
    this.tiles = settings.tiles();
  }

  /**
   * One short list for each structure, and an empty one if it has no location. The GeoJSON export
   * is twenty times the size.
   */
  @GET
  @Path("points")
  @Produces(MediaType.APPLICATION_JSON)
  @Operation(hidden = true)
  public String points() {
    StringJoiner points = new StringJoiner(",", "[", "]");
    queries.forEachPoint(point -> points.add(Json.write(point)));
    return points.toString();
  }

  @GET
  @Operation(hidden = true)
  public Response map() {
    Response page =
        pages.render(
            context ->
                Templates.map(context, tiles.url().orElse(""), tiles.attribution().orElse("")));
    // Leaflet cancels a tile by giving it an empty image as a data address.
    return tiles
        .url()
        .map(url -> PageRenderer.withImagesFrom(TileServer.origin(url) + " data:", page))
        .orElse(page);
  }
}
