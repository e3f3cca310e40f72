package io.rebarwatch.service.dashboard.devices;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.rebarwatch.engine.readings.EventType;
import io.rebarwatch.service.dashboard.shared.Choice;
import io.rebarwatch.service.dashboard.shared.PageAddress;
import io.rebarwatch.service.dashboard.shared.PageContext;
import io.rebarwatch.service.dashboard.shared.PageRenderer;
import io.rebarwatch.service.dashboard.shared.Pager;
import io.rebarwatch.service.devices.DeviceQueries;
import io.rebarwatch.service.devices.DeviceSources;
import io.rebarwatch.service.devices.DeviceView;
import io.rebarwatch.service.devices.SourceView;
import io.rebarwatch.service.devices.channels.Channel;
import io.rebarwatch.service.platform.access.Roles;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** The list of devices and sources, and the page on which one device is defined. */
@Path("/")
@RolesAllowed(Roles.VIEWER)
@Produces(PageRenderer.HTML)
public class DevicePages {
  private static final String ROWS_A_PAGE = "50";

  @CheckedTemplate(basePath = "")
  static class Templates {
    static native TemplateInstance devices(
        PageContext context,
        List<DeviceRow> rows,
        String search,
        Pager pager,
        List<SourceCard> sources,
        List<Choice> formats);

    static native TemplateInstance device(
        PageContext context,
        @Nullable DeviceRow device,
        List<Choice> sources,
        List<ChannelType> types);
  }

  /** A kind of reading that a channel may make. {@code units} is a JSON array. */
  public record ChannelType(String name, String label, String units) {}

  private final PageRenderer pages;
  private final DeviceQueries devices;
  private final DeviceSources sources;
  private final Settings settings;

  DevicePages(PageRenderer pages, DeviceQueries devices, DeviceSources sources, Settings settings) {
    this.pages = pages;
    this.devices = devices;
    this.sources = sources;
    this.settings = settings;
  }

  @GET
  @Path("devices")
  @Operation(hidden = true)
  public Response devices(UriInfo request) {
    return pages.render(
        context -> {
          PageAddress address = PageAddress.of("/devices", request, "q", "cursor");
          Page<DeviceView> page =
              devices.list(
                  null, null, address.get("q"), Paging.of(ROWS_A_PAGE, address.get("cursor")));
          String publicUrl =
              settings.publicUrl().orElse(request.getBaseUri()).toString().replaceFirst("/$", "");
          return Templates.devices(
              context,
              page.items().stream().map(DeviceRow::of).toList(),
              address.text("q"),
              Pager.byCursor(address, page.next()),
              allSources().stream().map(source -> SourceCard.of(source, publicUrl)).toList(),
              SourceCard.FORMATS);
        });
  }

  /** Without an id, it adds a device that has not been heard yet. */
  @GET
  @Path("device")
  @Operation(hidden = true)
  public Response device(UriInfo request) {
    return pages.render(
        context -> {
          PageAddress address = PageAddress.of("/device", request, "id", "source");
          DeviceRow device =
              address.get("id") == null
                  ? null
                  : DeviceRow.of(devices.get(address.text("id"), address.get("source")));
          return Templates.device(
              context,
              device,
              allSources().stream()
                  .map(
                      source ->
                          Choice.of(
                              source.id(), source.id(), device == null ? "" : device.source()))
                  .toList(),
              Stream.of(EventType.values())
                  .filter(EventType::isReading)
                  .map(
                      type ->
                          new ChannelType(
                              type.jsonName(), type.label(), Json.write(Channel.unitsOf(type))))
                  .toList());
        });
  }

  private List<SourceView> allSources() {
    return sources.list(Paging.of(String.valueOf(DeviceSources.MOST), null)).items();
  }
}
