package io.rebarwatch.engine.calculators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.member.StrengthWarnings;
import io.rebarwatch.engine.physics.Buckling;
import io.rebarwatch.engine.physics.MassLoss;
import io.rebarwatch.engine.rating.MemberReliability;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.testing.Fixtures;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The check values come from a separate implementation in Python with NumPy and SciPy, and hold to
 * 0.5%.
 */
class CapacityCalculatorTest {
  private static final Percentage CLOSE = Percentage.withPercentage(0.5);
  private static final String MATERIALS =
      "'id': 'm', 'coverMm': 40, 'concrete': {'strengthMpa': 30}, 'steel': {'yieldMpa': 500}, 'stirrups': {'diameterMm': 10, 'spacingMm': 200}";
  private static final Map<String, String> SECTIONS =
      Map.of(
          "girder", "'widthMm': 300, 'heightMm': 702.5, 'bars': {'count': 4, 'diameterMm': 25}",
          "square",
              "'kind': 'column', 'widthMm': 400, 'heightMm': 400, 'bars': {'count': 8, 'diameterMm': 20}",
          "circle", "'kind': 'column', 'diameterMm': 600, 'bars': {'count': 12, 'diameterMm': 25}");

  private static CapacityResult calculate(String section, String changes, String fields) {
    ObjectNode request =
        Fixtures.object(
            "{'xpPercent': 0, 'member': {%s, %s}}".formatted(MATERIALS, SECTIONS.get(section)));
    request.withObjectProperty("member").setAll(Fixtures.object("{" + changes + "}"));
    request.setAll(Fixtures.object("{" + fields + "}"));
    return CapacityCalculator.calculate(RecordBinder.bind(request, CapacityRequest.class));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, 0, 396.0",
    "10, 0, 24.01, 318.2",
    "25, 0, 55.77, 144.4",
    "10, 1, 24.01, 297.9"
  })
  void theGirdersShear(
      double xpPercent, double coverLost, double stirrupLossPercent, double shearKn) {
    CapacityResult result =
        calculate(
            "girder",
            "",
            "'momentOverShearMm': 1300, 'xpPercent': %s, 'coverLostShare': %s"
                .formatted(xpPercent, coverLost));

    assertThat(result.steps().stirrupLossPercent()).isCloseTo(stirrupLossPercent, CLOSE);
    assertThat(result.shearKn()).isCloseTo(shearKn, CLOSE);
  }

  @ParameterizedTest
  @CsvSource({
    "square, 1000, false, 5604, 318.0",
    "square, 1000, true, 3532, 198.6",
    "circle, 2000, false, 9537, 816.1",
    "circle, 2000, true, 7113, 569.8"
  })
  void theColumns(
      String section, double axialKn, boolean corroded, double squashKn, double momentKnm) {
    CapacityResult result =
        calculate(
            section,
            "",
            "'axialKn': "
                + axialKn
                + (corroded
                    ? ", 'xpPercent': 15, 'coverLostShare': 1, 'stirrupLossPercent': 30"
                    : ""));

    assertThat(result.squashKn()).isCloseTo(squashKn, CLOSE);
    assertThat(result.momentKnm()).isCloseTo(momentKnm, CLOSE);
    assertThat(result.warnings().contains(StrengthWarnings.COLUMN_UNTESTED)).isEqualTo(corroded);
  }

  @Test
  void pitsBucklingAndBeta() {
    assertThat(MassLoss.ofRoundPit(4, 20)).isCloseTo(0.07318, CLOSE);
    assertThat(MassLoss.ofRoundPit(16, 20)).isCloseTo(0.8091, CLOSE);
    assertThat(MassLoss.ofRoundPit(25, 20)).isCloseTo(1, CLOSE);
    assertThat(Buckling.reduction(300, 20, 500, 200_000)).isCloseTo(0.5665, CLOSE);
    assertThat(MemberReliability.beta(570 / 240.0, 0.32, 0.5)).isCloseTo(2.474, CLOSE);
  }

  @Test
  void betaRisesWithTheResistanceOverTheWholeRange() {
    for (double logSd : new double[] {0.149, 0.32}) {
      for (int tenths = 0; tenths <= 10; tenths++) {
        double liveShare = tenths / 10.0;
        assertThat(
                DoubleStream.iterate(0.05, reserve -> reserve < 2000, reserve -> 1.1 * reserve)
                    .map(reserve -> MemberReliability.beta(reserve, logSd, liveShare))
                    .toArray())
            .isSorted();
      }
    }
  }

  @Test
  void aColumnsFactorOnItsLiveLoad() {
    String loads =
        """
        'loads': {'code': 'aashto_inventory', 'factors': {'permanent': 1, 'live': 1, 'resistance': 1},
          'axialKn': {'permanent': 800, 'live': 300}, 'momentKnm': {'permanent': 40, 'live': 60}}""";

    assertThat(calculate("square", loads, "").rating().median()).isCloseTo(5.267, CLOSE);
  }

  /** The loads are those of the check value for a resistance of 500, scaled to the girder's 396. */
  @Test
  void theRatingFactorByAashto() {
    String loads =
        "'loads': {'code': 'aashto_inventory', 'vehicleTonnes': 40, 'momentOverShearMm': 1300, 'shearKn': {'permanent': 79.2, 'surfacing': 15.84, 'live': 95.04}}";

    assertThat(calculate("girder", loads, "").rating().sound()).isCloseTo(1.405, CLOSE);
    // By hand: (0.9 x 144.4 - 122.76) / 166.32 is 0.043, or 1.7 t.
    assertThat(calculate("girder", loads, "'xpPercent': 25").rating().permittedTonnes()).isZero();
    // By hand: (0.9 x 318.2 - 122.76) / 166.32 is 0.984, or 39.3 t.
    assertThat(calculate("girder", loads, "'xpPercent': 10").rating().permittedTonnes())
        .isEqualTo(39);
  }

  /**
   * By hand: a force of 1963.5 x 500 / 1.15 N, on a block of 0.85 x 20 x 300 N a mm, gives 483.5
   * kNm.
   */
  @Test
  void theRatingFactorByEurocode() {
    String loads =
        "'loads': {'code': 'eurocode', 'momentKnm': {'permanent': 150, 'surfacing': 30, 'live': 120}}";

    assertThat(calculate("girder", loads, "").rating().sound())
        .isCloseTo((483.5 - 1.35 * 180) / (1.35 * 120), CLOSE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      girder | 'loads': {'shearKn': {'live': 1}}                        | member.loads.code
      girder | 'loads': {'code': 'eurocode', 'shearKn': {'live': -1}}   | member.loads.shearKn.live
      girder | 'loads': {'code': 'eurocode', 'axialKn': {'live': 1}}    | member.loads.axialKn
      girder | 'loads': {'code': 'eurocode', 'postedTonnes': 20}        | member.loads.vehicleTonnes
      girder | 'kind': 'half_joint'                                     | member.kind
      girder | 'steel': {'yieldMpa': 1600}                              | member.steel.yieldMpa
      circle | 'kind': 'beam'                                           | member.diameterMm
      circle | 'widthMm': 600                                           | member.diameterMm
      circle | 'bars': {'count': 70, 'diameterMm': 25}                  | member.bars.count
      square | 'bars': {'count': 6, 'diameterMm': 20}                   | member.bars.count
      square | 'coverMm': 190                                           | member.coverMm
      square | 'flange': {'widthMm': 900, 'depthMm': 100}               | member.flange""")
  void badInputIsRefusedByItsField(String section, String changes, String field) {
    assertThatThrownBy(() -> calculate(section, changes, ""))
        .isInstanceOfSatisfying(
            InvalidInputException.class, refused -> assertThat(refused.field()).isEqualTo(field));
  }
}
