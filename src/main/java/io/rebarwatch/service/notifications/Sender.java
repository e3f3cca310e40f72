package io.rebarwatch.service.notifications;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.service.platform.json.Json;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Sends a message to its mail server or its url, without blocking the caller. */
@Singleton
class Sender {
  static final Duration TIMEOUT = Duration.ofSeconds(15);

  private final Destinations destinations;
  private final MailSender mailer;

  /**
   * Holds the HTTP client, which is made on first use. Making it is slow, and many services have no
   * subscription.
   */
  private static final class Http {
    static final HttpClient CLIENT =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .connectTimeout(TIMEOUT)
            .build();
  }

  Sender(Destinations destinations, MailSender mailer) {
    this.destinations = destinations;
    this.mailer = mailer;
  }

  /** The result comes within the time-out, and is never an exception. */
  CompletableFuture<Attempt.Result> send(Attempt attempt) {
    SubscriptionDefinition to = attempt.subscription().definition();
    return CompletableFuture.completedFuture(attempt)
        .thenCompose(
            same -> {
              destinations.check(to);
              return switch (to.kind()) {
                case MAIL -> mailer.send(attempt, TIMEOUT.minusSeconds(1));
                case WEBHOOK -> post(attempt, webhookBody(attempt));
                case SLACK -> post(attempt, ChatBodies.slack(requireNonNull(attempt.notice())));
                case TEAMS -> post(attempt, ChatBodies.teams(requireNonNull(attempt.notice())));
              };
            })
        .orTimeout(TIMEOUT.toSeconds(), TimeUnit.SECONDS)
        .exceptionally(failure -> Attempt.Result.failed(describe(failure), null, false));
  }

  private static String webhookBody(Attempt attempt) {
    ObjectNode body =
        Json.object()
            .put("type", "rebarwatch." + attempt.content())
            .put("timestamp", attempt.createdAt().toString());
    ObjectNode data = attempt.notice() == null ? Json.object() : Json.tree(attempt.notice());
    return Json.write(
        body.set("data", data.putRawValue("alerts", new RawValue(attempt.changes()))));
  }

  private static CompletableFuture<Attempt.Result> post(Attempt attempt, String json) {
    byte[] body = json.getBytes(UTF_8);
    HttpRequest.Builder request =
        HttpRequest.newBuilder(
                URI.create(requireNonNull(attempt.subscription().definition().url())))
            .timeout(TIMEOUT)
            .header("Content-Type", "application/json")
            .header("User-Agent", "Rebarwatch")
            .POST(HttpRequest.BodyPublishers.ofByteArray(body));
    String secret = attempt.subscription().secret();
    if (secret != null) {
      long now = Instant.now().getEpochSecond();
      String id = attempt.id().toString();
      request
          .header("webhook-id", id)
          .header("webhook-timestamp", String.valueOf(now))
          .header("webhook-signature", WebhookSignature.of(secret, id, now, body));
    }
    return Http.CLIENT
        .sendAsync(request.build(), HttpResponse.BodyHandlers.ofInputStream())
        .thenApply(Sender::result);
  }

  private static Attempt.Result result(HttpResponse<InputStream> response) {
    // The body is never read, since it could be endless.
    try {
      response.body().close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    int status = response.statusCode();
    if (status / 100 == 2) {
      return Attempt.Result.DELIVERED;
    }
    String cure =
        status / 100 == 3
            ? " Redirects are not followed: give the final url."
            : status / 100 == 4 && status != 429
                ? " Check the url, and that the receiver still wants these messages."
                : "";
    Duration wait =
        response.headers().firstValue("Retry-After").map(Sender::retryAfter).orElse(null);
    String asked =
        wait == null
            ? ""
            : " It asked for a wait of %d s.".formatted(Math.max(0, wait.toSeconds()));
    return Attempt.Result.failed(
        "The receiver answered %d.%s%s".formatted(status, cure, asked), wait, status == 410);
  }

  /** The header gives seconds or a date; null if it is neither. */
  static @Nullable Duration retryAfter(String header) {
    if (header.matches("[0-9]{1,15}")) {
      return Duration.ofSeconds(Long.parseLong(header));
    }
    try {
      return Duration.between(
          Instant.now(), DateTimeFormatter.RFC_1123_DATE_TIME.parse(header, Instant::from));
    } catch (DateTimeException e) {
      return null;
    }
  }

  /**
   * Describes a failure. The HTTP client's own message is not used, because it could quote the
   * secret url or the response.
   */
  private static String describe(Throwable thrown) {
    Throwable failure =
        thrown instanceof CompletionException
            ? requireNonNullElse(thrown.getCause(), thrown)
            : thrown;
    if (failure instanceof InvalidInputException) {
      return "Not sent: its " + failure.getMessage() + ".";
    }
    if (failure instanceof TimeoutException || failure instanceof HttpTimeoutException) {
      return "No answer came within %d s.".formatted(TIMEOUT.toSeconds());
    }
    return failure instanceof ConnectException
        ? "No connection could be made. Check the host and the port, and that the network lets the service reach them."
        : failure instanceof SSLException
            ? "No secure connection could be made. Check the receiver's certificate, and that it speaks https."
            : "The connection broke off, or the answer was not HTTP.";
  }
}
