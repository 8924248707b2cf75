package org.batonsdr;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** From the top down. */
    private static final List<List<String>> ROWS = List.of(
            List.of("app"),
            List.of("extension"),
            List.of("live"),
            List.of("simulation"),
            List.of("results"),
            List.of("limits"),
            List.of("experiment"),
            List.of("design"),
            List.of("scheme", "waveform"),
            List.of("channel", "network"),
            List.of("code", "modem"),
            List.of("plugin"),
            List.of("algebra", "dsp", "input"));

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("org.batonsdr");

    private static String[] packages(Stream<String> names) {
        return names.map(name -> "org.batonsdr." + name + "..").toArray(String[]::new);
    }

    @Test
    void thereAreAtMostTwentyPackagesAtTheTopAndEachHasItsRow() {
        assertThat(ROWS.stream().flatMap(List::stream)).hasSizeLessThanOrEqualTo(20);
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
    void noPackagesAtAnyDepthFormACycle() {
        SlicesRuleDefinition.slices()
                .matching("org.(**)")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(PRODUCT.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void daemonsAndTheControllerReadNoClockButTheOneThatTheyAreGiven() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        packages(Stream.of("live.controller", "live.node", "live.emulator", "live.protocol")))
                .and()
                .doNotHaveSimpleName("WarmUp")
                .should()
                .callMethod(System.class, "nanoTime")
                .check(PRODUCT);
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
                        "waveform",
                        "design",
                        "simulation",
                        "live.emulator",
                        "live.node",
                        "experiment")))
                .and()
                .resideOutsideOfPackage("..notation..")
                .should()
                .callMethodWhere(varying)
                .check(PRODUCT);
    }
}
