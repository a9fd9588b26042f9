package org.ictal.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses ICTAL = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.ictal");

    @Test
    void modulesDependOneWayAndEmulatorsShareNothingWithDrivers() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("core")
                .definedBy("org.ictal.core..")
                .layer("recording")
                .definedBy("org.ictal.recording..")
                .layer("rig")
                .definedBy("org.ictal.rig..")
                .layer("firmware")
                .definedBy("org.ictal.firmware..")
                .layer("host")
                .definedBy("org.ictal.host..")
                .whereLayer("recording")
                .mayOnlyAccessLayers("core")
                .whereLayer("rig")
                .mayOnlyAccessLayers("core", "recording")
                .whereLayer("firmware")
                .mayOnlyAccessLayers("core", "recording")
                .whereLayer("host")
                .mayNotBeAccessedByAnyLayer()
                .check(ICTAL);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("org.ictal.(**)").should().beFreeOfCycles().check(ICTAL);
    }

    @Test
    void theEngineNeedsOnlyTheJdk() {
        classes()
                .that()
                .resideInAPackage("org.ictal.core..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.ictal.core..", "java..", "org.jspecify..")
                .check(ICTAL);
    }

    @Test
    void theEngineHasNoThreadsClockOrNetwork() {
        noClasses()
                .that()
                .resideInAPackage("org.ictal.core..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.util.concurrent..", "java.time..", "java.net..")
                .orShould()
                .dependOnClassesThat()
                .areAssignableTo(Thread.class)
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(ICTAL);
    }

    @Test
    void nothingIsTiedToOneVirtualMachine() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("sun..", "jdk.internal..", "com.sun.management..")
                .check(ICTAL);
    }
}
