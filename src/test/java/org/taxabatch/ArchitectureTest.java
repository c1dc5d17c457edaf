package org.taxabatch;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.taxabatch");

    /** What each package may use, besides {@code error}, {@code disk} and those below itself. */
    private static final String USES = """
            error
            disk
            database
            taxon
            text
            icu
            home
            hub
            catalog
            llm          text
            upload       home
            extract      taxon text
            classify     taxon text extract
            article      taxon text extract classify
            measure      taxon text
            validate     taxon text measure
            term         taxon text measure
            character    taxon text measure term
            table        taxon text
            score        taxon
            translate    taxon text icu llm measure
            cluster      taxon translate
            store        taxon text database extract term validate
            source       taxon text extract classify article store
            review       taxon measure store
            layout       taxon measure term character store table translate
            search       taxon character store review layout table
            installation catalog home source store layout translate cluster
            execution    taxon catalog database installation llm source store translate
            launch       taxon text icu catalog home classify source store layout table installation execution
            batch        taxon text icu catalog extract classify measure source store layout table translate score installation execution
            server       taxon catalog home llm store translate cluster installation execution launch database
            api          taxon icu catalog home character store review search layout table translate upload installation execution launch server
            cli          catalog home hub layout
            """;

    @Test
    void aPackageUsesOnlyThoseListedForIt() {
        for (String line : USES.lines().toList()) {
            String[] packages = packages(line + " error disk");
            noClasses()
                    .that()
                    .resideInAPackage(packages[0])
                    .should()
                    .dependOnClassesThat(resideInAPackage("org.taxabatch..").and(resideOutsideOfPackages(packages)))
                    .check(PRODUCT);
        }
    }

    @Test
    void everyPackageIsListedAndNoneIsInACycle() {
        assertThat(USES.lines().map(line -> line.replaceFirst(" .*", "")))
                .containsExactlyInAnyOrder(
                        Path.of("src/main/java/org/taxabatch").toFile().list());
        slices().matching("org.taxabatch.(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    @ParameterizedTest
    @CsvSource({
        "jakarta.batch, batch launch execution server",
        "org.jberet, launch",
        "jakarta.jms, cluster",
        "org.apache.activemq, cluster",
        "org.ektorp, store.couchdb source server",
        "org.h2, store execution",
        "ai.onnxruntime, llm",
        "ai.djl, llm.model",
        "org.tribuo, classify",
        "org.apache.pdfbox, article.pdf",
        "org.apache.lucene, search",
        "org.apache.parquet, table",
        "org.dhatim, table",
        "jakarta.ws.rs, api",
        "picocli, cli"
    })
    void aLibraryStaysInItsPackages(String library, String owners) {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(owners))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library + "..")
                .check(PRODUCT);
    }

    @Test
    void noTwoClassesHaveOneName() {
        assertThat(PRODUCT.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
                .doesNotHaveDuplicates();
    }

    @Test
    void noJobIsNamedInJavaOrJavaScript() throws IOException {
        List<String> jobs = Files.readAllLines(Path.of("batch-jobs/index.txt"));
        try (Stream<Path> files = Files.walk(Path.of("src/main"))) {
            for (Path file : files.filter(each -> each.toString().matches(".*\\.(java|js)"))
                    .toList()) {
                assertThat(jobs).as(file.toString()).noneMatch(Files.readString(file)::contains);
            }
        }
    }

    private static String[] packages(String names) {
        return Stream.of(names.split(" +", -1))
                .map(name -> "org.taxabatch." + name + "..")
                .toArray(String[]::new);
    }
}
