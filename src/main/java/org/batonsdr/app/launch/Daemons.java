package org.batonsdr.app.launch;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Optional;
import org.batonsdr.NanoClock;
import org.batonsdr.live.emulator.EmulatorSession;
import org.batonsdr.live.node.Node;
import org.batonsdr.live.protocol.Access;
import org.batonsdr.live.protocol.Daemon;
import org.batonsdr.live.traffic.Ports;
import org.batonsdr.network.Role;

/** Starts the daemon of a role. */
public final class Daemons {
    private Daemons() {}

    public static Daemon start(
            Role role,
            InetSocketAddress controller,
            Access access,
            String iqHost,
            Optional<Path> recordTo,
            Ports ports) {
        CompilerFocus.apply();
        return new Daemon(
                role,
                controller,
                access,
                NanoClock.SYSTEM,
                role.equals(Role.EMULATOR)
                        ? context -> new EmulatorSession(context, iqHost)
                        : new Node(role, iqHost, recordTo, ports));
    }
}
