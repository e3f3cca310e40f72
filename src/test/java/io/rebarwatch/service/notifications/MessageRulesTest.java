package io.rebarwatch.service.notifications;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.rebarwatch.testing.Fixtures;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The expected waits are those of the manual, and the sizes those that Slack and Teams publish or
 * have refused.
 */
class MessageRulesTest {
  private static final Duration FIRST = Duration.ofSeconds(5);

  @Test
  void theWaitDoublesUnlessTheReceiverNamesOne() {
    assertThat(
            Stream.of(1, 2, 3, 9, 5000)
                .map(
                    failures ->
                        Deliveries.waitAfter(
                                failures, Attempt.Result.failed("x", null, false), FIRST)
                            .toSeconds()))
        .containsExactly(5L, 10L, 20L, 900L, 900L);
    assertThat(
            Stream.of("120", "0", "999999999999", "Wed, 21 Oct 2015 07:28:00 GMT", "soon", "-1")
                .map(
                    header ->
                        Deliveries.waitAfter(
                                1,
                                Attempt.Result.failed("x", Sender.retryAfter(header), false),
                                FIRST)
                            .toSeconds()))
        .containsExactly(120L, 1L, 3 * 86_400L, 1L, 5L, 5L);
  }

  @Test
  void aDigestIsDueAtTheNextSetTime() {
    Instant monday = Instant.parse("2026-03-02T06:00:00Z");
    LocalTime six = LocalTime.of(6, 0);

    assertThat(SubscriptionDefinition.Digest.DAILY.next(monday.minusSeconds(1), six))
        .isEqualTo(monday);
    assertThat(SubscriptionDefinition.Digest.DAILY.next(monday, six))
        .isEqualTo("2026-03-03T06:00:00Z");
    assertThat(SubscriptionDefinition.Digest.WEEKLY.next(monday, six))
        .isEqualTo("2026-03-09T06:00:00Z");
  }

  @Test
  void anyTextGivesChatMessagesThatFitAndMentionNobody() {
    SplittableRandom random = new SplittableRandom(1);
    int[] signs = "<!@>&*[]橋😀\"a".codePoints().toArray();
    for (int run = 0; run < 100; run++) {
      int kinds = random.nextInt(1, signs.length + 1);
      int from = random.nextInt(signs.length);
      IntFunction<String> text =
          length ->
              new String(
                  random
                      .ints(length, 0, kinds)
                      .map(i -> signs[(from + i) % signs.length])
                      .toArray(),
                  0,
                  length);
      Notice.NoticeItem item =
          new Notice.NoticeItem(
              "s",
              "critical",
              "Critical",
              "repair",
              "",
              text.apply(230),
              text.apply(600),
              "https://example.org/s");
      Notice notice =
          new Notice(
              text.apply(270),
              List.of(new Notice.NoticeSection("t", Collections.nCopies(20, item), 99, null)),
              text.apply(400),
              null);

      assertThat(ChatBodies.teams(notice).getBytes(UTF_8).length).isLessThan(20_000);
      JsonNode blocks = Fixtures.json(ChatBodies.slack(notice)).get("blocks");
      assertThat(blocks.size()).isLessThanOrEqualTo(50);
      blocks.forEach(
          block ->
              assertThat(block.at("/text/text").asText())
                  .hasSizeLessThanOrEqualTo(3000)
                  .doesNotContain("<"));
    }
  }
}
