package io.rebarwatch.service.imports;

import static io.rebarwatch.service.imports.Sending.HEAD;
import static io.rebarwatch.service.imports.Sending.counts;
import static io.rebarwatch.service.imports.Sending.gauge;
import static io.rebarwatch.service.imports.Sending.send;
import static io.rebarwatch.testing.Running.API;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Files of several batches, which are first stored as if all their simulated events were new. */
class RepeatedImportsIT {
  @Test
  void aRepeatInALaterBatchCountsOnce() {
    API.define("import-overlap", API.example("harbour"));
    send("structure=import-overlap", HEAD + gauge(7000, 7010));

    assertThat(counts(send("structure=import-overlap", HEAD + gauge(0, 16_000))))
        .containsExactly(15_990, 10, 0, 0, 0);
    API.assessment(
        "import-overlap", found -> found.at("/members/0/evidence/crackWidth").asInt() == 16_000);
  }

  /** A member may have 500 repairs. */
  @Test
  void repeatsOnAMemberThatIsAtItsLimitAreDuplicatesAndNotRefused() {
    API.define("import-full", API.example("harbour"));
    LocalDate first = LocalDate.parse("2001-01-01");
    String repairs =
        first
            .datesUntil(first.plusDays(500))
            .map(day -> ",edge-girder,repair,0,%," + day + ",,,,\n")
            .collect(Collectors.joining());
    send("structure=import-full", HEAD + repairs);

    assertThat(counts(send("structure=import-full", HEAD + repairs + gauge(0, 6000))))
        .containsExactly(6000, 500, 0, 0, 0);
  }
}
