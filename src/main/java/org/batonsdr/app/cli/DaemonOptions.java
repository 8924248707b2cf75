package org.batonsdr.app.cli;

import static org.batonsdr.BadInputException.require;

import java.nio.file.Path;
import java.util.Optional;
import org.batonsdr.app.launch.Daemons;
import org.batonsdr.live.protocol.Addresses;
import org.batonsdr.live.protocol.Daemon;
import org.batonsdr.live.protocol.Wire;
import org.batonsdr.live.traffic.Ports;
import org.batonsdr.network.Role;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a node or the emulator finds its controller. */
final class DaemonOptions {
    @Option(
            names = "--controller",
            paramLabel = "HOST:PORT",
            description = "The controller (default: 127.0.0.1:7400). It may start later.")
    private String controller = "127.0.0.1:" + Wire.DEFAULT_PORT;

    @Option(
            names = "--iq-host",
            paramLabel = "HOST",
            description =
                    "This host's address for the emulator's sample streams (default: 127.0.0.1). They have no authentication.")
    private String iqHost = "127.0.0.1";

    @Mixin
    private final AccessOption access = new AccessOption();

    /** Has the log say who is connected, and who is waited for. */
    static void showComingsAndGoings() {
        System.getProperties()
                .putIfAbsent(
                        "org.slf4j.simpleLogger.log.org.batonsdr",
                        System.getenv("BATON_DEBUG") == null ? "info" : "debug");
    }

    /** Runs until interrupted, or refused by the controller. */
    void serve(Role role, Optional<Path> recordTo, Ports ports) {
        showComingsAndGoings();
        require(
                iqHost.matches("[\\w.-]+") && !iqHost.equals("0.0.0.0"),
                "--iq-host must be a name or address at which the other daemons reach this host");
        try (Daemon daemon = Daemons.start(role, Addresses.parse(controller), access.load(), iqHost, recordTo, ports)) {
            Interrupt.stopWith(() -> daemon.ended().complete(null));
            daemon.ended().join();
        }
    }
}
