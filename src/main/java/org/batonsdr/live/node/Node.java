package org.batonsdr.live.node;

import java.nio.file.Path;
import java.util.Optional;
import org.batonsdr.live.protocol.Session;
import org.batonsdr.live.protocol.SessionContext;
import org.batonsdr.live.traffic.Ports;
import org.batonsdr.network.Role;
import org.jspecify.annotations.Nullable;

/** A node of any network: makes its sessions, and keeps the recording that they share. */
public final class Node implements Session.Factory {
    private final Role role;
    private final String host;
    private final Optional<Path> recordTo;
    private final Ports ports;
    private @Nullable Recording recording;

    /**
     * A node that has no session yet.
     *
     * @param host where to bind for the emulator; a rig names its own endpoints
     * @param recordTo the stem of a SigMF recording of the node's input
     */
    public Node(Role role, String host, Optional<Path> recordTo, Ports ports) {
        this.ports = ports;
        this.role = role;
        this.host = host;
        this.recordTo = recordTo;
    }

    @Override
    public Session open(SessionContext context) {
        return NodeSession.open(role, context, host, ports, () -> recordTo.map(stem -> record(stem, context)));
    }

    private Recording record(Path stem, SessionContext context) {
        if (recording == null) {
            recording = new Recording(stem, role, context);
        } else {
            recording.beginSession(context);
        }
        return recording;
    }

    @Override
    public void endSeries() {
        if (recording != null) {
            recording.close();
            recording = null;
        }
    }
}
