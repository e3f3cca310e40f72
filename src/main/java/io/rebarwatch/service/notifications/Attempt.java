package io.rebarwatch.service.notifications;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One try at delivering a message.
 *
 * @param id the message's id, which is the same in every attempt
 * @param content {@code alerts}, {@code digest} or {@code test}
 * @param notice the message's text for people; null for a webhook's changes
 * @param changes a JSON array of a webhook's changes; empty for any other message
 * @param reached the addresses that had the mail in earlier attempts
 */
record Attempt(
    long key,
    UUID id,
    int number,
    Subscription subscription,
    String content,
    Instant createdAt,
    @Nullable Notice notice,
    String changes,
    List<String> reached) {

  /**
   * The outcome of an attempt.
   *
   * @param done true if it needs no further attempt. A mail may be done although an address was
   *     refused
   * @param error null if all went well. It never holds a url or the body of a response
   * @param retryAfter the wait that the receiver asked for
   * @param gone true if the receiver wants no more messages
   * @param reached the addresses that had the mail in this attempt
   */
  record Result(
      boolean done,
      @Nullable String error,
      @Nullable Duration retryAfter,
      boolean gone,
      List<String> reached) {
    static final Result DELIVERED = new Result(true, null, null, false, List.of());

    static Result failed(String error, @Nullable Duration retryAfter, boolean gone) {
      return new Result(false, error, retryAfter, gone, List.of());
    }
  }
}
