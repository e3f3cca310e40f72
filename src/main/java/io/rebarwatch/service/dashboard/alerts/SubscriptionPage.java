package io.rebarwatch.service.dashboard.alerts;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.rebarwatch.engine.conditions.AlertType;
import io.rebarwatch.service.dashboard.shared.Choice;
import io.rebarwatch.service.dashboard.shared.Formats;
import io.rebarwatch.service.dashboard.shared.PageContext;
import io.rebarwatch.service.dashboard.shared.PageRenderer;
import io.rebarwatch.service.notifications.Deliveries;
import io.rebarwatch.service.notifications.SubscriptionView;
import io.rebarwatch.service.notifications.Subscriptions;
import io.rebarwatch.service.platform.access.Roles;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.web.Paging;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The page that makes, tests, pauses and removes subscriptions. */
@Path("/")
@RolesAllowed(Roles.VIEWER)
@Produces(PageRenderer.HTML)
public class SubscriptionPage {
  private static final String RECENT_DELIVERIES = "5";

  @CheckedTemplate(basePath = "")
  static class Templates {
    static native TemplateInstance subscriptions(
        PageContext context, List<SubscriptionCard> cards, List<Choice> types, boolean hasLinks);
  }

  /**
   * One subscription, ready to show.
   *
   * @param tone the name of a status, which gives its state's colour
   * @param lastError with its time; empty if it has had none
   */
  public record SubscriptionCard(
      String id,
      String state,
      String tone,
      String destination,
      String scope,
      String facts,
      String lastError,
      List<DeliveryRow> deliveries) {}

  /** One of its recent messages. */
  public record DeliveryRow(String time, String content, String outcome) {}

  private final PageRenderer pages;
  private final Subscriptions subscriptions;
  private final Deliveries deliveries;
  private final boolean hasLinks;

  SubscriptionPage(
      PageRenderer pages, Subscriptions subscriptions, Deliveries deliveries, Settings settings) {
    this.pages = pages;
    this.subscriptions = subscriptions;
    this.deliveries = deliveries;
    hasLinks = settings.publicUrl().isPresent();
  }

  @GET
  @Path("subscriptions")
  @Operation(hidden = true)
  public Response subscriptions() {
    return pages.render(
        context ->
            Templates.subscriptions(
                context,
                subscriptions
                    .list(Paging.of(String.valueOf(Subscriptions.MOST), null))
                    .items()
                    .stream()
                    .map(this::card)
                    .sorted(Comparator.comparing(card -> !card.tone().equals("critical")))
                    .toList(),
                Stream.of(AlertType.values())
                    .map(Json::name)
                    .map(type -> new Choice(type, Formats.words(type), false))
                    .toList(),
                hasLinks));
  }

  private SubscriptionCard card(SubscriptionView view) {
    String facts =
        (view.to() == null ? "" : subscriptions.mailServerNote().map(note -> note + " ").orElse(""))
            + (view.nextDigestAt() == null
                ? ""
                : "The next digest is due on %s. ".formatted(Formats.time(view.nextDigestAt())))
            + (view.waiting() == 0
                ? ""
                : "Waiting for the next message: %s. "
                    .formatted(Formats.count(view.waiting(), "change")))
            + "Saved on %s%s."
                .formatted(
                    Formats.time(view.changedAt()),
                    view.changedBy() == null ? "" : " by " + view.changedBy());
    return new SubscriptionCard(
        view.id(),
        Formats.words(Json.name(view.state())),
        switch (view.state()) {
          case ACTIVE -> "ok";
          case PAUSED -> "unknown";
          case FAILING, STOPPED -> "critical";
        },
        Formats.words(Json.name(view.kind()))
            + " to "
            + (view.to() == null ? view.url() : String.join(", ", view.to())),
        view.scope(),
        facts,
        view.lastErrorAt() == null
            ? ""
            : Formats.time(view.lastErrorAt()) + ": " + view.lastError(),
        deliveries.list(view.id(), Paging.of(RECENT_DELIVERIES, null)).items().stream()
            .map(delivery -> row(delivery, view))
            .toList());
  }

  private static DeliveryRow row(Deliveries.DeliveryView delivery, SubscriptionView subscription) {
    boolean halted =
        subscription.paused() || subscription.state() == SubscriptionView.SubscriptionState.STOPPED;
    String next =
        delivery.nextAttemptAt() == null
            ? ""
            : halted
                ? " It waits until the subscription is resumed."
                : " Next attempt: %s.".formatted(Formats.time(delivery.nextAttemptAt()));
    return new DeliveryRow(
        Formats.time(delivery.createdAt()),
        delivery.content().equals("alerts")
            ? Formats.count(delivery.entries(), "alert")
            : Formats.words(delivery.content()),
        delivery.sentAt() != null
            ? "Delivered"
                + (delivery.attempts() > 1 ? " at attempt " + delivery.attempts() : "")
                + (delivery.error() == null ? "" : ", but not to all. " + delivery.error())
            : delivery.error() == null ? "Waiting" : "Not delivered. " + delivery.error() + next);
  }
}
