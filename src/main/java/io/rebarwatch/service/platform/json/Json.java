package io.rebarwatch.service.platform.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.rebarwatch.engine.structure.ExposureClass;
import io.rebarwatch.engine.system.SystemIndices;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Writes the service's JSON, and reads back what it stored. Input goes through {@link StrictJson}.
 */
@Singleton
public class Json {
  private static final MathContext SIX_DIGITS = new MathContext(6);

  private static final ObjectMapper EXACT = builder().build();
  private static final ObjectMapper SORTED =
      builder().enable(JsonNodeFeature.WRITE_PROPERTIES_SORTED).build();
  private static final ObjectMapper ROUNDED =
      builder()
          .addModule(
              new SimpleModule()
                  .addSerializer(Double.class, new Rounding())
                  .addSerializer(double.class, new Rounding()))
          .addMixIn(SystemIndices.class, SystemFields.class)
          .build();

  @Produces
  @Singleton
  static ObjectMapper forRoutes() {
    return EXACT.copy();
  }

  public static ObjectNode object() {
    return EXACT.createObjectNode();
  }

  public static String write(Object value) {
    try {
      return EXACT.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("Cannot write " + value.getClass(), e);
    }
  }

  /** With each object's fields in the order of their names, so that equal trees give equal text. */
  public static String writeSorted(JsonNode tree) {
    try {
      return SORTED.writeValueAsString(tree);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("Cannot write a tree", e);
    }
  }

  public static ObjectNode tree(Object value) {
    return EXACT.valueToTree(value);
  }

  /** A result of the engine, to six digits. NaN and infinity are refused rather than published. */
  public static ObjectNode figures(Object result) {
    return ROUNDED.valueToTree(result);
  }

  public static double round(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalStateException("A result is " + value);
    }
    return BigDecimal.valueOf(value).round(SIX_DIGITS).doubleValue();
  }

  /** Reads what {@link #write} wrote. */
  public static <T> T read(String stored, Class<T> type) {
    try {
      return EXACT.readValue(stored, type);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("Cannot read a stored " + type.getSimpleName(), e);
    }
  }

  public static ObjectNode read(String stored) {
    return read(stored, ObjectNode.class);
  }

  /**
   * Reads a stored object, but leaves the value of its last field, which has this name, as text.
   * Writing the result copies that text.
   */
  public static ObjectNode readExceptLast(String stored, String lastField) {
    ObjectNode object = object();
    try (JsonParser parser = EXACT.createParser(stored)) {
      parser.nextToken();
      for (String name = parser.nextFieldName();
          !lastField.equals(requireNonNull(name, lastField));
          name = parser.nextFieldName()) {
        parser.nextToken();
        object.set(name, parser.readValueAsTree());
      }
      parser.nextToken();
      int start = (int) parser.currentTokenLocation().getCharOffset();
      return object.putRawValue(
          lastField, new RawValue(stored.substring(start, stored.length() - 1)));
    } catch (IOException e) {
      throw new IllegalStateException("Cannot read a stored document", e);
    }
  }

  /** The JSON name of a record's component: Java does not allow the name {@code class}. */
  public static String fieldName(String component) {
    return component.equals("exposureClass") || component.equals("rateClass") ? "class" : component;
  }

  /** The JSON name of an enum's constant. */
  public static String name(Enum<?> constant) {
    return constant instanceof ExposureClass
        ? constant.name()
        : constant.name().toLowerCase(Locale.ROOT);
  }

  private static JsonMapper.Builder builder() {
    return JsonMapper.builder()
        .addModule(new JavaTimeModule())
        .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
        .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
        .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
        .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
        .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
        .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
        .defaultPropertyInclusion(
            JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
        .propertyNamingStrategy(new FieldNames());
  }

  private static final class FieldNames extends PropertyNamingStrategies.NamingBase {
    private static final long serialVersionUID = 1L;

    @Override
    public String translate(String component) {
      return fieldName(component);
    }
  }

  private static final class Rounding extends JsonSerializer<Double> {
    @Override
    public void serialize(Double value, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      out.writeNumber(round(value));
    }
  }

  /** A system without a reference period says so with a null. */
  interface SystemFields {
    @JsonInclude(JsonInclude.Include.ALWAYS)
    @Nullable Double referencePeriodYears();
  }
}
