package io.rebarwatch.service.platform.openapi;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.type.TypeFactory;
import io.rebarwatch.engine.common.Declaration;
import io.rebarwatch.engine.common.Fields;
import io.rebarwatch.engine.common.Require;
import io.rebarwatch.engine.structure.Member;
import io.rebarwatch.engine.structure.SystemDefinition;
import io.rebarwatch.service.platform.json.Json;
import io.rebarwatch.service.platform.json.SystemTypes;
import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.media.Discriminator;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.jspecify.annotations.Nullable;

/**
 * Describes records by the rules by which the service reads and writes them: a component is
 * required unless it is {@code @Nullable}, and names are those of {@link Json}. SmallRye's scanner
 * knows neither rule, and describes Jackson's trees by their private fields.
 */
final class Schemas {
  private static final TypeFactory TYPES = TypeFactory.defaultInstance();
  private static final String REFERENCE = "#/components/schemas/";

  private record Scalar(SchemaType type, @Nullable String format) {}

  private static final Map<Class<?>, Scalar> SCALARS =
      Map.of(
          String.class, new Scalar(SchemaType.STRING, null),
          Boolean.class, new Scalar(SchemaType.BOOLEAN, null),
          Integer.class, new Scalar(SchemaType.INTEGER, "int32"),
          Long.class, new Scalar(SchemaType.INTEGER, "int64"),
          Double.class, new Scalar(SchemaType.NUMBER, "double"),
          UUID.class, new Scalar(SchemaType.STRING, "uuid"),
          LocalDate.class, new Scalar(SchemaType.STRING, "date"),
          Instant.class, new Scalar(SchemaType.STRING, "date-time"));

  private final Map<JavaType, String> names = new HashMap<>();
  private final Map<String, Schema> components = new TreeMap<>();

  /** All the named schemas that have been referred to. */
  Map<String, Schema> components() {
    return components;
  }

  Schema of(Type type) {
    return describe(TYPES.constructType(type));
  }

  private Schema describe(JavaType type) {
    Class<?> raw = MethodType.methodType(type.getRawClass()).wrap().returnType();
    Scalar scalar = SCALARS.get(raw);
    if (scalar != null) {
      return typed(scalar.type()).format(scalar.format());
    }
    if (type.isArrayType() || type.isCollectionLikeType()) {
      return typed(SchemaType.ARRAY).items(describe(type.getContentType()));
    }
    if (type.isMapLikeType()) {
      return typed(SchemaType.OBJECT).additionalPropertiesSchema(describe(type.getContentType()));
    }
    if (!raw.isRecord() && !raw.isEnum() && raw != SystemDefinition.class) {
      return typed(SchemaType.OBJECT);
    }
    String name = names.get(type);
    if (name == null) {
      name = freeName(type);
      names.put(type, name);
      components.put(
          name, raw.isRecord() ? record(type) : raw.isEnum() ? constants(raw) : systems());
    }
    return OASFactory.createSchema().ref(REFERENCE + name);
  }

  private Schema record(JavaType type) {
    Schema schema = typed(SchemaType.OBJECT);
    SystemTypes.BY_NAME.forEach(
        (name, system) -> {
          if (type.hasRawClass(system)) {
            schema
                .addProperty("type", typed(SchemaType.STRING).addEnumeration(name))
                .addRequired("type");
          }
        });
    addComponents(type, schema);
    return schema;
  }

  private void addComponents(JavaType type, Schema schema) {
    for (RecordComponent component : type.getRawClass().getRecordComponents()) {
      JavaType held = TYPES.resolveMemberType(component.getGenericType(), type.getBindings());
      if (component.getAccessor().isAnnotationPresent(JsonUnwrapped.class)) {
        addComponents(held, schema);
      } else if (!component.getAccessor().isAnnotationPresent(JsonIgnore.class)) {
        String name = Json.fieldName(component.getName());
        schema.addProperty(
            name,
            withDeclaration(withNulls(describe(held), component.getAnnotatedType()), component));
        if (!component.getAnnotatedType().isAnnotationPresent(Nullable.class)
            && !(type.hasRawClass(Member.class) && !name.equals("id"))) {
          schema.addRequired(name);
        }
      }
    }
  }

  /**
   * Adds what a definition's field declares. The default is given as {@code x-default}, because a
   * generated client sends a {@code default} as if its user had chosen it. A member would then
   * override its structure's setting.
   */
  private static Schema withDeclaration(Schema schema, RecordComponent component) {
    Declaration declared = Declaration.of(component);
    if (declared.meaning().isEmpty()) {
      return schema;
    }
    Fields.Field field = Fields.of(component.getDeclaringRecord()).get(component.getName());
    schema.description(declared.description(component.getType()));
    if (!declared.values().unit().isEmpty()) {
      schema.addExtension("x-unit", declared.values().unit());
    }
    Object constant = field.constant();
    if (constant != null && !(constant instanceof Record)) {
      schema.addExtension(
          "x-default", constant instanceof Enum<?> choice ? Json.name(choice) : constant);
    }
    int[] size = declared.values().size();
    if (size.length > 0 && schema.getItems() != null) {
      schema.minItems(size[0]).maxItems(size[1]);
    } else if (size.length > 0) {
      schema.minLength(size[0]).maxLength(size[1]);
    }
    if (declared.hasRange() && schema.getRef() == null) {
      double least = declared.orExactly() < declared.min() ? declared.orExactly() : declared.min();
      requireNonNullElse(schema.getItems(), schema)
          .minimum(new BigDecimal(Require.plain(least)))
          .maximum(new BigDecimal(Require.plain(declared.max())));
    }
    return schema;
  }

  /** Objects are left out when they are null, but a few plain values are written as null. */
  private static Schema withNulls(Schema schema, AnnotatedType declared) {
    if (schema.getItems() != null && declared instanceof AnnotatedParameterizedType list) {
      withNulls(schema.getItems(), list.getAnnotatedActualTypeArguments()[0]);
    } else if (SCALARS.containsKey(declared.getType())
        && declared.isAnnotationPresent(Nullable.class)) {
      schema.addType(SchemaType.NULL);
    }
    return schema;
  }

  private static Schema constants(Class<?> type) {
    return typed(SchemaType.STRING)
        .enumeration(
            Stream.of(type.getEnumConstants())
                .<Object>map(constant -> Json.name((Enum<?>) constant))
                .toList());
  }

  private Schema systems() {
    Discriminator byType = OASFactory.createDiscriminator().propertyName("type");
    Schema schema = OASFactory.createSchema();
    SystemTypes.BY_NAME.forEach(
        (name, system) -> {
          Schema variant = of(system);
          schema.addOneOf(variant);
          byType.addMapping(name, variant.getRef());
        });
    return schema.discriminator(byType);
  }

  /** The class's name, after its package's if another class has taken it. */
  private String freeName(JavaType type) {
    String name = name(type);
    if (!names.containsValue(name)) {
      return name;
    }
    String folder = type.getRawClass().getPackageName().replaceAll(".*\\.", "");
    return Character.toUpperCase(folder.charAt(0)) + folder.substring(1) + name;
  }

  /** Such as {@code MemberConcrete} for a nested class, or {@code PageAlert} for a generic one. */
  private static String name(JavaType type) {
    return type.getRawClass().getName().replaceAll(".*\\.|\\w+Resource\\$|\\$", "")
        + type.getBindings().getTypeParameters().stream()
            .map(Schemas::name)
            .collect(Collectors.joining());
  }

  private static Schema typed(SchemaType type) {
    return OASFactory.createSchema().addType(type);
  }
}
