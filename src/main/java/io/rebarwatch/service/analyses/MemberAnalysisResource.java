package io.rebarwatch.service.analyses;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.calculators.CapacityCalculator;
import io.rebarwatch.engine.calculators.CapacityRequest;
import io.rebarwatch.engine.calculators.CapacityResult;
import io.rebarwatch.engine.calculators.ChlorideProfileCalculator;
import io.rebarwatch.engine.calculators.ChlorideProfileRequest;
import io.rebarwatch.engine.calculators.ChlorideProfileResult;
import io.rebarwatch.engine.calculators.CrackBandCalculator;
import io.rebarwatch.engine.calculators.CrackBandRequest;
import io.rebarwatch.engine.calculators.CrackBandResult;
import io.rebarwatch.engine.calculators.CrackInversionCalculator;
import io.rebarwatch.engine.calculators.CrackInversionRequest;
import io.rebarwatch.engine.calculators.CrackInversionResult;
import io.rebarwatch.engine.calculators.DeteriorationCalculator;
import io.rebarwatch.engine.calculators.DeteriorationRequest;
import io.rebarwatch.engine.calculators.DeteriorationResult;
import io.rebarwatch.engine.calculators.GammaFitCalculator;
import io.rebarwatch.engine.calculators.GammaFitRequest;
import io.rebarwatch.engine.calculators.GammaFitResult;
import io.rebarwatch.engine.calculators.LifetimeCalculator;
import io.rebarwatch.engine.calculators.LifetimeRequest;
import io.rebarwatch.engine.calculators.LifetimeResult;
import io.rebarwatch.service.platform.access.Roles;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.json.RecordBinder;
import io.rebarwatch.service.platform.web.Bodies;
import io.rebarwatch.service.platform.web.CalculationLimit;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBodySchema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The calculators for one member. Their limits keep each short enough to answer at once. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Analyses")
public class MemberAnalysisResource {
  private final CalculationLimit limit;

  MemberAnalysisResource(CalculationLimit limit) {
    this.limit = limit;
  }

  @POST
  @Path("/analyses/deterioration")
  @RolesAllowed(Roles.ENGINEER)
  @Operation(summary = "Crack width, bond and moment at each mass loss")
  @RequestBodySchema(DeteriorationRequest.class)
  @APIResponseSchema(DeteriorationResult.class)
  public ObjectNode deterioration(InputStream body) {
    return calculate(body, DeteriorationRequest.class, DeteriorationCalculator::calculate);
  }

  @POST
  @Path("/analyses/lifetime")
  @RolesAllowed(Roles.ENGINEER)
  @Operation(summary = "Reliability and remaining life under a history of corrosion current")
  @RequestBodySchema(LifetimeRequest.class)
  @APIResponseSchema(LifetimeResult.class)
  public ObjectNode lifetime(InputStream body) {
    return calculate(body, LifetimeRequest.class, LifetimeCalculator::calculate);
  }

  @POST
  @Path("/analyses/crack-inversion")
  @RolesAllowed(Roles.ENGINEER)
  @Operation(summary = "The mass loss behind a crack width, by each cracking model")
  @RequestBodySchema(CrackInversionRequest.class)
  @APIResponseSchema(CrackInversionResult.class)
  public ObjectNode crackInversion(InputStream body) {
    return calculate(body, CrackInversionRequest.class, CrackInversionCalculator::calculate);
  }

  @POST
  @Path("/analyses/crack-band")
  @RolesAllowed(Roles.ENGINEER)
  @Operation(summary = "Confidence and prediction bands on crack width, carried through to life")
  @RequestBodySchema(CrackBandRequest.class)
  @APIResponseSchema(CrackBandResult.class)
  public ObjectNode crackBand(InputStream body) {
    return calculate(body, CrackBandRequest.class, CrackBandCalculator::calculate);
  }

  @POST
  @Path("/analyses/gamma-fit")
  @RolesAllowed(Roles.ENGINEER)
  @Operation(summary = "Fit a gamma process to degradation paths")
  @RequestBodySchema(GammaFitRequest.class)
  @APIResponseSchema(GammaFitResult.class)
  public ObjectNode gammaFit(InputStream body) {
    return calculate(body, GammaFitRequest.class, GammaFitCalculator::calculate);
  }

  @POST
  @Path("/analyses/chloride-profile")
  @RolesAllowed(Roles.ENGINEER)
  @Operation(summary = "Fit one chloride core, and give the chance of initiation by age")
  @RequestBodySchema(ChlorideProfileRequest.class)
  @APIResponseSchema(ChlorideProfileResult.class)
  public ObjectNode chlorideProfile(InputStream body) {
    return calculate(body, ChlorideProfileRequest.class, ChlorideProfileCalculator::calculate);
  }

  @POST
  @Path("/analyses/capacity")
  @RolesAllowed(Roles.ENGINEER)
  @Operation(
      summary = "Shear, moment and load rating of a beam or a column at one state of corrosion")
  @RequestBodySchema(CapacityRequest.class)
  @APIResponseSchema(CapacityResult.class)
  public ObjectNode capacity(InputStream body) {
    return calculate(body, CapacityRequest.class, CapacityCalculator::calculate);
  }

  private <R extends Record> ObjectNode calculate(
      InputStream body, Class<R> type, Function<R, Object> calculator) {
    R request = RecordBinder.bind(Bodies.object(body), type);
    return limit.run(() -> Json.figures(calculator.apply(request)));
  }
}
