package org.batonsdr.experiment;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.batonsdr.network.Link;
import org.batonsdr.network.Network;
import org.batonsdr.network.Role;

/**
 * The {@code emulator} section: what the built-in channel does besides fading and noise.
 *
 * @param dopplerHz the highest Doppler shift of {@code fast} fading; empty for 0.3% of the symbol rate
 * @param holdBursts for how many bursts {@code slow} fading keeps a draw
 */
public record EmulatorSpec(
        double carrierHz,
        Optional<Double> dopplerHz,
        int holdBursts,
        Impairments sourceDestination,
        Impairments relayDestination,
        Impairments sourceRelay,
        FrontEnd frontEnd,
        Interference interference) {
    /** The clocks of nodes that are not a star's, in their order, in ppm. */
    private static final double[] CLOCKS_PPM = {5, -5, 0, 3, -2, 4, -4, 1, -3, 2, -1, 4.5};

    /** One link of a network. A star's are as the file has them. In any other, each node has a clock and each link a delay of its own. */
    public Impairments of(Link link, Network network) {
        if (network.isStar() && link.to().equals(Role.DESTINATION)) {
            return link.from().isRelay() ? relayDestination : sourceDestination;
        }
        if (network.isStar()) {
            return link.from().isRelay() ? sourceRelay.reversed() : sourceRelay;
        }
        int ends = network.nodes().indexOf(link.from()) + network.nodes().indexOf(link.to());
        double ratio = (1 + clockPpm(link.from(), network) * 1e-6) / (1 + clockPpm(link.to(), network) * 1e-6);
        return new Impairments(1.7 + 0.8 * (ends % 3), (ratio - 1) * 1e6, Optional.empty());
    }

    /** How fast a node's clock runs. */
    public double clockPpm(Role node, Network network) {
        if (network.isStar()) {
            return node.equals(Role.DESTINATION) ? 0 : of(new Link(node, Role.DESTINATION), network).driftPpm;
        }
        return CLOCKS_PPM[network.nodes().indexOf(node)];
    }

    /** What it adds to flat fading and noise, besides the delays and clock errors that every run has and receivers remove. */
    List<String> impairments() {
        boolean flawed = Double.isFinite(frontEnd.dcOffsetDbfs)
                || frontEnd.iqGainDb != 0
                || frontEnd.iqPhaseDegrees != 0
                || frontEnd.phaseNoiseHz != 0
                || Double.isFinite(frontEnd.clipDbfs)
                || frontEnd.adcBits != 0;
        return Stream.of(
                        frontEnd.allEchoes().isEmpty() ? "" : "echoes",
                        flawed ? "front_end" : "",
                        interference.tones.isEmpty() && interference.bursts.isEmpty() ? "" : "interference",
                        dopplerHz.isPresent() ? "doppler_hz" : "")
                .filter(key -> !key.isEmpty())
                .toList();
    }
    /**
     * One link's impairments.
     *
     * @param driftPpm how much faster the sender's clock runs than the receiver's
     * @param carrierOffsetHz empty for the offset that this drift gives at the carrier frequency
     */
    public record Impairments(double delaySamples, double driftPpm, Optional<Double> carrierOffsetHz) {
        /** The same link from its other end. */
        public Impairments reversed() {
            return new Impairments(delaySamples, (1 / (1 + driftPpm * 1e-6) - 1) * 1e6, carrierOffsetHz.map(hz -> -hz));
        }
    }

    /**
     * The flaws of every radio. Levels in dBFS are relative to a sample of magnitude one; thermal noise lies at -50.
     *
     * @param dcOffsetDbfs minus infinity for none
     * @param phaseNoiseHz the linewidth of each link's oscillators together
     * @param clipDbfs where each of I and Q clips; infinite for nowhere
     * @param adcBits zero for no quantisation
     * @param echoDb an echo's power relative to the direct path; minus infinity for none
     * @param echoes further echoes
     * @param rxGainDb the gain ahead of the flaws; empty for one that suits the converter
     */
    public record FrontEnd(
            double dcOffsetDbfs,
            double iqGainDb,
            double iqPhaseDegrees,
            double phaseNoiseHz,
            double clipDbfs,
            int adcBits,
            double echoDb,
            int echoSamples,
            List<Echo> echoes,
            Optional<Double> rxGainDb) {
        static final FrontEnd IDEAL = new FrontEnd(
                Double.NEGATIVE_INFINITY,
                0,
                0,
                0,
                Double.POSITIVE_INFINITY,
                0,
                Double.NEGATIVE_INFINITY,
                2,
                List.of(),
                Optional.empty());
        /** A plausible low-cost radio; the figures are a judgement, not a measurement. */
        static final FrontEnd TYPICAL = new FrontEnd(-40, 0.3, 2, 1, 0, 12, -18, 2, List.of(), Optional.empty());

        /** The echo of {@code echo_db}, if there is one, and the further ones. */
        public List<Echo> allEchoes() {
            return Stream.concat(Stream.of(new Echo(echoDb, echoSamples, Echo.USUAL_DEGREES)), echoes.stream())
                    .filter(echo -> Double.isFinite(echo.db()))
                    .toList();
        }
    }

    /** A further path, with its power, delay and phase relative to the direct one. */
    public record Echo(double db, int samples, double phaseDegrees) {
        static final double USUAL_DEGREES = 60;
        static final int MAX_SAMPLES = 256;
    }

    /** What strangers send. Every receiver that has noise hears it, at levels taken before the receive gain. */
    public record Interference(List<Tone> tones, Optional<NoiseBursts> bursts) {}

    /** A steady carrier, this far from the receiver's own. */
    public record Tone(double dbfs, double offsetHz) {}

    /** White noise that is on for {@code seconds} at a time, at random, for the share {@code duty} of all time. */
    public record NoiseBursts(double dbfs, double seconds, double duty) {}
}
