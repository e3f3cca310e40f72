package io.rebarwatch.engine.common;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The range, unit and default of a field or a setting. Both ends of a range are allowed. The range
 * of a list holds for each entry, and that of a random variable for its mean.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.METHOD})
public @interface Values {
  double min() default Double.NEGATIVE_INFINITY;

  double max() default Double.POSITIVE_INFINITY;

  /** One value outside the range that is allowed too, such as 0 for none. */
  double orExactly() default Double.NaN;

  /** The most that a random variable's standard deviation may be, over its mean. */
  double maxCov() default 0;

  /** The fewest and the most entries of a list, or characters of a text. */
  int[] size() default {};

  /** In words, a further limit that the record's own code checks. */
  String rule() default "";

  String unit() default "";

  /** A constant default, such as "0.3", "1/3", "linear", or "mean=1, sd=0.1" for a record. */
  String byDefault() default "";

  /** In words, a default that the code works out from other fields. */
  String derived() default "";
}
