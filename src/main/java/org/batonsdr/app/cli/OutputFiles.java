package org.batonsdr.app.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.batonsdr.Failure;
import org.batonsdr.Text;
import org.slf4j.LoggerFactory;

/** Writes the files that commands produce. */
final class OutputFiles {
    private OutputFiles() {}

    static void write(Path file, byte[] bytes) {
        try {
            Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
            Files.write(file, bytes);
        } catch (IOException e) {
            throw new Failure(
                    file + " cannot be written (" + Text.cause(e) + "); check the folder and the free space", e);
        }
    }

    /** Deletes a folder that Baton made for its own use. */
    static void deleteTree(Path folder) {
        try {
            FileUtils.deleteDirectory(folder.toFile());
        } catch (IOException e) {
            LoggerFactory.getLogger(OutputFiles.class).warn("{} could not be removed: {}", folder, Text.cause(e));
        }
    }

    static Path temporaryFolder() {
        try {
            return Files.createTempDirectory("baton");
        } catch (IOException e) {
            throw new Failure("no temporary folder can be made (" + Text.cause(e) + "); free some space", e);
        }
    }
}
