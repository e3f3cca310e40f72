package io.rebarwatch.service.devices.inputs;

import io.rebarwatch.service.devices.DeviceSources;
import io.rebarwatch.service.devices.UplinkReport;
import io.rebarwatch.service.devices.Uplinks;
import io.rebarwatch.service.devices.formats.UplinkReader;
import io.rebarwatch.service.platform.access.Roles;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.web.Actor;
import io.rebarwatch.service.platform.web.Bodies;
import io.rebarwatch.service.platform.web.Bulkhead;
import io.rebarwatch.service.platform.web.ProblemException;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBodySchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/**
 * The route that takes a network server's webhook. A message that is refused still gets a 200,
 * since The Things Stack turns a webhook off after repeated errors.
 */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Devices")
public class UplinkResource {
  private static final int AT_ONCE = 4;

  /**
   * The most open requests of one source. Each holds a thread, and other sources need threads too.
   */
  private static final int OPEN_FOR_A_SOURCE = 64;

  /** One source's requests on this replica. */
  private static final class Traffic {
    private long minute;
    private int requests;
    private int open;

    synchronized void begin(int mostAMinute) {
      long now = Instant.now().getEpochSecond() / 60;
      requests = now == minute ? requests : 0;
      minute = now;
      if (requests >= mostAMinute || open >= OPEN_FOR_A_SOURCE) {
        throw new ProblemException(
            429,
            "A source may send %d requests a minute, and %d at once. Send this one again later, put several messages in one request, or use Kafka."
                .formatted(mostAMinute, OPEN_FOR_A_SOURCE));
      }
      requests++;
      open++;
    }

    synchronized void end() {
      open--;
    }
  }

  private final Bulkhead bulkhead =
      new Bulkhead(
          AT_ONCE,
          Duration.ofSeconds(10),
          "The service is busy with other devices' messages. Send this one again in a moment.");
  private final Map<String, Traffic> traffic = new ConcurrentHashMap<>();
  private final Uplinks uplinks;
  private final DeviceSources sources;
  private final Actor actor;
  private final int mostAMinute;

  UplinkResource(Uplinks uplinks, DeviceSources sources, Actor actor, Settings settings) {
    this.uplinks = uplinks;
    this.sources = sources;
    this.actor = actor;
    mostAMinute = settings.uplinks().requestsPerMinute();
  }

  @POST
  @Path("/uplinks/{source}")
  @RolesAllowed({Roles.ENGINEER, Roles.SOURCE})
  @Operation(
      summary = "Send a device's message in its source's format; answers once it is stored",
      description = "The source's own token is enough, as the bearer token. Without it:")
  @RequestBody(description = "One message, an array of them, or one a line; at most 1 MiB.")
  @RequestBodySchema(Object.class)
  public UplinkReport send(@PathParam("source") String source, InputStream body) {
    if (!traffic.containsKey(source) && !sources.exists(source)) {
      throw DeviceSources.unknown(source);
    }
    Traffic own = traffic.computeIfAbsent(source, unused -> new Traffic());
    own.begin(mostAMinute);
    try {
      byte[] bytes = Bodies.bytes(body, UplinkReader.MAX_MIB);
      return bulkhead.take(1, () -> uplinks.take(source, bytes, actor.name()));
    } finally {
      own.end();
    }
  }
}
