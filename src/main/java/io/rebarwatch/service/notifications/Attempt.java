package io.rebarwatch.service.notifications;

import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One try at delivering a message.
 *
 * @param id the message's, which a repeat keeps
 * @param content {@code alerts}, {@code digest} or {@code test}
 * @param notice what it says; null for a webhook's changes
 * @param changes a JSON array of a webhook's changes; empty for any other message
 */
record Attempt(
    long key,
    UUID id,
    int number,
    Subscription subscription,
    String content,
    Instant createdAt,
    @Nullable Notice notice,
    String changes) {

  /**
   * What came of it.
   *
   * @param error null if it was delivered. It never holds a url or the body of a response
   * @param retryAfter the wait that the receiver asked for
   * @param gone true if the receiver wants no more messages
   */
  record Result(@Nullable String error, @Nullable Duration retryAfter, boolean gone) {
    static final Result DELIVERED = new Result(null, null, false);

    static Result failed(String error) {
      return new Result(error, null, false);
    }
  }
}
