package io.rebarwatch.service.platform.database;

import java.time.Instant;
import java.util.Collection;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Turns a list into one array a column, for {@code unnest}: one statement for a whole batch. */
public final class Columns<T> {
  private final Collection<T> rows;

  public Columns(Collection<T> rows) {
    this.rows = rows;
  }

  /** Reads one column of a row. */
  @FunctionalInterface
  public interface Text<T> {
    @Nullable String of(T row);
  }

  public long[] numbers(ToLongFunction<T> column) {
    return rows.stream().mapToLong(column).toArray();
  }

  public double[] decimals(ToDoubleFunction<T> column) {
    return rows.stream().mapToDouble(column).toArray();
  }

  public boolean[] flags(Predicate<T> column) {
    boolean[] values = new boolean[rows.size()];
    int i = 0;
    for (T row : rows) {
      values[i++] = column.test(row);
    }
    return values;
  }

  public String[] texts(Text<T> column) {
    return rows.stream().map(column::of).toArray(String[]::new);
  }

  /** Microseconds since 1970, which the SQL function {@code from_micros} turns back into times. */
  public long[] times(Function<T, Instant> column) {
    return numbers(row -> micros(column.apply(row)));
  }

  public static long micros(Instant time) {
    return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
  }
}
