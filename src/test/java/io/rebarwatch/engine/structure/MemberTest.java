package io.rebarwatch.engine.structure;

import static io.rebarwatch.engine.structure.MemberFixtures.parse;
import static io.rebarwatch.engine.structure.MemberFixtures.plain;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.rebarwatch.engine.common.InvalidInputException;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemberTest {
  private static StructureDefinition structure(String model, Member member) {
    return new StructureDefinition(
        "s",
        LocalDate.of(2000, 1, 1),
        null,
        null,
        null,
        null,
        null,
        parse(model, ModelSettings.class),
        List.of(member),
        null,
        null,
        null,
        null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'coverMm': 700                                             | coverMm",
        "'coverMm': 0.04                                            | coverMm",
        "'bars': {'count': 200}                                     | bars.count",
        "'widthMm': 50, 'bars': {'count': 1, 'diameterMm': 57}      | bars.diameterMm",
        "'protectedBars': {'count': 112, 'diameterMm': 20}          | protectedBars.count",
        "'compressionBars': {'count': 200, 'diameterMm': 20}        | compressionBars.count",
        "'flange': {'widthMm': 200, 'depthMm': 100}                 | flange.widthMm",
        "'flange': {'widthMm': 900, 'depthMm': 601}                 | flange.depthMm",
        "'stirrups': {'legs': 40}                                   | stirrups.legs",
        "'model': {'flexure': {'effectiveDepthMm': 600}}            | model.flexure.effectiveDepthMm",
        "'heightMm': 90, 'compressionBars': {'count': 2, 'diameterMm': 10} | compressionBars",
        "'model': {'bondCylinder': {'fractureEnergyNPerMm': 200}}   | fractureEnergyNPerMm",
        "'model': {'bondCylinder': {'ultimateWidthMm': 1, 'widthStretch': 2}} | ultimateWidthMm"
      })
  void anImpossibleMemberIsRefusedByField(String patch, String field) {
    assertThatThrownBy(() -> plain(patch))
        .isInstanceOfSatisfying(
            InvalidInputException.class, e -> assertThat(e.field()).isEqualTo(field));
  }

  @Test
  void settingsAreInheritedFieldByField() {
    Member member = plain("'model': {'bondCylinder': {'creepCoefficient': 1, 'widthStretch': 2}}");
    String outer =
        "{'rust': {'volumeRatio': 3}, 'bondCylinder': {'creepCoefficient': 3, 'crackCount': 6, 'ultimateWidthMm': 1}}";
    assertThat(structure(outer, member).inherited(member).model())
        .isEqualTo(
            parse(
                "{'rust': {'volumeRatio': 3}, 'bondCylinder': {'creepCoefficient': 1, 'crackCount': 6, 'widthStretch': 2}}",
                ModelSettings.class));
  }

  @Test
  void anInheritedSettingThatDoesNotFitIsRefusedWithTheStructure() {
    assertThatThrownBy(() -> structure("{'flexure': {'effectiveDepthMm': 900}}", plain("")))
        .hasMessageStartingWith("members[0].model.flexure.effectiveDepthMm must be less than");
  }
}
