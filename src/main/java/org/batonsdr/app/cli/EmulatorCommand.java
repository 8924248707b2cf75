package org.batonsdr.app.cli;

import java.util.Optional;
import org.batonsdr.live.traffic.Ports;
import org.batonsdr.network.Role;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "emulator",
        description = "Run the channel emulator as a daemon.",
        footer = "  baton emulator --controller 127.0.0.1:7400")
final class EmulatorCommand implements Runnable {
    @Mixin
    private final DaemonOptions daemon = new DaemonOptions();

    @Override
    public void run() {
        daemon.serve(Role.EMULATOR, Optional.empty(), Ports.NONE);
    }
}
