package io.rebarwatch.service.notifications;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.runtime.Startup;
import io.rebarwatch.engine.common.InvalidInputException;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.platform.config.Settings;
import jakarta.inject.Singleton;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/**
 * Decides where notifications may go. It judges an address by its text, and opens no connection.
 */
@Singleton
@Startup
class Destinations {
  private static final Pattern ADDRESS =
      Pattern.compile(
          "[\\w'+=&#-]++(?:\\.[\\w'+=&#-]++)*+@([A-Za-z0-9-]++(?:\\.[A-Za-z0-9-]++)*+)");

  private final boolean any;
  private final Set<String> origins;
  private final Set<String> domains;

  Destinations(
      Settings settings,
      @ConfigProperty(name = Settings.LOCAL, defaultValue = "false") boolean local) {
    any = local;
    origins =
        settings.notifications().allowedHosts().orElse(List.of()).stream()
            .map(Destinations::listed)
            .collect(Collectors.toSet());
    domains =
        settings.notifications().allowedDomains().orElse(List.of()).stream()
            .map(domain -> domain.strip().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    settings
        .publicUrl()
        .filter(
            url -> !isWebAddress(url) || url.getRawQuery() != null || url.getRawFragment() != null)
        .ifPresent(
            url -> {
              throw new IllegalArgumentException(
                  "rebarwatch.public-url must be like https://bridges.example.org, but is " + url);
            });
  }

  /** The scheme, host and port, in one spelling. */
  static String origin(URI url) {
    String scheme = url.getScheme().toLowerCase(Locale.ROOT);
    boolean usual = url.getPort() == -1 || url.getPort() == (scheme.equals("https") ? 443 : 80);
    return scheme
        + "://"
        + url.getHost().toLowerCase(Locale.ROOT)
        + (usual ? "" : ":" + url.getPort());
  }

  /**
   * Throws {@link InvalidInputException} for a bad address, or one that the operator has not
   * listed.
   */
  void check(SubscriptionDefinition subscription) {
    if (subscription.url() != null) {
      checkUrl(subscription.url());
    }
    requireNonNullElse(subscription.to(), List.<String>of()).forEach(this::checkAddress);
  }

  /** A url is a secret, so a refusal quotes only its scheme, host and port. */
  private void checkUrl(String text) {
    URI url = parsed(text);
    if (url != null && url.getRawAuthority() != null && url.getRawAuthority().contains("@")) {
      throw new InvalidInputException(
          "url", "must have no user name or password; put a token in its path or query instead");
    }
    if (url == null || !isWebAddress(url)) {
      throw new InvalidInputException(
          "url",
          "must be an http or https address with a host, in at most 2,000 ASCII characters without spaces");
    }
    if (!any && !origins.contains(origin(url))) {
      throw new InvalidInputException(
          "url",
          "leads to %s, which is not allowed. The operator can add it to rebarwatch.notifications.allowed-hosts"
              .formatted(origin(url)));
    }
  }

  private void checkAddress(String address) {
    Matcher parts = ADDRESS.matcher(address);
    if (address.length() > 254 || !parts.matches()) {
      throw new InvalidInputException(
          "to",
          "must hold plain addresses such as duty@example.org, each by itself, but has "
              + Texts.quote(address));
    }
    if (!any && !domains.contains(parts.group(1).toLowerCase(Locale.ROOT))) {
      throw new InvalidInputException(
          "to",
          "has an address at %s, which is not allowed. The operator can add that domain to rebarwatch.notifications.allowed-domains"
              .formatted(parts.group(1)));
    }
  }

  private static @Nullable URI parsed(String text) {
    try {
      return text.matches("[!-~]{1,2000}") ? new URI(text) : null;
    } catch (URISyntaxException e) {
      return null;
    }
  }

  private static boolean isWebAddress(URI url) {
    return url.getScheme() != null
        && url.getScheme().matches("(?i)https?")
        && url.getHost() != null
        && url.getRawUserInfo() == null
        && url.getPort() != 0
        && url.getPort() <= 65_535;
  }

  private static String listed(URI url) {
    if (!isWebAddress(url) || url.getRawPath().length() > 1 || url.getRawQuery() != null) {
      throw new IllegalArgumentException(
          "Each of rebarwatch.notifications.allowed-hosts must be a scheme, a host and perhaps a port, such as https://hooks.slack.com, without a path.");
    }
    return origin(url);
  }
}
