package io.rebarwatch.engine.decisions;

import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.engine.assessment.Assessor;
import io.rebarwatch.engine.assessment.Events;
import io.rebarwatch.engine.assessment.Harbour;
import io.rebarwatch.engine.assessment.SystemAlertsTest;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.system.SystemIndices;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each rule of the repair order decides only where those before it tie. */
class RepairOrderTest {
  private static final String DAY = "2025-12-31";
  private static final StructureDefinition GIRDER = Harbour.girder("{}");

  @Test
  void theKeysSortFromTheMostUrgent() {
    List<Priority> order =
        List.of(
            priority(new Events().xp(DAY, 1), SystemAlertsTest.deck(-1.5, -2, 0.9, 10)),
            priority(new Events().xp(DAY, 40), SystemAlertsTest.deck(4.1, 4, 0.2, 10)),
            priority(new Events().xp(DAY, 40), null),
            priority(new Events().xp(DAY, 24.2), SystemAlertsTest.deck(6, 6, 0.5, 10)),
            priority(new Events().xp(DAY, 24.6), SystemAlertsTest.deck(5, 5, 0.8, 10)),
            priority(new Events().xp(DAY, 24.2), null),
            priority(new Events().icorr("2005-06-01", 20).icorr(DAY, 20), null),
            priority(new Events().crack(DAY, 0.45).xp(DAY, 2.2), null),
            priority(new Events().crack(DAY, 0.5).xp(DAY, 1.2), null),
            priority(new Events().crack(DAY, 0.45).xp(DAY, 1.3), null),
            priority(new Events().xp(DAY, 3), null),
            priority(new Events(), SystemAlertsTest.deck(1, 1, 5, 0.5, 10)),
            priority(new Events().crack(DAY, 0).icorr(DAY, 0.02), null));
    assertThat(order)
        .extracting(Priority::sortKey)
        .isSorted()
        .doesNotHaveDuplicates()
        .allMatch(key -> key.matches("\\d{75}"));
    assertThat(order).filteredOn(Priority::needsInspection).containsExactly(order.get(11));
  }

  @Test
  void theReasonNamesTheShortfallAndTheGirderToRepair() {
    assertThat(priority(new Events().xp(DAY, 40), SystemAlertsTest.deck(4.1, 4, 0.2, 10)).reason())
        .startsWith(
            "At the measured steel losses, and with no loss of bond, the structure's reliability index is 4.10, below the target of 4.20.")
        .contains("Repairing edge-girder gains most");
  }

  @Test
  void theSummaryNamesThePlaceAndOneCause() {
    assertThat(priority(new Events().crack("2025-09-01", 0.45), null).summary())
        .isEqualTo("0.45 mm crack on edge-girder (limit 0.40), seen 1 Sep 2025");
    assertThat(priority(new Events().xp(DAY, 40), null).summary())
        .isEqualTo("40% steel loss measured on edge-girder on 31 Dec 2025, past the flexure limit");
    assertThat(priority(new Events().icorr("2005-06-01", 20).icorr(DAY, 20), null).summary())
        .startsWith("edge-girder may be past the flexure limit");
    assertThat(priority(new Events().xp(DAY, 40), SystemAlertsTest.deck(4.1, 4, 0.2, 10)).summary())
        .isEqualTo(
            "reliability index of 4.10 for the whole structure (target 4.20), at the measured steel losses");
    assertThat(priority(new Events().crack("2012-03-04", 0), null).summary())
        .isEqualTo("no reading on edge-girder since 4 Mar 2012");
  }

  private static Priority priority(Events events, SystemIndices system) {
    return RepairOrder.of(
        GIRDER,
        Assessor.combine(
            GIRDER, List.of(Harbour.assess(GIRDER, events, DAY)), system, LocalDate.parse(DAY)));
  }
}
