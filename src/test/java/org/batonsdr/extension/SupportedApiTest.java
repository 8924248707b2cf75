package org.batonsdr.extension;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.batonsdr.Internal;
import org.batonsdr.Supported;
import org.batonsdr.Version;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the code to the lists in api/, which say what each release supports. */
class SupportedApiTest {
    private static final Pattern OWN_TYPE = Pattern.compile("org\\.batonsdr(\\.[\\w$]+)+");
    private static final List<Class<?>> TYPES = new ClassFileImporter()
                    .withImportOption(
                            location -> !location.contains("/test-classes/") && !location.contains("/cluster/"))
                    .importPackages("org.batonsdr")
                    .stream()
                    .filter(type -> type.isAnnotatedWith(Supported.class))
                    .<Class<?>>map(JavaClass::reflect)
                    .toList();

    private static boolean isSupported(Class<?> type, Member member) {
        List<String> only = List.of(type.getAnnotation(Supported.class).only());
        return (Modifier.isPublic(member.getModifiers()) || Modifier.isProtected(member.getModifiers()))
                && !member.isSynthetic()
                && !((AccessibleObject) member).isAnnotationPresent(Internal.class)
                && (only.isEmpty()
                        || only.contains(member.getName().equals(type.getName()) ? "new" : member.getName()));
    }

    private static Stream<Member> members(Class<?> type) {
        return Stream.<Member[]>of(type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
                .flatMap(Arrays::stream)
                .filter(member -> isSupported(type, member));
    }

    /** Leaves out {@code final} and {@code abstract}, whose loss breaks no caller. */
    private static String describe(Member member) {
        return (member instanceof Field field ? field.toGenericString() : ((Executable) member).toGenericString())
                .replaceAll("\\b(final|abstract|default|synchronized) |java\\.(lang|util)\\.", "");
    }

    private static List<String> api() {
        return TYPES.stream()
                .flatMap(type -> Stream.concat(
                        Stream.of("type " + type.getName()), members(type).map(SupportedApiTest::describe)))
                .sorted()
                .toList();
    }

    @Test
    void allThatAnEarlierReleaseSupportedIsStillThere() throws IOException {
        try (Stream<Path> lists = Files.list(Path.of("api"))) {
            for (Path list : lists.toList()) {
                assertThat(api()).as(list.toString()).containsAll(Files.readAllLines(list));
            }
        }
    }

    @Test
    void thisReleasesListIsComplete() throws IOException {
        Path found = Files.write(Path.of("target/api.txt"), api());
        assertThat(api())
                .as("what is marked as supported; if it is meant to be, copy %s", found)
                .isEqualTo(Files.readAllLines(Path.of("api", Version.CURRENT.replace("-SNAPSHOT", "") + ".txt")));
    }

    @Test
    void aSupportedMemberNeedsNoUnsupportedType() {
        assertThat(TYPES.stream()
                        .flatMap(SupportedApiTest::members)
                        .flatMap(member -> OWN_TYPE.matcher(describe(member)
                                        .replace(member.getDeclaringClass().getName() + "." + member.getName(), ""))
                                .results())
                        .map(MatchResult::group)
                        .distinct())
                .isSubsetOf(TYPES.stream().map(Class::getName).toList());
    }

    @Test
    void theExamplesUseOnlyWhatIsSupported(@TempDir Path folder) {
        for (String name : List.of("CompressAndForward", "Ladder", "ProductCode", "SoftRelay", "Weibull")) {
            assertThat(ToolProvider.getSystemJavaCompiler()
                            .run(
                                    null,
                                    null,
                                    null,
                                    "-proc:none",
                                    "-Xlint:all,-path",
                                    "-Werror",
                                    "-d",
                                    folder.toString(),
                                    "examples/plugins/" + name + ".java"))
                    .isZero();
        }
        assertUsesOnlyWhatIsSupported(folder);
    }

    /** Of the classes in a folder. Inherited members are judged by the type that declares them. */
    static void assertUsesOnlyWhatIsSupported(Path folder) {
        assertThat(new ClassFileImporter()
                        .importPath(folder).stream()
                                .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                                .flatMap(access -> access.getTarget().resolveMember().stream())
                                .filter(member -> member.getOwner().getName().startsWith("org.batonsdr.")))
                .isNotEmpty()
                .allMatch(member -> TYPES.contains(member.getOwner().reflect())
                        && isSupported(member.getOwner().reflect(), member.reflect()));
    }
}
