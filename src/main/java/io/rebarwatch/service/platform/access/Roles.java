package io.rebarwatch.service.platform.access;

import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.SecurityIdentityAugmentor;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.rebarwatch.service.platform.config.Settings;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The roles that routes name in {@code @RolesAllowed}. A route names the lowest role that may use
 * it, because a login is given every role up to the highest that its token holds.
 */
@Singleton
public class Roles implements SecurityIdentityAugmentor {
  public static final String VIEWER = "viewer";
  public static final String INSPECTOR = "inspector";
  public static final String ENGINEER = "engineer";

  /** No login has this role. A source's token has it, for one request to that source. */
  public static final String SOURCE = "source";

  private static final List<String> ASCENDING = List.of(VIEWER, INSPECTOR, ENGINEER);

  private final List<List<String>> namesInTokens;

  Roles(Settings settings) {
    Settings.Roles names = settings.roles();
    namesInTokens = List.of(names.viewer(), names.inspector(), names.engineer());
  }

  /**
   * Drops the token's own role names: a group called "engineer" counts only if the settings say so.
   */
  @Override
  public Uni<SecurityIdentity> augment(
      SecurityIdentity login, AuthenticationRequestContext context) {
    if (login.isAnonymous()) {
      return Uni.createFrom().item(login);
    }
    int held = ASCENDING.size();
    while (held > 0 && Collections.disjoint(login.getRoles(), namesInTokens.get(held - 1))) {
      held--;
    }
    return Uni.createFrom()
        .item(
            QuarkusSecurityIdentity.builder()
                .setPrincipal(login.getPrincipal())
                .addCredentials(login.getCredentials())
                .addAttributes(login.getAttributes())
                .addRoles(Set.copyOf(ASCENDING.subList(0, held)))
                .build());
  }

  static Optional<String> highest(SecurityIdentity identity) {
    return ASCENDING.stream().filter(identity::hasRole).reduce((lower, higher) -> higher);
  }

  /** The text of a 403 for a caller who lacks the role. */
  static String refusal(String needed, SecurityIdentity identity) {
    return "This needs the role "
        + needed
        + ", and you have "
        + highest(identity).map(role -> "the role " + role).orElse("no role in Rebarwatch")
        + ". Ask whoever manages your login"
        + (Sessions.isSession(identity) ? ", then open /logout and log in again." : ".");
  }
}
