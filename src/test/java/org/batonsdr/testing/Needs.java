package org.batonsdr.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/** Skips a test, visibly, where something outside the JDK is missing. Under .ci/run that is a failure. */
public final class Needs {
    private Needs() {}

    public static void that(boolean present, String what) {
        assertThat(present || System.getenv("BATON_NO_SKIPS") == null)
                .as(what + " is missing, and this run allows no skips")
                .isTrue();
        Assumptions.assumeTrue(present, what + " is missing");
    }

    public static Path program(String name) {
        Optional<Path> found = Arrays.stream((System.getenv("PATH") + ":/usr/sbin:/sbin").split(":"))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        that(found.isPresent(), name);
        return found.orElseThrow();
    }
}
