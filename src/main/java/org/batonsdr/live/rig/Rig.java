package org.batonsdr.live.rig;

import java.util.Map;
import org.batonsdr.Text;
import org.batonsdr.input.Value;
import org.batonsdr.network.Role;

/**
 * A lab's radios. Its frequency and gains have been checked against its limits.
 *
 * @param virtual whether virtual radios, which Baton starts, stand in for the file's
 * @param timed whether bursts are sent with a time, and not as a continuous stream
 * @param leadSeconds how long before its time a burst is handed to the radio
 * @param maxAmplitude the largest root-mean-square magnitude of a burst's samples
 * @param document where each key was written, for messages
 */
public record Rig(
        String name,
        Driver driver,
        boolean virtual,
        boolean timed,
        double frequencyHz,
        double sampleRate,
        double leadSeconds,
        double maxAmplitude,
        Limits limits,
        Map<Role, Node> nodes,
        Value document) {
    /** The version of the file format that this Baton reads. */
    static final int FORMAT_VERSION = 1;

    public enum Driver {
        UHD,
        SOAPY,
        /** No radios: one GNU Radio process whose stock blocks are the channel. */
        LOOPBACK
    }

    /** What no radio may pass, whether the rig asks for it or the device does it by itself. */
    public record Limits(double minFrequencyHz, double maxFrequencyHz, double maxTxGainDb, double maxRxGainDb) {
        /** Where there is no radio. */
        static final Limits NONE = new Limits(0, Double.MAX_VALUE, 0, 0);
    }

    /**
     * One node's radio. The five endpoints join the node's daemon to its flowgraph.
     *
     * @param host where both run
     * @param device UHD's or SoapySDR's device arguments
     * @param virtual further arguments for the virtual radio that stands in for it
     * @param channels how many antennas the radio can use at once
     */
    public record Node(
            String host,
            String device,
            Device kind,
            String virtual,
            int channels,
            double txGainDb,
            double rxGainDb,
            String txAntenna,
            String rxAntenna,
            String clockSource,
            String timeSource,
            double loOffsetHz,
            String tx,
            String rx,
            String txCommands,
            String rxCommands,
            String events) {
        public boolean isLocal() {
            return host.equals("localhost") || host.startsWith("127.");
        }
    }

    /** How many antennas a node transmits and receives with; zero for a direction that it does not use. */
    public record Channels(int transmit, int receive) {}

    /** Whether Baton, and not the user, runs the flowgraphs. */
    public boolean isStartedByBaton() {
        return virtual || driver == Driver.LOOPBACK;
    }

    public Node node(Role role) {
        Node node = nodes.get(role);
        if (node == null) {
            throw document.get("nodes")
                    .error("the experiment needs a " + (Role.STAR.contains(role) ? role : "node " + role)
                            + "; add one to " + nodes.keySet());
        }
        return node;
    }

    /** Refuses a rig that lacks this node, or whose radio there has too few channels or the wrong duplex. */
    public void requireNode(Role role, Channels needed) {
        int channels = Math.max(needed.transmit(), needed.receive());
        Device kind = node(role).kind();
        Value place = document.get("nodes").get(role.toString());
        if (node(role).channels() < channels) {
            throw place.error(Text.format(
                    "the experiment needs %d antennas here, and channels is %d; use a larger radio, or fewer antennas",
                    channels, node(role).channels()));
        }
        if (needed.transmit() > 0 && kind.duplex() == Device.Duplex.RECEIVE) {
            throw place.error(Text.format(
                    "%s only receives, and the %s must transmit; use it as the destination", kind.name(), role));
        }
        if (needed.transmit() > 0
                && driver != Driver.LOOPBACK
                && ((place.get("tx_gain_db").isAbsent()
                                && document.get("defaults").get("tx_gain_db").isAbsent())
                        || document.get("limits").get("max_tx_gain_db").isAbsent())) {
            throw place.error(
                    role + " transmits in this experiment; give it a tx_gain_db, within limits.max_tx_gain_db");
        }
        if (needed.transmit() > 0 && needed.receive() > 0 && kind.duplex() == Device.Duplex.HALF) {
            throw place.error(
                    kind.name() + " is half-duplex, and "
                            + (timed && role.equals(Role.SOURCE)
                                    ? "timed bursts take their time from the receiver; set streaming to continuous"
                                    : "the " + role
                                            + " keeps a stream open in each direction; use a full-duplex radio here, such as a Pluto"));
        }
    }

    /** What a resumed run must share with the stored one. */
    public String identity() {
        return "rig: " + name + "\nrig frequency: " + Text.number(frequencyHz) + "\n";
    }
}
