package fe2;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("fe2");

    @Test
    void onlyTheEntryPointEndsTheJvm() {
        noClasses()
                .that()
                .resideOutsideOfPackage("fe2.cli")
                .should()
                .callMethod(System.class, "exit", int.class)
                .check(ALL);
    }

    @Test
    void onlyTaskClusterAndTheApiKnowSpark() {
        noClasses()
                .that()
                .resideOutsideOfPackages("fe2.task", "fe2.cluster", "fe2.api")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "scala..")
                .check(ALL);
    }

    @Test
    void theWorkerKnowsNothingOfMeshes() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "fe2.simd",
                        "fe2.formula",
                        "fe2.law",
                        "fe2.lattice",
                        "fe2.sparse",
                        "fe2.rve",
                        "fe2.storage",
                        "fe2.task")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("fe2.model.mesh", "fe2.solver.fem", "fe2.model")
                .check(ALL);
    }

    @Test
    void assemblyCannotTellWhichResponseItHas() {
        noClasses()
                .that()
                .resideInAnyPackage("fe2.solver.fem", "fe2.solver.balance", "fe2.solver.stepping")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("fe2\\.cluster\\..*|.*TabulatedResponse")
                .check(ALL);
    }

    @Test
    void steppingServesAnySystem() {
        noClasses()
                .that()
                .resideInAPackage("fe2.solver.stepping")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "fe2.model.mesh", "fe2.solver.fem", "fe2.solver.balance", "fe2.solver.body", "fe2.law")
                .check(ALL);
    }

    @Test
    void aDiscretizationKnowsNothingOfTheBalance() {
        noClasses()
                .that()
                .resideInAnyPackage("fe2.solver.fem", "fe2.solver.discrete", "fe2.solver.loads")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("fe2.solver.balance")
                .check(ALL);
    }

    @Test
    void onlyVectorClassesUseTheIncubatingModule() {
        noClasses()
                .that()
                .haveSimpleNameNotStartingWith("Vector")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator..")
                .check(ALL);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("fe2.(*)..").should().beFreeOfCycles().check(ALL);
        slices().matching("fe2.(**)").should().beFreeOfCycles().check(ALL);
    }
}
