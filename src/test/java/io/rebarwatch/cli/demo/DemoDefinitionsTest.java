package io.rebarwatch.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DemoDefinitionsTest {
  @Test
  void everyDefinitionOfTheDemoFitsThePublishedSchema() throws IOException {
    JsonSchema schema =
        JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
            .getSchema(Files.readString(Path.of("docs/schemas/definition.json")));
    assertThat(Stream.concat(DemoPortfolio.structures().stream(), DemoStock.structures().stream()))
        .isNotEmpty()
        .allSatisfy(one -> assertThat(schema.validate(one.definition())).as(one.id()).isEmpty());
  }
}
