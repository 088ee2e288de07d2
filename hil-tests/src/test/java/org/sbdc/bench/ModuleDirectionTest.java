package org.sbdc.bench;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.properties.CanBeAnnotated.Predicates.annotatedWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;
import org.sbdc.station.scenario.KnownTasks;
import org.sbdc.station.tasks.TaskKinds;

class ModuleDirectionTest {
  private static final String TESTS =
      ModuleDirectionTest.class.getProtectionDomain().getCodeSource().getLocation().getPath();
  private static final String[] SUBCOMMANDS = {"org.sbdc.station.commands", "org.sbdc.bench.cli"};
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
