package io.rebarwatch.engine.lifetime;

import io.rebarwatch.engine.common.Quantiles;
import io.rebarwatch.engine.structure.LifetimeModel;

/**
 * The shorter of the leading model's life and the time until the forecast passes the limit. The
 * papers' lives are about a fall in reliability, and can outlast the year in which the limit is
 * passed.
 */
public record ShorterLife(Quantiles years, Source source) {

  /** Where a life comes from. */
  public enum Source {
    GAMMA("the gamma model"),
    WEIBULL("the Weibull model"),
    FORECAST("the forecast");

    private final String label;

    Source(String label) {
      this.label = label;
    }

    /** Its name in a sentence. */
    public String label() {
      return label;
    }
  }

  public static ShorterLife of(LifetimeModel leading, Quantiles modelled, Quantiles toLimit) {
    return toLimit.median() < modelled.median()
        ? new ShorterLife(toLimit, Source.FORECAST)
        : new ShorterLife(modelled, leading.pick(Source.WEIBULL, Source.GAMMA));
  }
}
