package io.rebarwatch.engine.lifetime;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One figure for each limit state.
 *
 * @param shear absent for a member without stirrups or shear loads, and in results of model
 *     versions 1 and 2
 */
public record LimitStates<T>(T cracking, T bond, T flexure, @Nullable T shear) {
  private static final List<LimitStateType> ALL = List.of(LimitStateType.values());
  private static final List<LimitStateType> WITHOUT_SHEAR =
      ALL.stream().filter(state -> state != LimitStateType.SHEAR).toList();

  public static <T> LimitStates<T> from(Function<LimitStateType, T> figure) {
    return from(true, figure);
  }

  public static <T> LimitStates<T> from(boolean withShear, Function<LimitStateType, T> figure) {
    return new LimitStates<>(
        figure.apply(LimitStateType.CRACKING),
        figure.apply(LimitStateType.BOND),
        figure.apply(LimitStateType.FLEXURE),
        withShear ? figure.apply(LimitStateType.SHEAR) : null);
  }

  /** The limit states that have a figure. */
  public List<LimitStateType> states() {
    return shear == null ? WITHOUT_SHEAR : ALL;
  }

  /** The figure of one of the {@link #states}. */
  public T of(LimitStateType state) {
    return switch (state) {
      case CRACKING -> cracking;
      case BOND -> bond;
      case FLEXURE -> flexure;
      case SHEAR -> requireNonNull(shear);
    };
  }

  public <R> LimitStates<R> map(Function<T, R> function) {
    return mapStates(state -> function.apply(of(state)));
  }

  /** Another figure for each of the same limit states. */
  public <R> LimitStates<R> mapStates(Function<LimitStateType, R> figure) {
    return from(shear != null, figure);
  }

  public List<T> all() {
    return states().stream().map(this::of).toList();
  }
}
