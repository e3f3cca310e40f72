package io.rebarwatch.service.platform.access;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.platform.database.Sql;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of sources of devices' messages, whose senders cannot log in. Such a token lets a
 * request post to its own source, and does nothing else.
 */
@Singleton
public class SourceTokens {
  private static final String PREFIX = "rwsource_";
  private static final String BEARER = "Bearer ";
  private static final Pattern UPLINKS = Pattern.compile("/api/v1/uplinks/([A-Za-z0-9][\\w.-]*)/?");
  private static final SecureRandom RANDOM = new SecureRandom();

  private final Sql sql;

  SourceTokens(Sql sql) {
    this.sql = sql;
  }

  public static String create() {
    byte[] bytes = new byte[32];
    RANDOM.nextBytes(bytes);
    return PREFIX + HexFormat.of().formatHex(bytes);
  }

  /**
   * The hash that is stored in place of a token. The token is random and long, so it needs neither
   * a salt nor a slow hash.
   */
  public static String hash(String token) {
    return Texts.sha256Hex(token);
  }

  /** The source that the request posts to; null for any other request. */
  static @Nullable String sourceOf(HttpServerRequest request) {
    Matcher path = UPLINKS.matcher(requireNonNullElse(request.path(), ""));
    return request.method().name().equals("POST") && path.matches() ? path.group(1) : null;
  }

  /**
   * Answers a request that brings a source's token, or passes it on. Returns false for any other
   * request.
   */
  boolean check(RoutingContext context) {
    String header = requireNonNullElse(context.request().getHeader("Authorization"), "");
    String source = sourceOf(context.request());
    if (source == null
        || !header.regionMatches(true, 0, BEARER + PREFIX, 0, (BEARER + PREFIX).length())) {
      return false;
    }
    String hash = hash(header.substring(BEARER.length()).strip());
    context
        .vertx()
        .executeBlocking(
            () ->
                sql.first(
                        "select from device_source where id = ? and token_hash = ?",
                        row -> true,
                        source,
                        hash)
                    .isPresent(),
            false)
        .onFailure(
            failure ->
                EarlyResponses.refuse(
                    context,
                    503,
                    "The database is not available just now. Send the same request again; that is safe."))
        .onSuccess(
            valid -> {
              if (valid) {
                QuarkusHttpUser.setIdentity(
                    QuarkusSecurityIdentity.builder()
                        .setPrincipal(() -> "source " + source)
                        .addRole(Roles.SOURCE)
                        .build(),
                    context);
                context.next();
              } else {
                refuse(context);
              }
            });
    return true;
  }

  static void refuse(RoutingContext context) {
    EarlyResponses.refuse(
        context,
        401,
        "This needs the source's own token, as `Authorization: Bearer %s...`. Check the source's name in the address. An engineer can renew a lost token on the Devices page."
            .formatted(PREFIX));
  }
}
