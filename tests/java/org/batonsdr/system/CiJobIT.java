package org.batonsdr.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.batonsdr.testing.Fixtures;
import org.batonsdr.testing.Needs;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the job that docs/hosts.md gives users for their CI. */
@Tag("slow")
class CiJobIT {
    @TempDir
    Path folder;

    private int status(Map<String, String> environment) throws IOException {
        String section = Files.readString(Path.of("docs/hosts.md")).split("## In your CI", 2)[1];
        String job = section.split("```(sh)?", 3)[1];
        try (Program shell = new Program(folder, environment, List.of("sh", "-c", job))) {
            return shell.status();
        }
    }

    @Test
    void theJobPassesBelowItsLimitAndFailsAboveItOrWithoutABer() throws IOException {
        Needs.program("jq");
        Path launcher = Files.copy(Path.of("baton"), folder.resolve("baton"));
        Files.copy(Program.JAR, folder.resolve("baton.jar"));
        assertThat(status(Map.of())).isZero();
        double ber = Fixtures.json(Files.readString(folder.resolve("run.json")))
                .at("/points/0/ber")
                .asDouble();
        assertThat(ber).isPositive();
        assertThat(status(Map.of("BER_LIMIT", Double.toString(ber / 2)))).isOne();

        // To jq, null is less than any number.
        Files.writeString(launcher, "#!/bin/sh\necho '{\"points\": [{\"ber\": null}]}'\n");
        assertThat(status(Map.of())).isOne();
    }
}
