package io.rebarwatch.engine.system.beam;

import static io.rebarwatch.engine.system.beam.Beams.with;
import static io.rebarwatch.engine.system.beam.Beams.withSystem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.structure.MemberFixtures;
import io.rebarwatch.engine.structure.StructureDefinition;
import io.rebarwatch.engine.structure.Warning;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a definition becomes sections. The values are by hand, from the reference MA, MB and VR. */
class ContinuousBeamTest {
  private static double[] resistances(StructureDefinition structure, double... penetrationMm) {
    BeamModel model = Beams.model(structure, false);
    CorrodedBeam beam = model.corroded(penetrationMm);
    return Arrays.copyOf(
        beam.resistances(model.meanStrengths(), beam.scratch()), model.statics().checks());
  }

  @Test
  void eachSpanCorrodesWithItsOwnMemberAndASupportWithTheWorse() {
    String member =
        MemberFixtures.resource("/examples/two-span-beam.json").at("/members/0").toString();
    String members = "'members': [" + member + ", " + member.replace("\"beam\"", "\"other\"") + "]";
    String spans = "'spans': [{'member': 'beam', 'lengthM': 3}, {'member': 'other', 'lengthM': 4}]";
    // With no stirrups left, 0.126 x 30^(2/3) x 200 x 347 N.
    double[] r = resistances(with(members, "", spans), 0, 8);
    assertThat(new double[] {r[1], r[2], r[4], r[5], r[6]})
        .containsExactly(new double[] {166.186, 84.426, 0, 60.875, 0}, within(0.001));
    assertThat(
            resistances(with(members, "", spans + ", 'supports': [{'member': 'beam'}]"), 0, 8)[4])
        .isCloseTo(95.735, within(0.001));
  }

  @Test
  void aSpanAndASupportMayHaveTheirOwnSteel() {
    double[] r =
        resistances(
            withSystem(
                "'spans': [{'member': 'beam', 'lengthM': 3, 'bottomBars': {'count': 3, 'diameterMm': 16},"
                    + " 'stirrups': {'diameterMm': 5, 'spacingMm': 180}}, {'member': 'beam', 'lengthM': 4}],"
                    + " 'supports': [{'topBars': {'count': 3, 'diameterMm': 12.5}}]"),
            0);
    assertThat(r[0]).isCloseTo((166.186 + 84.426) / 2, within(0.001));
    assertThat(new double[] {r[4], r[5], r[6]})
        .containsExactly(new double[] {60.875, 95.735, 60.875}, within(0.001));
  }

  /** At the inner support the concrete carries 84.426 kN, and stirrups of 600 MPa 81.760 kN. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "null | null | null | 480",
        "240 | null | null | 300",
        "500 | 240 | null | 300",
        "240 | 500 | null | 300",
        "null | 240 | null | 300",
        "240 | null | {'mean': 600, 'sd': 60} | 600"
      })
  void stirrupsHaveTheirOwnYieldStress(
      String ofMember, String ofFirstSpan, String variable, double meanMpa) {
    String stirrups = "'stirrups': {'diameterMm': 5, 'spacingMm': 90, 'yieldMpa': %s}";
    StructureDefinition beam =
        with(
            "",
            stirrups.formatted(ofMember),
            """
            'spans': [{'member': 'beam', 'lengthM': 3, %s}, {'member': 'beam', 'lengthM': 3}],
            'variables': {'stirrupSteelMpa': %s}"""
                .formatted(stirrups.formatted(ofFirstSpan), variable));
    assertThat(resistances(beam, 0)[1]).isCloseTo(84.426 + 81.760 * meanMpa / 600, within(0.002));
  }

  @Test
  void aFlangeHelpsInSaggingAloneAndProtectedBarsStay() {
    double[] tee = resistances(with("", "'flange': {'widthMm': 800, 'depthMm': 100}", ""), 0);
    // 184.078 kN x (348.75 - 0.4 x 184078 / (0.68 x 800 x 30)) mm.
    assertThat(new double[] {tee[4], tee[5]})
        .containsExactly(new double[] {95.735, 63.367}, within(0.001));
    assertThat(resistances(with("", "'protectedBars': {'count': 3, 'diameterMm': 12.5}", ""), 9)[5])
        .isCloseTo(60.875, within(0.001));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "true | 'stirrups': {'diameterMm': 5, 'spacingMm': 100} | span_weaker_than_member",
        "true | 'stirrups': {'diameterMm': 5, 'spacingMm': 90, 'yieldMpa': 400} | span_weaker_than_member",
        "true | 'bottomBars': {'count': 2, 'diameterMm': 12.5} | span_weaker_than_member",
        "true | 'stirrups': {'diameterMm': 5, 'spacingMm': 90} |",
        "false | 'stirrups': {'diameterMm': 5, 'spacingMm': 100} |",
        "false | 'stirrups': {'diameterMm': 5, 'spacingMm': 90, 'yieldMpa': 240} | stirrup_yield_overridden"
      })
  void steelThatAFigureIgnoresIsWarnedOf(boolean rated, String ofSpan, String code) {
    StructureDefinition beam =
        with(
            "",
            rated ? "'loads': {'code': 'eurocode', 'shearKn': {'permanent': 7, 'live': 44}}" : "",
            "'spans': [{'member': 'beam', 'lengthM': 3, %1$s}, {'member': 'beam', 'lengthM': 3, %1$s}]"
                .formatted(ofSpan));
    assertThat(Beams.model(beam, false).warnings())
        .extracting(Warning::code)
        .isEqualTo(Stream.ofNullable(code).toList());
  }

  @Test
  void missingStirrupsAreWarnedOf() {
    assertThat(Beams.model(with("", "'stirrups': null", ""), false).warnings())
        .extracting(Warning::code)
        .containsExactly("no_stirrups");
  }

  @Test
  void aRefusalNamesItsField() {
    refused("limits.targetBeta", "'limits': null", "", "");
    refused("system.spans[0].member", "", "'id': 'other'", "");
    refused("system.supports[0].member", "", "", "'supports': [{'member': 'other'}]");
    refused("system.supports[0].topBars", "", "'compressionBars': null", "");
    refused(
        "system.supports[0].topBars",
        "",
        "",
        "'supports': [{'topBars': {'count': 400, 'diameterMm': 40}}]");
    refused("system.spans[0].member", "", "'coverMm': 5", "");
    refused(
        "system.variables.concreteMpa", "", "'concrete': {'strengthMpa': 45}", "'variables': null");
    refused("concreteMpa.mean", "", "", "'variables': {'concreteMpa': {'mean': 51, 'sd': 5}}");
    refused(
        "loadModel.distribution",
        "",
        "",
        "'variables': {'loadModel': {'distribution': 'normal', 'mean': 1, 'sd': 0.1}}");
    refused("supports", "", "", "'supports': []");
    refused("lengthM", "", "", Beams.spans(3500));
    refused("coverUnit", "", "", "'ageing': {'icorrUaCm2': 1, 'coverUnit': 'mm'}");
  }

  private static void refused(String field, String structure, String member, String system) {
    assertThatThrownBy(() -> with(structure, member, system))
        .isInstanceOfSatisfying(
            InvalidInputException.class, e -> assertThat(e.field()).isEqualTo(field));
  }
}
