package io.rebarwatch.service.structures;

import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.Values;
import io.rebarwatch.testing.GeneratedFile;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class DefinitionReferenceTest {
  @Test
  void thePageFollowsTheDeclarations() throws IOException {
    GeneratedFile.check(Path.of("docs/reference/definition.md"), DefinitionPage.markdown());
  }

  @Test
  void theSchemaFollowsTheDeclarations() throws IOException {
    GeneratedFile.check(Path.of("docs/schemas/definition.json"), DefinitionSchema.json());
  }

  @Test
  void everyFieldHasAMeaningAndAtMostOneDefaultWithinItsRange() {
    for (Class<?> type : DefinitionObjects.all()) {
      for (Fields.Field field : Fields.of(type).all()) {
        String name = type.getSimpleName() + "." + field.name();
        Values values = field.declared().values();
        assertThat(field.declared().meaning()).as("@Meaning of %s", name).isNotBlank();
        assertThat(field.declared().defaultText())
            .as("the default of %s", name)
            .isIn(
                field.optional() ? values.byDefault() : "",
                field.optional() ? values.derived() : "");
        field.check(name, field.constant());
      }
    }
  }
}
