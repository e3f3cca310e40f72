package io.rebarwatch.engine.common;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** What a field of a definition or a setting means, as the manual and OpenAPI print it. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.METHOD})
public @interface Meaning {
  /** A phrase that can be understood alone, without a full stop. */
  String value();
}
