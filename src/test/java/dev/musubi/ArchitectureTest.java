package dev.musubi;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** From the top down. A package may import only those in rows below its own. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("cli"),
          List.of("http", "eval"),
          List.of("mcp"),
          List.of("", "format"),
          List.of("engine"),
          List.of("coordinator"),
          List.of("question", "link", "browse"),
          List.of("search"),
          List.of("source.local", "source.remote", "sparql", "shex", "pathindex"),
          List.of("source", "store", "config"),
          List.of("table"),
          List.of("rdf"),
          List.of("text"),
          List.of("model"));

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.musubi");

  @Test
  void eachLayerImportsOnlyThoseBelow() {
    assertThat(CLASSES.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
        .filteredOn(use -> isOurs(use.getTargetClass()))
        .isNotEmpty()
        .allMatch(
            use -> {
              String from = part(use.getOriginClass());
              String to = part(use.getTargetClass());
              return from.equals(to) || row(from) < row(to);
            });
  }

  @Test
  void searchesAndQuestionsKnowSourcesByTheirInterfaceAlone() {
    assertThat(
            CLASSES.stream()
                .filter(type -> Set.of("search", "question", "link", "browse").contains(part(type)))
                // Linking compares whole stores, which no batch of questions to a source could.
                .filter(type -> !type.getPackageName().endsWith("link.find"))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
        .filteredOn(use -> isOurs(use.getTargetClass()))
        .extracting(use -> part(use.getTargetClass()))
        .contains("source")
        .doesNotContain("source.local", "source.remote", "store");
  }

  /** What they may use besides turns text into requests, and results into text. */
  @Test
  void theCommandLineAndTheServiceReachTheProductThroughMusubi() {
    Set<String> translators =
        Set.of(
            "Parameter",
            "Values",
            "TextFile",
            "ServerSettings",
            "Authorization",
            "Network",
            "TerminalText",
            "CsvField",
            "Closest");
    Set<String> open = Set.of("", "model", "format", "cli", "http", "mcp", "eval");
    assertThat(
            CLASSES.stream()
                .filter(type -> Set.of("cli", "http", "mcp", "format").contains(part(type)))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(use -> use.getTargetClass().getBaseComponentType())
                .filter(ArchitectureTest::isOurs)
                .distinct())
        .anyMatch(type -> type.getSimpleName().equals("Musubi"))
        .allMatch(
            type ->
                open.contains(part(type))
                    || translators.contains(type.getSimpleName())
                    || part(type).equals("rdf"));
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(CLASSES.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  @Test
  void aClassIsPublicOnlyIfAnotherPackageNeedsIt() {
    Set<JavaClass> returned =
        CLASSES.stream()
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getMethods().stream())
            .filter(method -> method.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(
                method ->
                    method.getReturnType().getAllInvolvedRawTypes().stream()
                        .filter(type -> !type.equals(method.getOwner())))
            .collect(toSet());
    assertThat(
            CLASSES.stream()
                .filter(
                    type ->
                        type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(type -> !returned.contains(type))
                .filter(type -> !isApi(type) && !type.getSimpleName().equals("Main"))
                .filter(
                    type ->
                        type.getDirectDependenciesToSelf().stream()
                            .allMatch(
                                use ->
                                    use.getOriginClass()
                                        .getPackageName()
                                        .equals(type.getPackageName())))
                .map(JavaClass::getName))
        .isEmpty();
  }

  @Test
  void noPackagesFormACycle() {
    SlicesRuleDefinition.slices()
        .matching("dev.musubi.search.(*)..")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
    SlicesRuleDefinition.slices()
        .matching("dev.musubi.question.(*)..")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
    SlicesRuleDefinition.slices()
        .matching("dev.musubi.store.(*)..")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  @Test
  void theApiMentionsNothingInternal() {
    assertThat(
            CLASSES.stream()
                .filter(ArchitectureTest::isApi)
                .flatMap(type -> type.getCodeUnits().stream()))
        .filteredOn(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
        .flatExtracting(member -> member.getAllInvolvedRawTypes())
        .isNotEmpty()
        .allMatch(
            type -> isApi(type) || type.isPrimitive() || type.getPackageName().startsWith("java."));
  }

  private static boolean isApi(JavaClass type) {
    return List.of("dev.musubi", "dev.musubi.model").contains(type.getPackageName());
  }

  private static boolean isOurs(JavaClass type) {
    return type.getPackageName().startsWith("dev.musubi");
  }

  /** The longest entry of the layers that a class's package falls under. */
  private static String part(JavaClass type) {
    String name = type.getPackageName().replaceFirst("^dev\\.musubi\\.?", "");
    return name.startsWith("source.") ? name : name.replaceFirst("\\..*", "");
  }

  private static int row(String part) {
    return IntStream.range(0, LAYERS.size())
        .filter(row -> LAYERS.get(row).contains(part))
        .findFirst()
        .orElseThrow(() -> new AssertionError("package " + part + " is in no layer"));
  }
}
