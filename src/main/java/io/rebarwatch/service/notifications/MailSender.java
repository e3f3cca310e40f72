package io.rebarwatch.service.notifications;

import static java.util.Objects.requireNonNull;

import io.quarkus.mailer.Mail;
import io.quarkus.mailer.reactive.ReactiveMailer;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.rebarwatch.engine.common.Figures;
import io.rebarwatch.engine.common.Texts;
import io.smallrye.mutiny.Multi;
import io.vertx.ext.mail.SMTPException;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Sends each address a mail of its own, so that the others still get theirs if one is refused. */
@Singleton
class MailSender {
  @CheckedTemplate(basePath = "mail")
  static class Templates {
    static native TemplateInstance formatted(Notice notice);

    static native TemplateInstance plain(Notice notice);
  }

  private final ReactiveMailer mailer;

  /** The failure is null if the server took the mail. */
  private record Handover(String address, @Nullable Throwable failure) {
    boolean isTemporaryFailure() {
      return failure != null
          && !(failure instanceof SMTPException refusal && refusal.isPermanent());
    }
  }

  MailSender(ReactiveMailer mailer) {
    this.mailer = mailer;
  }

  CompletableFuture<Attempt.Result> send(Attempt attempt, Duration timeout) {
    Notice notice = requireNonNull(attempt.notice());
    String text = Templates.plain(notice).render();
    String html = Templates.formatted(notice).render();
    return Multi.createFrom()
        .iterable(requireNonNull(attempt.subscription().definition().to()))
        .select()
        .distinct()
        .filter(address -> !attempt.reached().contains(address))
        .onItem()
        .transformToUniAndMerge(
            address ->
                mailer
                    .send(
                        Mail.withText(address, "[Rebarwatch] " + notice.subject(), text)
                            .setHtml(html)
                            .addHeader("Message-ID", "<" + attempt.id() + "@rebarwatch>")
                            .addHeader("Auto-Submitted", "auto-generated"))
                    .ifNoItem()
                    .after(timeout)
                    .failWith(() -> new TimeoutException("no answer came in time"))
                    .onItemOrFailure()
                    .transform((sent, failure) -> new Handover(address, failure)))
        .collect()
        .asList()
        .map(handovers -> result(attempt, handovers))
        .subscribeAsCompletionStage();
  }

  /**
   * An address that the server refuses permanently is not tried again, provided that the mail has
   * reached another address.
   */
  private static Attempt.Result result(Attempt attempt, List<Handover> handovers) {
    List<String> reached =
        handovers.stream().filter(one -> one.failure == null).map(Handover::address).toList();
    List<Handover> failed = handovers.stream().filter(one -> one.failure != null).toList();
    if (failed.isEmpty()) {
      return Attempt.Result.DELIVERED;
    }
    String error =
        "The mail server did not take it for %s: %s. Check the addresses, and have the operator check the settings quarkus.mailer.*."
            .formatted(
                Figures.some(failed.stream().map(Handover::address).toList()),
                Texts.printable(
                    String.valueOf(requireNonNull(failed.get(0).failure).getMessage()), 200));
    boolean done =
        !(reached.isEmpty() && attempt.reached().isEmpty())
            && failed.stream().noneMatch(Handover::isTemporaryFailure);
    return new Attempt.Result(done, error, null, false, reached);
  }
}
