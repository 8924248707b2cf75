package org.batonsdr.live.node;

import org.batonsdr.live.protocol.wire.Prepare;
import org.batonsdr.live.protocol.wire.RadioSettings;
import org.batonsdr.live.protocol.wire.Start;
import org.batonsdr.live.radio.Sockets;
import org.batonsdr.network.Role;

/** How a node's samples come and go: through the emulator, or through its radio's flowgraph. */
sealed interface Transport {
    /** With the emulator, a node binds on {@code host}. */
    static Transport of(Prepare prepare, String host) {
        return prepare.hasRadio() ? new Radio(prepare.getRadio()) : new Emulator(host, prepare.getPaced());
    }

    Sockets.Outlet bind(Sockets sockets);

    String inputEndpoint(Start start, Role role);

    /** A stream that is waited for, in words. */
    String awaited(String endpoint, boolean outgoing);

    /** Whether the node must keep up with a clock. */
    boolean isRealTime();

    /** Whether its streams run on whatever the node does, so that they can slip and lose samples. */
    boolean runsFree();

    double maxAmplitude();

    /** The emulator waits for every sample, and loses none. */
    record Emulator(String host, boolean isRealTime) implements Transport {
        @Override
        public Sockets.Outlet bind(Sockets sockets) {
            return sockets.bindAnywhereOn(host);
        }

        @Override
        public String inputEndpoint(Start start, Role role) {
            return start.getEndpointsOrThrow(role.toString());
        }

        @Override
        public String awaited(String endpoint, boolean outgoing) {
            return (outgoing ? "a reader at " : "samples from ") + endpoint;
        }

        @Override
        public boolean runsFree() {
            return false;
        }

        @Override
        public double maxAmplitude() {
            return 1;
        }
    }

    record Radio(RadioSettings settings) implements Transport {
        @Override
        public Sockets.Outlet bind(Sockets sockets) {
            return sockets.bind(settings.getTxEndpoint());
        }

        @Override
        public String inputEndpoint(Start start, Role role) {
            return settings.getRxEndpoint();
        }

        @Override
        public String awaited(String endpoint, boolean outgoing) {
            return outgoing
                    ? "a reader at " + endpoint + " (is the flowgraph running, with pass_tags on in its ZeroMQ source?)"
                    : "samples from " + endpoint + " (is the flowgraph running?)";
        }

        @Override
        public boolean isRealTime() {
            return true;
        }

        @Override
        public boolean runsFree() {
            return true;
        }

        @Override
        public double maxAmplitude() {
            return settings.getMaxAmplitude();
        }
    }
}
