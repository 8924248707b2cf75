package org.batonsdr.limits;

import static org.batonsdr.BadInputException.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.batonsdr.Lazy;
import org.batonsdr.Text;
import org.batonsdr.channel.Fading;
import org.batonsdr.channel.JointFades;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.modem.Antennas;
import org.batonsdr.network.Role;
import org.batonsdr.scheme.LinearScheme;
import org.batonsdr.scheme.Scheme;

/**
 * The limits of an experiment's frame error rate: for its payload, slots, protocol and channel, whatever its codes are.
 * Immutable.
 *
 * <pre>{@code
 * Limits limits = Limits.of(resolved);
 * double fer = limits.at(Limit.OUTAGE, 10);
 * OptionalDouble db = limits.snrFor(Limit.FINITE_LENGTH, 1e-2);
 * }</pre>
 */
public final class Limits {
    /** The caveat for {@code forward: always} over a noisy link. */
    public static final String SILENT_RELAY =
            "the limits assume a relay that keeps silent when it fails to decode; this one always forwards, errors included";

    private static final double LOWEST_DB = -50;
    private static final double HIGHEST_DB = 100;
    private static final double PRECISION_DB = 0.004;
    private static final int SHORT_WORD_BITS = 100;

    private final ResolvedExperiment resolved;
    private final Fading fading;
    private final Lazy<Distribution> atDestination;
    private final Lazy<Distribution> atRelay;

    /** A link's power gain. */
    private interface LinkGains {
        Distribution of(Role from, Role to);
    }

    private Limits(ResolvedExperiment resolved) {
        this.resolved = resolved;
        fading = resolved.channel().fading();
        Antennas antennas = resolved.signalling().antennas();
        atDestination = new Lazy<>(() -> FadingPower.of(fading, antennas.receive()));
        atRelay = antennas.relayReceive() == antennas.receive()
                ? atDestination
                : new Lazy<>(() -> FadingPower.of(fading, antennas.relayReceive()));
    }

    /** Refuses by name an experiment whose limits Baton does not know. */
    public static Limits of(ResolvedExperiment resolved) {
        Antennas antennas = resolved.signalling().antennas();
        require(
                antennas.transmit() == 1,
                "antennas.transmit is %d, and the limits are not known for spatial modulation; use one transmit antenna",
                antennas.transmit());
        require(
                resolved.scheme() instanceof LinearScheme || resolved.channel().hasIdealRelayLinks(),
                "the relay of %s neither decodes nor amplifies, so its limits are known only if it hears the source without noise; set channel.source_relay_db: inf",
                resolved.spec().scheme().choice());
        require(
                resolved.channel().fading().joint().isEmpty()
                        || (antennas.receive() == 1 && antennas.relayReceive() == 1),
                "the limits on measured fades are known for one receive antenna only");
        return new Limits(resolved);
    }

    /** The limit's frame error rate at a point of the sweep, which is Es/N0 or Eb/N0 as the experiment says. */
    public double at(Limit limit, double snrDb) {
        RelayProtocol protocol = new RelayProtocol(resolved, limit);
        OperatingPoint point = resolved.at(snrDb);
        if (fading.joint().isEmpty()) {
            return failure(protocol, point, (from, to) -> to.isRelay() ? atRelay.get() : atDestination.get());
        }
        JointFades table = fading.joint().get();
        return IntStream.range(0, table.rows())
                .mapToDouble(row -> failure(
                        protocol,
                        point,
                        (from, to) -> Distribution.constant(Math.pow(table.amplitudes(from, to)[row], 2))))
                .average()
                .orElseThrow();
    }

    private double failure(RelayProtocol protocol, OperatingPoint point, LinkGains gains) {
        int first = point.bestRelay(resolved.network()).map(Role::relayIndex).orElse(0);
        List<RelayProtocol.RelayLinks> relays = new ArrayList<>();
        for (int relay = first; relay < first + resolved.scheme().blocks().size() - 1; relay++) {
            double incoming = Decibels.toRatio(point.db(Role.SOURCE, Role.relay(relay)));
            relays.add(new RelayProtocol.RelayLinks(
                    Double.isInfinite(incoming)
                            ? Optional.empty()
                            : Optional.of(
                                    gains.of(Role.SOURCE, Role.relay(relay)).times(incoming)),
                    incoming,
                    gains.of(Role.relay(relay), Role.DESTINATION)
                            .times(Decibels.toRatio(point.db(Role.relay(relay), Role.DESTINATION)))));
        }
        Distribution direct = gains.of(Role.SOURCE, Role.DESTINATION).times(Decibels.toRatio(point.esn0Db()));
        return Math.min(1, protocol.failure(direct, relays));
    }

    /** The point of the sweep at which a limit falls to an error rate; empty if it never does. */
    public OptionalDouble snrFor(Limit limit, double rate) {
        double low = LOWEST_DB;
        double high = HIGHEST_DB;
        while (high - low > PRECISION_DB) {
            double middle = (low + high) / 2;
            if (at(limit, middle) > rate) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low == LOWEST_DB || high == HIGHEST_DB ? OptionalDouble.empty() : OptionalDouble.of((low + high) / 2);
    }

    /** Whether a word sees the channel's mean, so that outage is a step from one to zero. */
    public boolean isSteep() {
        return fading.speed() != Fading.Speed.SLOW;
    }

    /** The payload's bits for each symbol of all the slots. */
    public double bitsPerSymbol() {
        return (double) resolved.scheme().payloadBits()
                * resolved.signalling().bitsPerSymbol()
                / resolved.scheme().wordBits();
    }

    /** The protocol that the limits are of, in words. */
    public String protocol() {
        Scheme scheme = resolved.scheme();
        if (scheme.blocks().size() == 1) {
            return "one link";
        }
        if (scheme.amplifies()) {
            return "amplify and forward";
        }
        return (scheme.turns() > 1 ? "two sources in turn" : scheme.sendsCopies() ? "repetition" : "coded cooperation")
                + (resolved.channel().hasIdealRelayLinks() ? "" : ", with a relay that is silent unless it decodes");
    }

    /** What a reader should know before comparing a curve with these limits. */
    public List<String> caveats() {
        List<String> caveats = new ArrayList<>();
        Scheme scheme = resolved.scheme();
        if (scheme.blocks().size() > 1
                && !scheme.amplifies()
                && !scheme.maySkip()
                && !resolved.channel().hasIdealRelayLinks()) {
            caveats.add(SILENT_RELAY);
        }
        if (fading.joint().isPresent()) {
            caveats.add("the limits are means over the measured fades, and say nothing of rarer ones");
        } else if (FadingPower.isSampled(fading) && fading.speed() == Fading.Speed.SLOW) {
            caveats.add(Text.format(
                    "the limits rest on %d draws of the fading law; fades rarer than %.0e are extrapolated by a power law",
                    FadingPower.DRAWS, (double) FadingPower.TAIL_DRAWS / FadingPower.DRAWS));
        }
        if (resolved.channel().estimationErrorDb().isPresent()) {
            caveats.add("the limits are for receivers that know the channel, without estimation_error_db");
        }
        if (resolved.scheme().blocks().get(0).length() <= resolved.scheme().leaderBits()) {
            caveats.add("the source's word has no parity, so on its constellation its slot alone is always in outage");
        }
        if (resolved.scheme().wordBits() < SHORT_WORD_BITS) {
            caveats.add("the normal approximation is rough for words of fewer than " + SHORT_WORD_BITS + " bits");
        }
        return caveats;
    }
}
