package io.rebarwatch.engine.structure;

import io.rebarwatch.engine.common.Fields;
import org.jspecify.annotations.Nullable;

/** How a member's settings inherit from its structure's. A new field needs no code here. */
final class Inheritance {

  private Inheritance() {}

  /** The member's value if it has one, else the structure's. Records are merged field by field. */
  @SuppressWarnings("unchecked")
  static <T> @Nullable T merged(@Nullable T own, @Nullable T outer) {
    if (own instanceof CylinderSettings cylinder && outer instanceof CylinderSettings other) {
      return (T) cylinder.over(other);
    }
    if (!(own instanceof Record) || outer == null) {
      return either(own, outer);
    }
    Fields<?> fields = Fields.of(own.getClass());
    @Nullable Object[] values = new Object[fields.all().size()];
    for (int i = 0; i < values.length; i++) {
      Fields.Field field = fields.all().get(i);
      values[i] = merged(field.in(own), field.in(outer));
    }
    return (T) fields.create(values);
  }

  static <T> @Nullable T either(@Nullable T own, @Nullable T outer) {
    return own != null ? own : outer;
  }
}
