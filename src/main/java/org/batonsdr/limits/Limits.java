package org.batonsdr.limits;

import static org.batonsdr.BadInputException.require;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.channel.Fading;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.input.Spelling;
import org.batonsdr.modem.Antennas;
import org.batonsdr.network.Link;
import org.batonsdr.network.Network;
import org.batonsdr.network.RelayChoice;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;
import org.batonsdr.scheme.LinearScheme;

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
    private final Network network;
    private final Fading fading;
    /** Empty for the frames of all flows. */
    private final Optional<String> flow;

    private final Memory memory;

    /** What has been worked out, which the limits of the flows share. */
    private record Memory(
            Map<List<Object>, Distribution> laws,
            Map<List<Object>, DoubleUnaryOperator> quantiles,
            Map<List<Object>, Double> failures) {}

    private Limits(ResolvedExperiment resolved, Optional<String> flow, Memory memory) {
        this.resolved = resolved;
        this.flow = flow;
        this.memory = memory;
        network = resolved.network();
        fading = resolved.channel().fading();
    }

    /** Refuses by name an experiment whose limits Baton does not know. */
    public static Limits of(ResolvedExperiment resolved) {
        Antennas antennas = resolved.signalling().antennas();
        require(
                antennas.transmit() == 1,
                "antennas.transmit is %d, and the limits are not known for spatial modulation; use one transmit antenna",
                antennas.transmit());
        require(
                !resolved.network().isStar()
                        || resolved.scheme() instanceof LinearScheme
                        || resolved.channel().hasIdealRelayLinks(),
                "the relay of %s neither decodes nor amplifies, so its limits are known only if it hears the source without noise; set channel.source_relay_db: inf",
                resolved.spec().scheme().choice());
        require(
                resolved.channel().fading().joint().isEmpty()
                        || (antennas.receive() == 1 && antennas.relayReceive() == 1),
                "the limits on measured fades are known for one receive antenna only");
        return new Limits(
                resolved,
                Optional.empty(),
                new Memory(new ConcurrentHashMap<>(), new ConcurrentHashMap<>(), new ConcurrentHashMap<>()));
    }

    /** The limits of one of the network's flows. */
    public Limits ofFlow(String name) {
        require(
                network.flowNames().contains(name),
                "there is no flow '%s'; %s",
                name,
                Spelling.advice(name, network.flowNames()));
        return network.flows().size() == 1 ? this : new Limits(resolved, Optional.of(name), memory);
    }

    /** The limit's frame error rate at a point of the sweep, which is Es/N0 or Eb/N0 as the experiment says. */
    public double at(Limit limit, double snrDb) {
        return at(limit, snrDb, CutSampler.PRECISION);
    }

    /** Far from the rate, a rough answer will do. */
    private boolean exceeds(Limit limit, double snrDb, double rate) {
        double rough = at(limit, snrDb, 10 * CutSampler.PRECISION);
        return (rough > 2 * rate || rough < rate / 2 ? rough : at(limit, snrDb)) > rate;
    }

    private double at(Limit limit, double snrDb, double precision) {
        OperatingPoint point = resolved.at(snrDb);
        if (isIntegrated()) {
            return remembered(List.of(limit, snrDb, flow), () -> integrate(limit, point));
        }
        return IntStream.range(0, network.flows().size())
                .filter(i -> flow.map(network.flows().get(i).name()::equals).orElse(true))
                .mapToDouble(i -> remembered(
                        List.of(limit, snrDb, i, isSampled() ? precision : 0),
                        () -> sample(limit, point, i, precision)))
                .average()
                .orElseThrow();
    }

    private double remembered(List<Object> key, DoubleSupplier failure) {
        return memory.failures.computeIfAbsent(key, unused -> Math.min(1, failure.getAsDouble()));
    }

    private boolean isIntegrated() {
        return network.isStar() && network.choice() != RelayChoice.OPPORTUNISTIC;
    }

    private boolean isSampled() {
        return !isIntegrated() && !isSteep() && fading.joint().isEmpty();
    }

    private double integrate(Limit limit, OperatingPoint point) {
        Optional<Role> source = flow.map(Role::parse);
        return fading.joint().isEmpty()
                ? new StarOutage(resolved, point, limit, this::law).failure(source)
                : overRows(row -> new StarOutage(
                                resolved, point, limit, link -> Distribution.constant(measured(link, row)))
                        .failure(source));
    }

    private double sample(Limit limit, OperatingPoint point, int index, double precision) {
        FlowOutage outage = new FlowOutage(resolved, point, limit, index, this::law);
        List<Link> links = outage.slowLinks();
        return fading.joint().isEmpty()
                ? new CutSampler(
                                outage::failure,
                                links.stream().map(this::quantile).toList())
                        .mean(precision)
                : overRows(row -> outage.failure(
                        links.stream().mapToDouble(link -> measured(link, row)).toArray()));
    }

    private double overRows(IntToDoubleFunction failure) {
        return IntStream.range(0, fading.joint().orElseThrow().rows())
                .mapToDouble(failure)
                .average()
                .orElseThrow();
    }

    /** A table has one direction of the link between two sources that take turns. */
    private double measured(Link link, int row) {
        Link listed = link.to().equals(Role.SOURCE) ? link.reversed() : link;
        return Math.pow(fading.joint().orElseThrow().amplitudes(listed.from(), listed.to())[row], 2);
    }

    private Distribution law(Link link) {
        return ofLink(link, memory.laws, FadingPower::of);
    }

    private DoubleUnaryOperator quantile(Link link) {
        return ofLink(link, memory.quantiles, FadingPower::tabulated);
    }

    private <T> T ofLink(Link link, Map<List<Object>, T> known, BiFunction<Fading, Integer, T> maker) {
        Fading own = resolved.channel().fading(link);
        int antennas = resolved.receiveAntennas(link.to());
        return known.computeIfAbsent(List.of(own, antennas), unused -> maker.apply(own, antennas));
    }

    /** The point of the sweep at which a limit falls to an error rate; empty if it never does. */
    public OptionalDouble snrFor(Limit limit, double rate) {
        double low = LOWEST_DB;
        double high = HIGHEST_DB;
        while (high - low > PRECISION_DB) {
            double middle = (low + high) / 2;
            if (exceeds(limit, middle, rate)) {
                low = middle;
            } else {
                high = middle;
            }
            // A sampled curve is straighter than it is precise, so closing in further would only take time.
            if (isSampled()
                    && high - low < 1.5
                    && at(limit, high) <= rate
                    && at(limit, low) > rate
                    && at(limit, low) < 2 * at(limit, high)) {
                return OptionalDouble.of(low
                        + (high - low) * Math.log(at(limit, low) / rate) / Math.log(at(limit, low) / at(limit, high)));
            }
        }
        return low == LOWEST_DB || high == HIGHEST_DB ? OptionalDouble.empty() : OptionalDouble.of((low + high) / 2);
    }

    /** Whether a word sees the channel's mean, so that outage is a step from one to zero. */
    public boolean isSteep() {
        return !resolved.channel().has(Fading.Speed.SLOW);
    }

    /** The payload's bits for each symbol of all the slots. */
    public double bitsPerSymbol() {
        return network.payloadBits() / network.symbols(resolved.signalling());
    }

    /** The protocol that the limits are of, in words. */
    public String protocol() {
        String silent = noisyRelays().findAny().isEmpty() ? "" : ", with a relay that is silent unless it decodes";
        if (!network.isStar()) {
            return "a network of " + network.nodes().size() + " nodes" + silent;
        }
        if (network.slots().size() == 1) {
            return "one link";
        }
        return (network.amplifies()
                        ? "amplify and forward"
                        : network.turns() > 1
                                ? "two sources in turn"
                                : network.sendsCopies() ? "repetition" : "coded cooperation")
                + (network.choice() == RelayChoice.OPPORTUNISTIC ? " through the best relay in each fade" : "")
                + silent;
    }

    /** The slots whose senders may fail to decode. */
    private Stream<Slot> noisyRelays() {
        return network.slots().stream()
                .filter(slot -> !slot.amplifies()
                        && network.inputs(slot).stream()
                                .anyMatch(input -> !Path.of(resolved, resolved.at(0), input, slot.sender())
                                        .isIdeal()));
    }

    /** Whether a node hears the noise of one amplifier in several slots. */
    private boolean hearsNoiseTwice(Role node) {
        List<Slot> amplifiers = network.usedBy(node).stream()
                .flatMap(slot -> Stream.iterate(
                        slot, Slot::amplifies, later -> network.inputs(later).get(0)))
                .filter(slot ->
                        !resolved.at(0).isIdeal(network.inputs(slot).get(0).sender(), slot.sender()))
                .toList();
        return amplifiers.stream()
                        .map(slot -> List.of(slot.sender(), network.inputs(slot)))
                        .distinct()
                        .count()
                < amplifiers.size();
    }

    /** What a reader should know before comparing a curve with these limits. */
    public List<String> caveats() {
        List<String> caveats = new ArrayList<>();
        if (noisyRelays().anyMatch(slot -> !slot.maySkip())) {
            caveats.add(SILENT_RELAY);
        }
        if (fading.joint().isPresent()) {
            caveats.add("the limits are means over the measured fades, and say nothing of rarer ones");
        } else if (network.slots().stream()
                .flatMap(slot -> network.listeners(slot).stream()
                        .map(to -> resolved.channel().fading(new Link(slot.sender(), to))))
                .anyMatch(own -> own.speed() == Fading.Speed.SLOW && FadingPower.isSampled(own))) {
            caveats.add(Text.format(
                    "the limits rest on %d draws of the fading law; fades rarer than %.0e are extrapolated by a power law",
                    FadingPower.DRAWS, (double) FadingPower.TAIL_DRAWS / FadingPower.DRAWS));
        }
        if (isSampled()) {
            caveats.add("the limits come from seeded importance sampling of the slow fades, and are good to about 2%");
        }
        if (network.nodes().stream().anyMatch(this::hearsNoiseTwice)) {
            caveats.add(
                    "a node hears one amplifier's noise in several slots; the limits take it as independent, and so are too low");
        }
        if (resolved.channel().estimationErrorDb().isPresent()) {
            caveats.add("the limits are for receivers that know the channel, without estimation_error_db");
        }
        if (network.slots().stream()
                .anyMatch(slot -> !network.isRelayed(slot)
                        && slot.bits() <= slot.content().messageBits())) {
            caveats.add("the source's word has no parity, so on its constellation its slot alone is always in outage");
        }
        if (network.airtimeSlots().stream().mapToInt(Slot::bits).sum()
                < SHORT_WORD_BITS
                        * (network.isStar() ? network.turns() : network.slots().size())) {
            caveats.add("the normal approximation is rough for words of fewer than " + SHORT_WORD_BITS + " bits");
        }
        return caveats;
    }
}
