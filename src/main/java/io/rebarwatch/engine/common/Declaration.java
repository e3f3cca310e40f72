package io.rebarwatch.engine.common;

import static io.rebarwatch.engine.common.Require.plain;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.List;

/**
 * The {@link Meaning} and {@link Values} of one field or setting. The numbers are copied out of the
 * annotation, because each call on an annotation is reflective.
 */
public record Declaration(
    String meaning, Values values, double min, double max, double orExactly, double maxCov) {
  private record Unlimited(@Values int any) {}

  private static final Values UNLIMITED =
      requireNonNull(Unlimited.class.getRecordComponents()[0].getAnnotation(Values.class));

  /** An element without the annotations has an empty meaning and no limits. */
  public static Declaration of(AnnotatedElement element) {
    Meaning meaning = element.getAnnotation(Meaning.class);
    Values values = requireNonNullElse(element.getAnnotation(Values.class), UNLIMITED);
    return new Declaration(
        meaning == null ? "" : meaning.value(),
        values,
        values.min(),
        values.max(),
        values.orExactly(),
        values.maxCov());
  }

  public boolean hasRange() {
    return min > Double.NEGATIVE_INFINITY;
  }

  public boolean allows(double value) {
    return !hasRange() || value == orExactly || (value >= min && value <= max);
  }

  /** Such as "3 to 60", "at least 1" or "0, or 1 to 1000". */
  public String range() {
    return (Double.isNaN(orExactly) ? "" : plain(orExactly) + ", or ")
        + (Double.isFinite(max) ? plain(min) + " to " + plain(max) : "at least " + plain(min));
  }

  /** Every limit of a value of this type in words, such as "1 to 12 entries; each 2 to 100". */
  public String limits(Class<?> type) {
    List<String> parts = new ArrayList<>();
    int[] size = values.size();
    if (size.length > 0) {
      parts.add(size[0] + " to " + size[1] + (type == String.class ? " characters" : " entries"));
    }
    if (maxCov > 0) {
      parts.add("mean " + range() + "; sd up to " + plain(maxCov) + " times the mean");
    } else if (hasRange()) {
      parts.add((type == List.class ? "each " : "") + range());
    }
    if (!values.rule().isEmpty()) {
      parts.add(values.rule());
    }
    return String.join("; ", parts);
  }

  /** The constant default as it is declared, or the words for a derived one. Empty without any. */
  public String defaultText() {
    return values.byDefault() + values.derived();
  }

  /** The whole declaration in sentences, for a schema. */
  public String description(Class<?> type) {
    return meaning
        + "."
        + sentence("Unit", values.unit())
        + sentence("Range", limits(type))
        + sentence("Default", defaultText());
  }

  private static String sentence(String label, String text) {
    return text.isEmpty() ? "" : " " + label + ": " + text + ".";
  }
}
