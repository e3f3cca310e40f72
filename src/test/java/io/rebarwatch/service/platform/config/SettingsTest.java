package io.rebarwatch.service.platform.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SettingsTest {
  @Test
  void theManualListsJustTheSettingsThatExist() throws IOException {
    String manual = Files.readString(Path.of("docs/reference/operations.md"));
    assertThat(
            Pattern.compile("`(rebarwatch\\.[a-zA-Z.-]+)`")
                .matcher(manual)
                .results()
                .map(found -> found.group(1)))
        .hasSameElementsAs(names("rebarwatch", Settings.class).toList());
  }

  private static Stream<String> names(String prefix, Class<?> type) {
    if (!type.isInterface() || type.getPackage() != Settings.class.getPackage()) {
      return Stream.of(prefix);
    }
    return Stream.of(type.getMethods())
        .flatMap(
            method ->
                method.getReturnType() == Map.class
                    ? names(
                        prefix + "." + hyphenated(method) + ".NAME",
                        (Class<?>)
                            ((ParameterizedType) method.getGenericReturnType())
                                .getActualTypeArguments()[1])
                    : names(prefix + "." + hyphenated(method), method.getReturnType()));
  }

  private static String hyphenated(Method method) {
    return method.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
  }
}
