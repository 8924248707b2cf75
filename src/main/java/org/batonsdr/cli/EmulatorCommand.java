package org.batonsdr.cli;

import java.util.Optional;
import java.util.concurrent.Callable;
import org.batonsdr.scheme.Role;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "emulator",
        description = "Run the channel emulator as a daemon.",
        footer = "  baton emulator --controller 127.0.0.1:7400")
final class EmulatorCommand implements Callable<Integer> {
    @Mixin
    private final DaemonOptions daemon = new DaemonOptions();

    @Override
    public Integer call() {
        return daemon.serve(Role.EMULATOR, Optional.empty());
    }
}
