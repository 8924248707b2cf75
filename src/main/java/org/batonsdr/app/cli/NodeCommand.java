package org.batonsdr.app.cli;

import static org.batonsdr.BadInputException.require;

import java.nio.file.Path;
import java.util.Optional;
import org.batonsdr.live.traffic.Ports;
import org.batonsdr.network.Role;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "node",
        description = "Run one node as a daemon.",
        footer = "  baton node relay --controller lab-1:7400 --access lab")
final class NodeCommand implements Runnable {
    @Parameters(
            paramLabel = "NAME",
            description = "source, relay, relay2 .. relay4, destination, or a node of a network.")
    private String name = "";

    @Option(
            names = "--record",
            paramLabel = "STEM",
            description = "Record the node's input as STEM.sigmf-data and STEM.sigmf-meta.")
    private @Nullable Path recordTo;

    @Mixin
    private final TrafficOptions traffic = new TrafficOptions();

    @Mixin
    private final DaemonOptions daemon = new DaemonOptions();

    @Override
    public void run() {
        Role role = Role.parse(name);
        require(!role.equals(Role.EMULATOR), "the emulator is not a node; run 'baton emulator'");
        try (Ports ports = traffic.open(role::equals)) {
            daemon.serve(role, Optional.ofNullable(recordTo), ports);
        }
    }
}
