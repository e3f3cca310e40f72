package io.rebarwatch.service.imports;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import io.rebarwatch.service.imports.values.ImportOptions;
import io.rebarwatch.service.imports.values.ImportOptions.Option;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;

/** Describes the body and the options of the routes that take a file, for OpenAPI. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public class UploadDocs implements OASFilter {
  @Override
  public void filterOpenAPI(OpenAPI api) {
    describe(api.getPaths().getPathItem("/api/v1/imports").getPOST(), ImportOptions.FOR_READINGS);
    describe(
        api.getPaths().getPathItem("/api/v1/inventories").getPOST(), ImportOptions.FOR_INVENTORIES);
    describe(
        api.getPaths().getPathItem("/api/v1/device-imports").getPOST(), ImportOptions.FOR_DEVICES);
  }

  private static void describe(Operation route, List<Option> options) {
    Schema bytes = OASFactory.createSchema().addType(SchemaType.STRING).format("binary");
    Content file =
        OASFactory.createContent()
            .addMediaType(
                MediaType.APPLICATION_OCTET_STREAM, OASFactory.createMediaType().schema(bytes));
    route.setRequestBody(OASFactory.createRequestBody().required(true).content(file));
    route.setParameters(options.stream().map(UploadDocs::parameter).toList());
  }

  private static Parameter parameter(Option option) {
    SchemaType type =
        ImportOptions.FLAGS.contains(option.name()) ? SchemaType.BOOLEAN : SchemaType.STRING;
    return OASFactory.createParameter()
        .name(option.name())
        .in(Parameter.In.QUERY)
        .description(option.description())
        .schema(OASFactory.createSchema().addType(type));
  }
}
