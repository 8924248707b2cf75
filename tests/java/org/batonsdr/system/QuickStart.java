package org.batonsdr.system;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;

/** Has the launcher make its archive of classes once, so that the many JVMs of the system tests start from it. */
final class QuickStart {
    static final List<String> OPTIONS = options();

    private QuickStart() {}

    private static List<String> options() {
        try {
            // Away from the pom, the launcher builds nothing.
            Path home = Files.createDirectories(Program.JAR.resolveSibling("installed"));
            Path launcher = Files.copy(Path.of("baton"), home.resolve("baton"), StandardCopyOption.REPLACE_EXISTING);
            Files.deleteIfExists(home.resolve("baton.jar"));
            Files.createSymbolicLink(home.resolve("baton.jar"), Program.JAR);
            Map<String, String> thisJdk = Map.of("JAVA_HOME", System.getProperty("java.home"));
            try (Program program = new Program(home, thisJdk, List.of(launcher, "--version"))) {
                program.succeed();
            }
            try (DirectoryStream<Path> archives =
                    Files.newDirectoryStream(Files.createDirectories(home.resolve("quick-start")), "*.jsa")) {
                for (Path archive : archives) {
                    if (Files.getLastModifiedTime(archive).equals(Files.getLastModifiedTime(Program.JAR))) {
                        return List.of("-Xlog:disable", "-XX:SharedArchiveFile=" + archive);
                    }
                }
            }
            return List.of();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
