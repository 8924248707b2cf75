package org.batonsdr.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.batonsdr.testing.Needs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the guides as a reader would: saves each file that they name, and runs each command. */
@Tag("slow")
class GuidesIT {
    private static final Pattern BLOCK = Pattern.compile("(?:as `([\\w.]+)`:\n\n)?```(\\w+)\n(.*?)```", Pattern.DOTALL);

    @TempDir
    Path folder;

    private String follow(String page) throws IOException {
        Files.createSymbolicLink(folder.resolve("examples"), Path.of("examples").toAbsolutePath());
        Files.createSymbolicLink(folder.resolve("target"), Program.JAR.getParent());
        Path launcher = Files.writeString(
                folder.resolve("baton"),
                "#!/bin/sh\nexec '" + Program.JAVA + "' -Xmx512m -jar target/baton.jar \"$@\"\n");
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        StringBuilder printed = new StringBuilder();
        for (MatchResult block :
                BLOCK.matcher(Files.readString(Path.of(page))).results().toList()) {
            if (block.group(2).equals("sh")) {
                try (Program shell = new Program(
                        folder,
                        Map.of("JAVA_HOME", System.getProperty("java.home")),
                        List.of("sh", "-ec", block.group(3)))) {
                    printed.append(shell.succeed());
                }
            } else {
                assertThat(block.group(1))
                        .as("the file name of %s", block.group(3))
                        .isNotNull();
                Files.writeString(folder.resolve(block.group(1)), block.group(3));
            }
        }
        return printed.toString();
    }

    @Test
    void theTutorialEndsWithAFigureInWhichTheNewSchemeWins() throws IOException {
        assertThat(follow("docs/tutorial.md"))
                .containsPattern("checks, joint, simulation gains 1\\.\\d+ .* over repeat");
        assertThat(folder.resolve("figure.png")).isNotEmptyFile();
    }

    @Test
    void everyExampleOfExtendingBatonRuns() throws IOException {
        Needs.that(Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/jpype")), "Debian's python3-jpype");
        assertThat(follow("docs/extending.md"))
                .contains("n = 25, k = 16, d = 4", "ok  wagner on parity(11111)")
                .containsPattern("\n12.0 0\\.\\d+ ");
    }
}
