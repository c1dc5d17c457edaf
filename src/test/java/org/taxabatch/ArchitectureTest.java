package org.taxabatch;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.taxabatch");

    @ParameterizedTest
    @CsvSource({
        "taxon, ''",
        "text, ''",
        "llm, ''",
        "catalog, ''",
        "home, ''",
        "extract, taxon text",
        "classify, taxon text extract",
        "translate, taxon text llm",
        "validate, taxon text",
        "store, taxon text",
        "table, taxon text",
        "cluster, taxon translate",
        "batch, taxon text llm catalog home extract classify cluster translate validate store table",
        "cli, catalog home"
    })
    void aPackageUsesOnlyThoseBelowIt(String name, String allowed) {
        String[] packages = Stream.of((name + " " + allowed).strip().split(" ", -1))
                .map(each -> "org.taxabatch." + each + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(packages[0])
                .should()
                .dependOnClassesThat(resideInAPackage("org.taxabatch..").and(resideOutsideOfPackages(packages)))
                .check(PRODUCT);
    }

    @ParameterizedTest
    @CsvSource({
        "jakarta.batch, batch",
        "jakarta.jms, cluster",
        "org.apache.activemq, cluster",
        "org.ektorp, store",
        "org.h2, store",
        "ai.onnxruntime, llm",
        "ai.djl, llm",
        "org.apache.parquet, table",
        "jakarta.ws.rs, api",
        "picocli, cli"
    })
    void aLibraryStaysInItsPackage(String library, String owner) {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.taxabatch." + owner + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library + "..")
                .check(PRODUCT);
    }
}
