package org.esscher.it;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.Architectures;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import org.esscher.spi.TableFormat;
import org.junit.jupiter.api.Test;

/** Data flows one way, and no built-in plug-in has a privilege. */
class ArchitectureTest {
  private static final String[] PLUGINS = {
    "org.esscher.subordinator..",
    "org.esscher.pricer..",
    "org.esscher.calibrator..",
    "org.esscher.risk..",
    "org.esscher.optimizer..",
    "org.esscher.filter..",
    "org.esscher.rule.."
  };
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.esscher");

  @Test
  void eachLayerUsesOnlyThoseBelowIt() {
    Architectures.layeredArchitecture()
        .consideringOnlyDependenciesInAnyPackage("org.esscher..")
        .layer("api")
        .definedBy("org.esscher.api", "org.esscher.spi")
        .layer("numerics")
        .definedBy("org.esscher.numerics..")
        .layer("law")
        .definedBy("org.esscher.law")
        .layer("plug-ins")
        .definedBy(PLUGINS)
        .layer("kernel")
        .definedBy("org.esscher", "org.esscher.internal..")
        .layer("hosts")
        .definedBy("org.esscher.osgi", "org.esscher.testkit")
        .layer("backtest")
        .definedBy("org.esscher.backtest..")
        .layer("io")
        .definedBy("org.esscher.io..")
        .layer("formats")
        .definedBy("org.esscher.format..")
        .layer("report")
        .definedBy("org.esscher.report..")
        .layer("run")
        .definedBy("org.esscher.run..")
        .layer("cli")
        .definedBy("org.esscher.cli..")
        .layer("launcher")
        .definedBy("org.esscher.launcher")
        .whereLayer("api")
        .mayNotAccessAnyLayer()
        .whereLayer("launcher")
        .mayNotAccessAnyLayer()
        .whereLayer("numerics")
        .mayOnlyAccessLayers("api")
        .whereLayer("law")
        .mayOnlyAccessLayers("api", "numerics")
        .whereLayer("plug-ins")
        .mayOnlyAccessLayers("api", "numerics", "law")
        .whereLayer("plug-ins")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("hosts")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("backtest")
        .mayOnlyBeAccessedByLayers("io", "report", "run", "cli")
        .whereLayer("io")
        .mayOnlyBeAccessedByLayers("formats", "report", "run", "cli")
        .whereLayer("formats")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("report")
        .mayOnlyBeAccessedByLayers("run", "cli")
        .whereLayer("run")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .ensureAllClassesAreContainedInArchitecture()
        .check(CLASSES);
  }

  @Test
  void theKernelsStagesHaveNoCycles() {
    SlicesRuleDefinition.slices()
        .matching("org.esscher.internal.(*)..")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  @Test
  void instrumentsKnowNothingOfLaws() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAPackage("org.esscher.internal.position")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.esscher.law", "org.esscher.internal.horizon")
        .check(CLASSES);
  }

  @Test
  void noPluginUsesAnotherOrAnythingInternal() {
    SlicesRuleDefinition.slices()
        .matching("org.esscher.(**)")
        .should()
        .notDependOnEachOther()
        .ignoreDependency(
            DescribedPredicate.alwaysTrue(), JavaClass.Predicates.resideOutsideOfPackages(PLUGINS))
        .check(CLASSES);
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAnyPackage(PLUGINS)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.esscher..internal..")
        .check(CLASSES);
  }

  @Test
  void theReadersPackagesHaveNoCycle() {
    SlicesRuleDefinition.slices()
        .matching("org.esscher.io.internal.(*)")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  @Test
  void onlyTheEdgesTouchFilesOrTheTerminal() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackages(
            "org.esscher.io..",
            "org.esscher.report..",
            "org.esscher.format..",
            "org.esscher.internal.setting",
            "org.esscher.run..",
            "org.esscher.cli..",
            "org.esscher.launcher")
        .and()
        .doNotBelongToAnyOf(TableFormat.class)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.nio.file..")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\.(File|Print|RandomAccess).*")
        .orShould()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .check(CLASSES);
  }

  @Test
  void settingsNameFilesButOpenNone() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAPackage("org.esscher.internal.setting")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\..*|java\\.nio\\.file\\.File.*")
        .check(CLASSES);
  }
}
