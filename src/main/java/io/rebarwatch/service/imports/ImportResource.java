package io.rebarwatch.service.imports;

import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.imports.inventory.Inventories;
import io.rebarwatch.service.imports.inventory.InventoryReport;
import io.rebarwatch.service.imports.values.ImportOptions;
import io.rebarwatch.service.imports.values.RejectedRow;
import io.rebarwatch.service.platform.access.Roles;
import io.rebarwatch.service.platform.web.Actor;
import io.rebarwatch.service.platform.web.Page;
import io.rebarwatch.service.platform.web.Paging;
import io.rebarwatch.service.platform.web.Parameters;
import io.rebarwatch.service.platform.web.ProblemException;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/**
 * The routes that take files, and list and withdraw imports. {@link UploadDocs} has their options.
 */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Imports")
public class ImportResource {
  private final Uploads uploads;
  private final Imports imports;
  private final Inventories inventories;
  private final ImportLog log;
  private final Withdrawals withdrawals;
  private final Actor actor;

  ImportResource(
      Uploads uploads,
      Imports imports,
      Inventories inventories,
      ImportLog log,
      Withdrawals withdrawals,
      Actor actor) {
    this.uploads = uploads;
    this.imports = imports;
    this.inventories = inventories;
    this.log = log;
    this.withdrawals = withdrawals;
    this.actor = actor;
  }

  @POST
  @Path("/imports")
  @RolesAllowed(Roles.INSPECTOR)
  @Operation(summary = "Import readings from a CSV, TSV, xlsx or TOA5 file")
  public ImportReport send(@Context UriInfo uri, @Context HttpHeaders headers, InputStream body) {
    ImportOptions options = new ImportOptions(uri.getQueryParameters(), ImportOptions.FOR_READINGS);
    return uploads.with(body, headers, file -> imports.take(file, options, actor.name()));
  }

  @GET
  @Path("/imports")
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "List imports, newest first")
  public Page<ImportRecord> list(@BeanParam Paging.Query page) {
    return log.list(page.paging());
  }

  @GET
  @Path("/imports/{id}")
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "Read an import's state and counts")
  public ImportRecord read(@PathParam("id") String id) {
    return Optional.of(id)
        .filter(Parameters::isUuid)
        .flatMap(text -> log.find(UUID.fromString(text)))
        .orElseThrow(
            () ->
                ProblemException.notFound(
                    "There is no import " + Texts.quote(id) + ". GET /api/v1/imports lists them."));
  }

  @DELETE
  @Path("/imports/{id}")
  @RolesAllowed(Roles.INSPECTOR)
  @Operation(
      summary =
          "Withdraw an import; an event stays while another import or a direct send supplies it")
  public ImportRecord withdraw(@PathParam("id") String id) {
    withdrawals.withdraw(read(id).importId(), actor.name());
    return read(id);
  }

  @GET
  @Path("/imports/{id}/refusals")
  @RolesAllowed(Roles.VIEWER)
  @Operation(summary = "List the first 1,000 rows that an import refused, until they are dismissed")
  public Page<RejectedRow> refusals(@PathParam("id") String id) {
    return Page.whole(log.refusals(read(id).importId()));
  }

  @DELETE
  @Path("/imports/{id}/refusals")
  @RolesAllowed(Roles.INSPECTOR)
  @Operation(summary = "Dismiss an import's refused rows, once they have been dealt with")
  public void dismissRefusals(@PathParam("id") String id) {
    if (!log.dismissRefusals(read(id).importId())) {
      throw ProblemException.notFound(
          "This import has no refused rows, or they have been dismissed already.");
    }
  }

  @POST
  @Path("/inventories")
  @RolesAllowed(Roles.ENGINEER)
  @Operation(
      summary = "Define or update structures from a table with one structure or one member a row")
  public InventoryReport define(
      @Context UriInfo uri, @Context HttpHeaders headers, InputStream body) {
    ImportOptions options =
        new ImportOptions(uri.getQueryParameters(), ImportOptions.FOR_INVENTORIES);
    return uploads.with(body, headers, file -> inventories.take(file, options, actor.name()));
  }
}
