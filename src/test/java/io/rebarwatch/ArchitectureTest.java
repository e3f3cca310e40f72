package io.rebarwatch;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.rebarwatch.service.platform.access.Roles;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HttpMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.rebarwatch");

  @Test
  void importsRunFromCliToServiceToEngine() {
    noClasses()
        .that()
        .resideInAPackage("io.rebarwatch.service..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.rebarwatch.cli..")
        .check(CODE);
    classes()
        .that()
        .resideInAPackage("io.rebarwatch.engine..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.rebarwatch.engine..",
            "java..",
            "org.jspecify..",
            "org.apache.commons..",
            "org.ejml..",
            "")
        .check(CODE);
  }

  @Test
  void noTwoPackagesImportEachOther() {
    slices().matching("io.rebarwatch.(**)").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void everyRouteNamesOneRoleAndNoViewerChangesAnything() {
    List<JavaMethod> routes =
        CODE.stream()
            .flatMap(type -> type.getMethods().stream())
            .filter(method -> method.isMetaAnnotatedWith(HttpMethod.class))
            .toList();
    assertThat(routes).hasSizeGreaterThan(40);
    for (JavaMethod route : routes) {
      String[] roles =
          route
              .tryGetAnnotationOfType(RolesAllowed.class)
              .or(() -> route.getOwner().tryGetAnnotationOfType(RolesAllowed.class))
              .map(RolesAllowed::value)
              .orElse(new String[0]);
      // A source's token opens one route, beside the role that it names.
      boolean takesSources = route.getFullName().contains("UplinkResource.send(");
      assertThat(Stream.of(roles).filter(role -> !(takesSources && role.equals(Roles.SOURCE))))
          .as("@RolesAllowed on %s", route.getFullName())
          .singleElement()
          .isIn(
              route.isAnnotatedWith(GET.class)
                  ? List.of(Roles.VIEWER)
                  : List.of(Roles.INSPECTOR, Roles.ENGINEER));
    }
  }

  @Test
  void onlyTheStructuresPackageNamesItsTables() throws IOException {
    Pattern table =
        Pattern.compile("\\bstructure_revision\\b|\\b(from|join|into|update)\\s+structure\\b");
    Pattern comment = Pattern.compile("(?s)/\\*\\*.*?\\*/|(?m)^\\s*//[^\\n]*");
    Set<Path> folders = new HashSet<>();
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (table.matcher(comment.matcher(Files.readString(file)).replaceAll("")).find()) {
          folders.add(file.getParent());
        }
      }
    }
    assertThat(folders)
        .as("others use Structures, or join structure_view")
        .containsExactly(Path.of("src/main/java/io/rebarwatch/service/structures"));
  }

  @Test
  void everyPackageFitsOnAScreen() {
    Map<String, Long> sizes =
        CODE.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
    // The released library cannot be split without breaking its users.
    sizes.remove("io.rebarwatch.engine.probability");
    assertThat(sizes)
        .isNotEmpty()
        .allSatisfy((name, size) -> assertThat(size).as(name).isLessThanOrEqualTo(32));
  }

  @Test
  void theEngineHasNoClockAndNoInputOrOutput() {
    noClasses()
        .that()
        .resideInAPackage("io.rebarwatch.engine..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "java.net..", "java.sql..")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\.(File|Print|Input|Output).*")
        .orShould()
        .callMethod(Instant.class, "now")
        .orShould()
        .callMethod(LocalDate.class, "now")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .check(CODE);
  }

  @Test
  void theProbabilityLibraryStandsAlone() {
    noClasses()
        .that()
        .resideInAPackage("io.rebarwatch.engine.probability")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("io\\.rebarwatch\\.(?!engine\\.probability\\.).*")
        .check(CODE);
  }

  @Test
  void everyOtherPackageSaysThatItIsInternal() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      assertThat(
              files
                  .filter(Files::isRegularFile)
                  .map(Path::getParent)
                  .distinct()
                  .filter(folder -> !folder.endsWith("probability")))
          .isNotEmpty()
          .allSatisfy(
              folder ->
                  assertThat(folder.resolve("package-info.java"))
                      .content()
                      .containsIgnoringCase("internal"));
    }
  }
}
