package io.rebarwatch.engine.common;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one record class, with the checks and defaults that their {@link Values} declare.
 * The class is read once. A check or a default then costs at most one look-up in a map.
 */
public final class Fields<R> {
  private static final ClassValue<Fields<?>> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected Fields<?> computeValue(Class<?> type) {
          return new Fields<>(type);
        }
      };

  private final Constructor<R> constructor;
  private final List<Field> all;
  private final Map<String, Field> byName = new HashMap<>();

  /** A random variable, whose mean and standard deviation a field may limit. */
  public interface Scattered {
    double mean();

    double sd();
  }

  /** One component of the record. Its {@code constant} is its declared default, if it has one. */
  public record Field(
      RecordComponent component,
      boolean optional,
      Declaration declared,
      @Nullable Object constant) {
    private static Field of(RecordComponent component) {
      Declaration declared = Declaration.of(component);
      String constant = declared.values().byDefault();
      return new Field(
          component,
          component.getAnnotatedType().isAnnotationPresent(Nullable.class),
          declared,
          constant.isEmpty() ? null : parse(constant, component.getType()));
    }

    public String name() {
      return component.getName();
    }

    /** This field's value in the record. */
    public @Nullable Object in(Object record) {
      try {
        return component.getAccessor().invoke(record);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }

    /** Refuses a number or a random variable out of range, and a list of the wrong size. */
    public void check(String path, @Nullable Object value) {
      if (value instanceof Number number && !declared.allows(number.doubleValue())) {
        Require.between(path, number, declared.min(), declared.max());
      } else if (value instanceof Scattered variable) {
        check(path + ".mean", variable.mean());
        Require.between(path + ".sd", variable.sd(), 0, declared.maxCov() * variable.mean());
      } else if (value instanceof Collection<?> list && declared.values().size().length > 0) {
        Require.size(path, list, declared.values().size()[0], declared.values().size()[1]);
      }
    }
  }

  private Fields(Class<R> type) {
    all = Stream.of(type.getRecordComponents()).map(Field::of).toList();
    all.forEach(field -> byName.put(field.name(), field));
    try {
      constructor =
          type.getConstructor(
              all.stream().map(field -> field.component.getType()).toArray(Class<?>[]::new));
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(type + " must be public", e);
    }
  }

  @SuppressWarnings("unchecked")
  public static <R> Fields<R> of(Class<R> type) {
    return (Fields<R>) BY_CLASS.get(type);
  }

  /** In the order of the record's components. */
  public List<Field> all() {
    return all;
  }

  public Field get(String name) {
    return requireNonNull(byName.get(name), name);
  }

  /** Checks one field, for a constructor that has other checks between those of its fields. */
  public void check(String name, @Nullable Object value) {
    if (value != null) {
      get(name).check(name, value);
    }
  }

  /** Checks every field. The values come in the order of the record's components. */
  public void checkAll(@Nullable Object... values) {
    for (int i = 0; i < all.size(); i++) {
      all.get(i).check(all.get(i).name(), values[i]);
    }
  }

  /** The given value, or else the field's constant default. */
  @SuppressWarnings("unchecked")
  public <T> T orDefault(String name, @Nullable T given) {
    return given != null ? given : (T) requireNonNull(get(name).constant, name);
  }

  public <T> T defaultOf(String name, Class<T> type) {
    return type.cast(orDefault(name, null));
  }

  /** The record with every field left out. */
  public R blank() {
    return create(new Object[all.size()]);
  }

  /** Builds the record, or throws its constructor's {@link InvalidInputException}. */
  public R create(@Nullable Object[] values) {
    try {
      return constructor.newInstance(values);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof InvalidInputException refused
          ? refused
          : new IllegalStateException(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Object parse(String text, Class<?> type) {
    if (type.isRecord()) {
      Fields<?> fields = of(type);
      Object[] values = new Object[fields.all.size()];
      for (String part : text.split(", ", -1)) {
        String[] pair = part.split("=", -1);
        Field field = fields.get(pair[0]);
        values[fields.all.indexOf(field)] = parse(pair[1], field.component.getType());
      }
      return fields.create(values);
    }
    if (type.isEnum() || type == Boolean.class) {
      return Stream.of(type.isEnum() ? type.getEnumConstants() : new Object[] {true, false})
          .filter(choice -> choice.toString().equalsIgnoreCase(text))
          .findAny()
          .orElseThrow();
    }
    if (type == Integer.class) {
      return Integer.valueOf(text);
    }
    return Stream.of(text.split("/", -1))
        .map(Double::valueOf)
        .reduce((a, b) -> a / b)
        .orElseThrow();
  }
}
