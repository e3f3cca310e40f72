package io.rebarwatch.engine.structure;

/** The two models that give a reliability and a remaining life for each limit state. */
public enum LifetimeModel {
  /** A symptom reliability: the share of like members that are still in service at a symptom. */
  WEIBULL,
  /** The chance that the limit has not been passed. */
  GAMMA;

  /** Of the two models' figures, returns that of this model. */
  public <T> T pick(T weibull, T gamma) {
    return this == WEIBULL ? weibull : gamma;
  }
}
