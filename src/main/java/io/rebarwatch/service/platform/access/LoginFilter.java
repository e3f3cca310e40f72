package io.rebarwatch.service.platform.access;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.logging.Log;
import io.quarkus.security.AuthenticationCompletionException;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.AuthenticationRedirectException;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.quarkus.vertx.http.runtime.security.SecurityHandlerPriorities;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.platform.config.Settings;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/**
 * Requires a login of every request but health probes and direct scrapes. Quarkus checks the token
 * or the session, and this class words the refusals. It also guards what has no route to carry a
 * role, such as static files and {@code /q/openapi}.
 */
@Singleton
class LoginFilter {
  private static final Set<String> READING = Set.of("GET", "HEAD", "OPTIONS");
  private static final Pattern HEALTH = Pattern.compile("/q/health(/live|/ready|/started)?");
  private static final Pattern API_PATH = Pattern.compile("/api/v1(/[\\w-]+)+");
  private static final String LOGIN_FAILED =
      "The login did not complete. Allow cookies for this site, and open the dashboard again.";

  private final Settings settings;
  private final IdentityProviderManager identities;
  private final BearerTokens bearerTokens;
  private final SourceTokens sourceTokens;

  LoginFilter(
      Settings settings,
      IdentityProviderManager identities,
      BearerTokens bearerTokens,
      SourceTokens sourceTokens) {
    this.sourceTokens = sourceTokens;
    this.settings = settings;
    this.identities = identities;
    this.bearerTokens = bearerTokens;
  }

  void register(@Observes Filters filters) {
    filters.register(this::check, SecurityHandlerPriorities.AUTHORIZATION + 1);
  }

  static boolean onlyReads(HttpServerRequest request) {
    return READING.contains(request.method().name());
  }

  /** Probes and scrapers have no token. Outsiders come through a proxy, and see no metrics. */
  private static boolean isOpen(RoutingContext context) {
    HttpServerRequest request = context.request();
    boolean proxied =
        request.headers().contains("X-Forwarded-For") || request.headers().contains("Forwarded");
    return onlyReads(request)
        && (HEALTH.matcher(path(context)).matches()
            || (path(context).equals("/q/metrics") && !proxied));
  }

  /**
   * True if the route's own role decides. A path with dots or escapes could lead elsewhere, so a
   * change to one needs an engineer.
   */
  private static boolean changesThroughApi(RoutingContext context) {
    return !onlyReads(context.request()) && API_PATH.matcher(path(context)).matches();
  }

  private void check(RoutingContext context) {
    if (isOpen(context)) {
      context.next();
      return;
    }
    if (sourceTokens.check(context)) {
      return;
    }
    // Replaces Quarkus's failure handler, which would send a program to the login page.
    BiConsumer<RoutingContext, Throwable> onFailure = this::failed;
    context.put(QuarkusHttpUser.AUTH_FAILURE_HANDLER, onFailure);
    QuarkusHttpUser.getSecurityIdentity(context, identities)
        .subscribe()
        .with(
            identity -> {
              if (settings.login() == Settings.Login.OFF) {
                context.next();
              } else {
                decide(context, identity);
              }
            },
            failure -> failed(context, failure));
  }

  private void decide(RoutingContext context, SecurityIdentity identity) {
    boolean reads = onlyReads(context.request());
    String byDefault = reads ? Roles.VIEWER : Roles.ENGINEER;
    boolean session = Sessions.isSession(identity);
    Optional<String> asBearer = bearerTokens.refusal(identity);
    if (isLogout(context)) {
      Sessions.end(context, identity, asBearer.isPresent());
    } else if (identity.isAnonymous()) {
      askForLogin(context);
    } else if (!session && asBearer.isPresent()) {
      EarlyResponses.refuse(context, 401, asBearer.get());
    } else if (session && !reads && context.request().getHeader("X-Requested-With") == null) {
      EarlyResponses.refuse(
          context,
          403,
          "A change made with the session cookie needs the header X-Requested-With, which another site's form cannot send.");
    } else if (!identity.hasRole(byDefault) && !changesThroughApi(context)) {
      EarlyResponses.refuse(context, 403, Roles.refusal(byDefault, identity));
    } else if (path(context).equals(Sessions.LOGIN) && EarlyResponses.opensPage(context)) {
      EarlyResponses.redirect(context, "/");
    } else {
      context.next();
    }
  }

  private void askForLogin(RoutingContext context) {
    if (SourceTokens.sourceOf(context.request()) != null) {
      SourceTokens.refuse(context);
    } else if (context.request().getHeader("Authorization") != null) {
      EarlyResponses.refuse(context, 401, BearerTokens.NOT_ACCEPTED);
    } else if (!EarlyResponses.opensPage(context)) {
      EarlyResponses.refuse(
          context,
          401,
          "This needs a login. Send `Authorization: Bearer` with a token, or reload the dashboard to log in.");
    } else if (path(context).equals(Sessions.LOGIN) && context.request().query() != null) {
      // The browser came back from the provider without its login cookie. Sending it to log in
      // again would loop for ever.
      EarlyResponses.refuse(context, 401, LOGIN_FAILED);
    } else {
      Sessions.begin(context, failure -> unavailable(context, failure));
    }
  }

  private void failed(RoutingContext context, Throwable failure) {
    if (context.get(LoginFilter.class.getName()) != null) {
      return;
    }
    context.put(LoginFilter.class.getName(), "answered");
    boolean page = EarlyResponses.opensPage(context);
    if (isLogout(context)) {
      Sessions.end(context, null, false);
    } else if (page && failure instanceof AuthenticationRedirectException onward) {
      EarlyResponses.redirect(context, onward.getRedirectUri());
    } else if (page && failure instanceof AuthenticationCompletionException) {
      EarlyResponses.refuse(context, 401, LOGIN_FAILED);
    } else if (failure instanceof AuthenticationFailedException
        || failure instanceof AuthenticationCompletionException
        || failure instanceof AuthenticationRedirectException) {
      askForLogin(context);
    } else {
      unavailable(context, failure);
    }
  }

  private static void unavailable(RoutingContext context, Throwable failure) {
    Log.warnf("A login could not be checked: %s", Texts.printable(failure.toString(), 300));
    EarlyResponses.refuse(
        context,
        503,
        "The identity provider does not answer, so no login can be checked. Try again in a moment.");
  }

  private static boolean isLogout(RoutingContext context) {
    return path(context).equals(Sessions.LOGOUT);
  }

  private static String path(RoutingContext context) {
    return requireNonNullElse(context.request().path(), "");
  }
}
