package io.rebarwatch.service.platform.access;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.security.ForbiddenException;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.spi.runtime.AuthorizationController;
import io.rebarwatch.service.platform.config.Settings;
import io.rebarwatch.service.platform.web.Problem;
import io.rebarwatch.service.platform.web.Problems;
import io.rebarwatch.service.platform.web.Routes;
import io.vertx.core.http.HttpServerRequest;
import jakarta.annotation.Priority;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.inject.Alternative;
import jakarta.inject.Singleton;
import jakarta.interceptor.Interceptor;
import jakarta.ws.rs.NotAllowedException;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Switches {@code @RolesAllowed} off where login is off, and words its refusals. */
@Singleton
@Alternative
@Priority(Interceptor.Priority.LIBRARY_AFTER)
public class RouteAuthorization extends AuthorizationController {
  private final Settings settings;
  private final SecurityIdentity identity;
  private final Routes routes;

  RouteAuthorization(Settings settings, SecurityIdentity identity, Routes routes) {
    this.routes = routes;
    this.settings = settings;
    this.identity = identity;
  }

  @Override
  public boolean isAuthorizationEnabled() {
    return settings.login() == Settings.Login.ON;
  }

  @ServerExceptionMapper
  Response roleTooLow(ForbiddenException failure, ResourceInfo route, HttpServerRequest request) {
    RolesAllowed allowed = route.getResourceMethod().getAnnotation(RolesAllowed.class);
    return allowed == null ? Problems.of(failure).response() : refuse(allowed.value()[0], request);
  }

  /**
   * Answers a request that fits no route. If it would change something, only an engineer is told
   * that there is no such route.
   */
  @ServerExceptionMapper({NotFoundException.class, NotAllowedException.class})
  Response noRoute(WebApplicationException failure, HttpServerRequest request) {
    if (isAuthorizationEnabled()
        && !LoginFilter.onlyReads(request)
        && !identity.hasRole(Roles.ENGINEER)) {
      return refuse(Roles.ENGINEER, request);
    }
    Response problem = Problems.of(failure).response();
    return failure instanceof NotAllowedException
        ? Response.fromResponse(problem)
            .header("Allow", routes.allowed(requireNonNullElse(request.path(), "")))
            .build()
        : problem;
  }

  private Response refuse(String needed, HttpServerRequest request) {
    EarlyResponses.prepare(request);
    return Problem.of(403, Roles.refusal(needed, identity), null).response();
  }
}
