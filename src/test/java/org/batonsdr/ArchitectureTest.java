package org.batonsdr;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** From the top down. */
    private static final List<List<String>> ROWS = List.of(
            List.of("cluster"),
            List.of("cli"),
            List.of("testbed"),
            List.of("web", "papers", "extension"),
            List.of("controller", "node", "emulator", "simulation"),
            List.of("report", "store"),
            List.of("protocol", "results", "limits"),
            List.of("experiment", "rig"),
            List.of("notation"),
            List.of("design"),
            List.of("scheme", "phy"),
            List.of("channel", "recording"),
            List.of("code", "modem", "radio"),
            List.of("plugin"),
            List.of("algebra", "dsp", "input", "statistics"));

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("org.batonsdr");

    private static String[] packages(Stream<String> names) {
        return names.map(name -> "org.batonsdr." + name + "..").toArray(String[]::new);
    }

    @Test
    void everyPackageHasItsRow() {
        classes()
                .that()
                .resideOutsideOfPackage("org.batonsdr")
                .should()
                .resideInAnyPackage(packages(ROWS.stream().flatMap(List::stream)))
                .check(PRODUCT);
    }

    @Test
    void aPackageUsesOnlyThoseInRowsBelowItsOwn() {
        for (int row = 1; row < ROWS.size(); row++) {
            for (String name : ROWS.get(row)) {
                String[] forbidden = packages(
                        ROWS.subList(0, row + 1).stream().flatMap(List::stream).filter(other -> !other.equals(name)));
                noClasses()
                        .that()
                        .resideInAnyPackage("org.batonsdr." + name + "..", "org.batonsdr.none")
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(forbidden)
                        .check(PRODUCT);
            }
        }
    }

    @Test
    void nothingThatDecidesACountUsesMathThatVariesBetweenJdks() {
        DescribedPredicate<JavaMethodCall> varying = DescribedPredicate.describe(
                "varies between JDKs",
                call -> (call.getTargetOwner().isEquivalentTo(Math.class)
                                && call.getName().matches("sin|cos|tan|atan2|exp|log|log10|log1p|pow|hypot|random"))
                        || call.getTargetOwner().getName().matches("java\\.util\\..*Random.*"));
        noClasses()
                .that()
                .resideInAnyPackage(packages(Stream.of(
                        "algebra",
                        "dsp",
                        "code",
                        "modem",
                        "channel",
                        "scheme",
                        "phy",
                        "design",
                        "simulation",
                        "emulator",
                        "node",
                        "experiment")))
                .should()
                .callMethodWhere(varying)
                .check(PRODUCT);
    }
}
