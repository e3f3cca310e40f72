package io.rebarwatch.release;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import io.smallrye.config.common.utils.StringUtil;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The part of the {@link Contract} that no running service shows: library, settings, migrations.
 */
final class CodeContract {
  private static final String LIBRARY = "io.rebarwatch.engine.probability";

  private final Set<String> facts = new TreeSet<>();

  private CodeContract() {}

  static Set<String> current() throws IOException {
    CodeContract contract = new CodeContract();
    Properties properties = new Properties();
    try (InputStream in = CodeContract.class.getResourceAsStream("/application.properties")) {
      properties.load(in);
    }
    String tests = CodeContract.class.getProtectionDomain().getCodeSource().getLocation().getPath();
    for (JavaClass found :
        new ClassFileImporter()
            .withImportOption(place -> !place.contains(tests))
            .importPackages("io.rebarwatch")) {
      if (found.getPackageName().equals(LIBRARY) && isOffered(found.reflect())) {
        contract.library(found.reflect());
      } else if (found.isAnnotatedWith(ConfigMapping.class)) {
        contract.settings(
            found.getAnnotationOfType(ConfigMapping.class).prefix(), found.reflect(), properties);
      }
    }
    try (Stream<Path> files = Files.list(Database.MIGRATIONS)) {
      files
          .filter(file -> file.getFileName().toString().startsWith("V"))
          .forEach(
              file ->
                  contract.facts.add(
                      "migration " + file.getFileName() + " " + Release.sha256(file)));
    }
    return contract.facts;
  }

  /**
   * Names the settings as SmallRye Config does: a nested interface is a group, in kebab case. A
   * star stands for the key of a map of groups.
   */
  private void settings(String prefix, Class<?> group, Properties properties) {
    for (Method method : group.getMethods()) {
      if (!Modifier.isAbstract(method.getModifiers())) {
        continue;
      }
      WithName renamed = method.getAnnotation(WithName.class);
      String name =
          prefix + "." + (renamed == null ? StringUtil.skewer(method.getName()) : renamed.value());
      Class<?> type = method.getReturnType();
      if (type.isInterface() && type.getName().startsWith("io.rebarwatch")) {
        settings(name, type, properties);
        continue;
      }
      if (type == Map.class && method.getGenericReturnType() instanceof ParameterizedType map) {
        settings(name + ".*", (Class<?>) map.getActualTypeArguments()[1], properties);
        continue;
      }
      WithDefault fallback = method.getAnnotation(WithDefault.class);
      facts.add(
          "setting "
              + name
              + " default "
              + properties.getProperty(name, fallback == null ? "none" : fallback.value()));
      if (type.isEnum()) {
        Stream.of(type.getEnumConstants())
            .forEach(choice -> facts.add("setting " + name + " may be " + choice));
      } else {
        facts.add("setting " + name + " is " + method.getGenericReturnType().getTypeName());
      }
    }
  }

  private static boolean isOffered(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isOffered(type.getEnclosingClass()));
  }

  private void library(Class<?> type) {
    String name = "library " + type.getName();
    add(name + (type.isInterface() ? " is an interface" : " is a class"));
    Stream.concat(
            Stream.of(type.getGenericInterfaces()), Stream.ofNullable(type.getGenericSuperclass()))
        .forEach(parent -> add(name + " is a " + parent.getTypeName()));
    if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed()) {
      // One more abstract method would break every class that extends it.
      add(
          name
              + " can be extended by implementing "
              + Stream.of(type.getMethods())
                  .filter(method -> Modifier.isAbstract(method.getModifiers()))
                  .map(CodeContract::signature)
                  .sorted()
                  .toList());
    }
    Stream.of(type.getConstructors())
        .forEach(constructor -> add(name + " new" + parameters(constructor)));
    for (Method method : type.getMethods()) {
      if (method.getDeclaringClass().getPackageName().equals(LIBRARY)
          && !method.getName().matches("equals|hashCode|toString")) {
        add(
            name
                + (Modifier.isStatic(method.getModifiers()) ? " static " : " ")
                + signature(method));
      }
    }
    for (Field field : type.getFields()) {
      add(name + " field " + field.getGenericType().getTypeName() + " " + field.getName());
    }
  }

  private static String signature(Method method) {
    return method.getGenericReturnType().getTypeName()
        + " "
        + method.getName()
        + parameters(method);
  }

  private static String parameters(Executable executable) {
    String list =
        Stream.of(executable.getGenericParameterTypes())
            .map(Type::getTypeName)
            .collect(Collectors.joining(", "));
    String thrown =
        Stream.of(executable.getExceptionTypes())
            .map(type -> " throws " + type.getName())
            .collect(Collectors.joining());
    return "(" + list + (executable.isVarArgs() ? " as varargs)" : ")") + thrown;
  }

  private void add(String fact) {
    facts.add(fact.replace(LIBRARY + ".", ""));
  }
}
