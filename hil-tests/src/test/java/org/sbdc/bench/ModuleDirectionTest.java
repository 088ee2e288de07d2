package org.sbdc.bench;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.properties.CanBeAnnotated.Predicates.annotatedWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.sbdc.station.scenario.KnownTasks;
import org.sbdc.station.tasks.TaskKinds;

class ModuleDirectionTest {
  private static final String TESTS =
      ModuleDirectionTest.class.getProtectionDomain().getCodeSource().getLocation().getPath();
  private static final String[] SUBCOMMANDS = {"org.sbdc.station.commands", "org.sbdc.bench.cli"};
  private static final Pattern DRAWING =
      Pattern.compile("(?s)```text\\n(org\\.sbdc\\.\\w+)\\n(.*?)```");
  private static final String BELOW_A_DRAWN_PACKAGE = "(?<=\\.tasks)\\..*";
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains(TESTS))
          .importPackages("org.sbdc");

  @Test
  void eachModuleUsesOnlyThoseBelowIt() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("core")
        .definedBy("org.sbdc.core..")
        .layer("mqtt")
        .definedBy("org.sbdc.mqtt..", "org.sbdc.law")
        .layer("board")
        .definedBy("org.sbdc.board..")
        .layer("station")
        .definedBy("org.sbdc.station..")
        .layer("bench")
        .definedBy("org.sbdc.bench..")
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("mqtt")
        .mayOnlyAccessLayers("core")
        .whereLayer("board")
        .mayOnlyAccessLayers("core", "mqtt")
        .whereLayer("station")
        .mayOnlyAccessLayers("core", "mqtt")
        .ensureAllClassesAreContainedInArchitecture()
        .check(PRODUCT);
  }

  /**
   * Two kinds of class must look upwards, because released classes cannot move: an adapter, and the
   * one through which the released reader of scenarios finds the tasks.
   */
  @Test
  void noModulesPackagesFormACycle() {
    slices()
        .matching("org.sbdc.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(annotatedWith(Deprecated.class), alwaysTrue())
        .ignoreDependency(KnownTasks.class, TaskKinds.class)
        .check(PRODUCT);
  }

  @Test
  void eachPackageUsesOnlyWhatTheManualDrawsBesideOrBelowIt() throws IOException {
    Map<String, Integer> rows = drawnRows();
    for (JavaClass user : PRODUCT) {
      String from = user.getPackageName().replaceFirst(BELOW_A_DRAWN_PACKAGE, "");
      if (!from.matches("org.sbdc.(station|bench).*")
          || user.isAnnotatedWith(Deprecated.class)
          || user.isEquivalentTo(KnownTasks.class)) {
        continue;
      }
      assertThat(rows).as("the packages that docs/architecture.md draws").containsKey(from);
      for (Dependency use : user.getDirectDependenciesFromSelf()) {
        String to = use.getTargetClass().getPackageName().replaceFirst(BELOW_A_DRAWN_PACKAGE, "");
        assertThat(rows.getOrDefault(to, Integer.MIN_VALUE) <= rows.getOrDefault(from, 0))
            .as(use::getDescription)
            .isTrue();
      }
    }
  }

  /** Each drawn package's height. The bench is drawn second, and stands above the station. */
  private static Map<String, Integer> drawnRows() throws IOException {
    Map<String, Integer> heights = new HashMap<>();
    Matcher drawing = DRAWING.matcher(Files.readString(Path.of("../docs/architecture.md")));
    for (int top = 0; drawing.find(); top += 100) {
      List<String> rows = drawing.group(2).lines().toList();
      for (int row = 0; row < rows.size(); row++) {
        for (String name : rows.get(row).replaceFirst("←.*", "").strip().split(" +", -1)) {
          heights.put(drawing.group(1) + "." + name, top - row);
        }
      }
    }
    return heights;
  }

  @Test
  void nothingUsesTheSubcommands() {
    noClasses()
        .that()
        .resideOutsideOfPackages(SUBCOMMANDS)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(SUBCOMMANDS)
        .check(PRODUCT);
  }

  @Test
  void theCoreUsesNoLibraryAndNoInputOrOutput() {
    classes()
        .that()
        .resideInAPackage("org.sbdc.core..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("org.sbdc.core..", "java.lang", "java.lang.annotation")
        .check(PRODUCT);
  }

  @Test
  void theCoreReadsNoClockAndOwnsNoThread() {
    noClasses()
        .that()
        .resideInAPackage("org.sbdc.core..")
        .should()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Thread.class, Runtime.class)
        .check(PRODUCT);
  }
}
