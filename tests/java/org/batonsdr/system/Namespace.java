package org.batonsdr.system;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.batonsdr.testing.Needs;

/**
 * A host that has loopback alone, so that no driver and no engine can reach out, and ports, processes, /run and /dev/shm of
 * its own. Closing it ends everything in it.
 */
final class Namespace implements AutoCloseable {
    private static final String SET_UP =
            "%s link set lo up && mount -t tmpfs none /run && mount -t tmpfs none /dev/shm && echo ready >&2 && read -r _";

    private final Path folder;
    private final Program holder;
    private final long firstPid;

    Namespace(Path folder) throws IOException {
        this.folder = folder;
        Path unshare = Needs.program("unshare");
        try (Program probe = Program.of(folder, unshare, "--net", "--pid", "--fork", "--mount-proc", "true")) {
            Needs.that(probe.status() == 0, "the right to make namespaces");
        }
        holder = Program.of(
                folder,
                unshare,
                "--net",
                "--pid",
                "--kill-child",
                "--mount-proc",
                "bash",
                "-c",
                SET_UP.formatted(Needs.program("ip")));
        holder.awaitError("ready");
        firstPid = holder.process.children().findFirst().orElseThrow().pid();
    }

    Program start(Map<String, String> environment, List<?> command) throws IOException {
        Stream<Object> enter = Stream.of(
                Needs.program("nsenter"), "--target", firstPid, "--net", "--mount", "--pid", "env", "-C", folder);
        return new Program(
                folder, environment, Stream.concat(enter, command.stream()).toList());
    }

    /** Runs a command to its end, however long that takes, and returns its standard output. */
    String run(Map<String, String> environment, List<?> command) throws IOException {
        try (Program program = start(environment, command)) {
            program.process.onExit().join();
            return program.succeed();
        }
    }

    @Override
    public void close() {
        // The kernel lets the first process end only after all the others.
        ProcessHandle.of(firstPid).ifPresent(ProcessHandle::destroyForcibly);
        holder.process.onExit().join();
    }
}
