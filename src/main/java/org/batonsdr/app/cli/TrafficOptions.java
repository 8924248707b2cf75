package org.batonsdr.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.batonsdr.live.traffic.Ports;
import org.batonsdr.network.Role;
import picocli.CommandLine.Option;

/** Where users' datagrams enter and leave. They are flags only, so that no file and no request can open a port. */
final class TrafficOptions {
    @Option(
            names = "--udp-in",
            paramLabel = "[FLOW=]HOST:PORT",
            description = "Carry the datagrams that come to this port. A bare port means loopback.")
    private final List<String> in = new ArrayList<>();

    @Option(names = "--udp-out", paramLabel = "[FLOW=]HOST:PORT", description = "Send those that arrive to this port.")
    private final List<String> out = new ArrayList<>();

    /** For the nodes that are {@code here}. */
    Ports open(Predicate<Role> here) {
        return Ports.open(in, out, here);
    }
}
