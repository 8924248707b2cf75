package org.batonsdr.experiment;

import static java.util.Objects.requireNonNull;
import static org.batonsdr.BadInputException.require;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.batonsdr.channel.Fading;
import org.batonsdr.code.DecoderChoice;
import org.batonsdr.design.LocalSearchRunner;
import org.batonsdr.design.SearchRunner;
import org.batonsdr.design.UnionBound;
import org.batonsdr.input.YamlDocument;
import org.batonsdr.modem.Antennas;
import org.batonsdr.modem.Signalling;
import org.batonsdr.network.Amplification;
import org.batonsdr.network.Network;
import org.batonsdr.network.RelayChoice;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;
import org.batonsdr.scheme.DecoderOptions;
import org.batonsdr.scheme.Reception;
import org.batonsdr.scheme.Relay;
import org.batonsdr.scheme.Scheme;
import org.batonsdr.scheme.SchemeDecoder;

/**
 * An experiment with nothing left to search for: what simulation and the daemons run. Immutable.
 *
 * @param methods for each decoder, which algorithm it runs
 * @param warnings what users must know before they trust its curves
 * @param network the scheme's, unless it is a mode that takes several turns in a round
 * @param modes each as it runs live; none for a plain experiment
 */
public record ResolvedExperiment(
        Experiment spec,
        Scheme scheme,
        Map<String, String> methods,
        List<String> warnings,
        Network network,
        List<ResolvedExperiment> modes) {
    public ResolvedExperiment(Experiment spec, Scheme scheme, Map<String, String> methods, List<String> warnings) {
        this(spec, scheme, methods, warnings, scheme.network(), List.of());
    }

    /** A run of several modes. In one without a relay, the source takes a turn in each of the others' relays' places. */
    static ResolvedExperiment of(Modes settled, List<ResolvedExperiment> each) {
        ResolvedExperiment widest = each.get(settled.widest());
        int places = widest.network.slots().size();
        Map<String, String> methods = new LinkedHashMap<>();
        widest.decoders()
                .forEach(name -> methods.put(
                        name,
                        each.stream()
                                .map(mode -> mode.methods.get(name))
                                .distinct()
                                .collect(Collectors.joining("; "))));
        return new ResolvedExperiment(
                widest.spec.with(settled),
                widest.scheme,
                methods,
                each.stream().flatMap(mode -> mode.warnings.stream()).distinct().toList(),
                widest.network,
                each.stream()
                        .map(mode -> mode.network.slots().size() > 1
                                ? mode
                                : new ResolvedExperiment(
                                        mode.spec,
                                        mode.scheme,
                                        mode.methods,
                                        mode.warnings,
                                        mode.network.inTurns(places),
                                        List.of()))
                        .toList());
    }

    /** What runs in the rounds of one mode; without modes, this very experiment. */
    public ResolvedExperiment inMode(int mode) {
        return modes.isEmpty() ? this : modes.get(mode);
    }

    /** The modes' names; without modes, one that is empty. */
    public List<String> modeNames() {
        return spec.modes().map(Modes::names).orElse(List.of(""));
    }

    /** A mode as an experiment of its own. */
    public ResolvedExperiment alone() {
        return new ResolvedExperiment(spec, scheme, methods, warnings);
    }

    ResolvedExperiment decodedBy(List<String> names) {
        Map<String, String> kept = new LinkedHashMap<>();
        names.forEach(name -> kept.put(name, requireNonNull(methods.get(name))));
        return new ResolvedExperiment(
                spec.with(spec.stop(), signalling(), names, spec.naiveThresholdDb()), scheme, kept, warnings);
    }

    /** On other links, with the threshold of {@code naive} as it was found. */
    public ResolvedExperiment with(ChannelSpec channel) {
        return keeping(spec.with(channel, signalling(), decoders(), spec.naiveThresholdDb()));
    }
    /** Reads back what {@link #toYaml} wrote, in any release. */
    public static ResolvedExperiment fromYaml(String written) {
        // Up to 0.2.0, turbo codes were always thinned evenly, and generators were always octal.
        String text = written.replaceAll("(?<!-)(turbo\\(k=[^()]*, n=\\d+)\\)", "$1, thinning=even)")
                .replaceAll("(conv\\(k=\\d+, g=\\[)([01,]+])", "$10o$2");
        return parse(text, "the resolved experiment", List.of(), new LocalSearchRunner());
    }

    private static ResolvedExperiment parse(String text, String name, List<String> overrides, SearchRunner runner) {
        return new Resolver(runner).resolve(new ExperimentReader(runner).parse(text, name, overrides));
    }

    /** The experiment as a file that needs no other file and no search. */
    public String toYaml() {
        return YamlDocument.write(ExperimentWriter.tree(spec));
    }

    /** The same experiment with a user's {@code --set} options. */
    public ResolvedExperiment with(List<String> overrides, SearchRunner runner) {
        return parse(toYaml(), spec.name(), overrides, runner);
    }

    /** Nothing that was resolved depends on the stop rule. */
    public ResolvedExperiment with(StopRule stop) {
        return keeping(spec.with(stop));
    }

    public ResolvedExperiment with(LinkSpec link) {
        return keeping(spec.with(link));
    }

    private ResolvedExperiment keeping(Experiment changed) {
        return new ResolvedExperiment(changed, scheme, methods, warnings, network, modes);
    }

    /** With a sweep of one point. */
    public ResolvedExperiment only(double snrDb) {
        return keeping(spec.with(spec.channel().withSweep(List.of(snrDb))));
    }

    /** The settings that decide what a frame's counts mean. Runs that agree in these may be continued by each other. */
    public String identity(boolean live) {
        Map<String, Object> tree = ExperimentWriter.tree(spec);
        tree.keySet().removeAll(Set.of("version", "name", "description", "stop"));
        if (!live) {
            tree.keySet().removeAll(Set.of("link", "emulator"));
        }
        if (!channel().asIs()) {
            ((Map<?, ?>) requireNonNull(tree.get("channel"))).remove("snr_db");
        }
        return YamlDocument.write(tree);
    }

    public String name() {
        return spec.name();
    }

    public long seed() {
        return spec.seed();
    }

    public List<String> decoders() {
        return spec.decoders();
    }

    public DecoderChoice component() {
        return spec.component();
    }

    public ChannelSpec channel() {
        return spec.channel();
    }

    public StopRule stop() {
        return spec.stop();
    }

    public LinkSpec link() {
        return spec.link();
    }

    public EmulatorSpec emulator() {
        return spec.emulator();
    }

    /** How many antennas a node receives with. */
    public int receiveAntennas(Role node) {
        Antennas antennas = signalling().antennas();
        return network().sinks().contains(node) ? antennas.receive() : antennas.relayReceive();
    }

    public Signalling signalling() {
        return spec.signalling();
    }

    /** The experiment's decoders, in its order, bound to {@code reception}. */
    public List<SchemeDecoder> newDecoders(Reception reception) {
        DecoderOptions options =
                new DecoderOptions(spec.component(), spec.naiveThresholdDb().orElse(0.0));
        return spec.decoders().stream()
                .map(kind -> scheme.newDecoder(kind, options, reception))
                .toList();
    }

    /** The place among its decoders of the one that makes most of what was received. A kind lists its own from weak to strong. */
    public int strongestDecoder() {
        List<String> listed = spec.decoders();
        return listed.indexOf(Collections.max(
                listed,
                Comparator.comparing(Scheme.JOINT::equals)
                        .thenComparing(name -> !name.equals(Scheme.DIRECT))
                        .thenComparing(scheme.decoders()::indexOf)));
    }

    /** The work of the node that makes a slot from others. */
    public Relay newRelay(Slot slot, int frames) {
        return scheme.newRelay(slot.block(), spec.relayDecoding(), signalling(), frames);
    }

    /** Whether both put the same bursts on the air, however they decode them. */
    public boolean sendsSameAs(ResolvedExperiment other) {
        Map<String, Object> own = ExperimentWriter.tree(spec);
        Map<String, Object> theirs = ExperimentWriter.tree(other.spec);
        return signalling().equals(other.signalling().with(signalling().metric()))
                && modes.size() == other.modes.size()
                && IntStream.range(0, modes.size())
                        .allMatch(mode -> modes.get(mode).sendsSameAs(other.modes.get(mode)))
                && Stream.of("scheme", "seed", "link").allMatch(key -> Objects.equals(own.get(key), theirs.get(key)));
    }

    /** The union bounds on the joint decoder at each point of the sweep, if they hold for this experiment. Above QPSK they are for {@code metric: exact}. */
    public Optional<Function<Double, UnionBound.Rates>> unionBound() {
        ChannelSpec channel = spec.channel();
        if (Set.copyOf(channel.relayGainDb()).size() > 1
                || !channel.hasIdealRelayLinks()
                || channel.estimationErrorDb().isPresent()
                || scheme.forwarding().isOnRequest()) {
            return Optional.empty();
        }
        return UnionBound.of(scheme, signalling(), channel.fading())
                .map(bound -> db -> bound.at(at(db).esn0Db(), at(db).db(Role.RELAY, Role.DESTINATION)));
    }

    /** The links' SNRs at a point of the sweep. */
    public OperatingPoint at(double snrDb) {
        return spec.channel().at(snrDb, scheme, signalling());
    }

    public boolean isRare() {
        return spec.sampling() == Sampling.RARE;
    }

    /** Refuses to work at a stated SNR, if it states none. */
    public void requireSnr() {
        require(
                !channel().asIs(),
                "channel.snr_db: as-is takes the SNR that a rig's radios give; use 'baton run' with --rig, or give an SNR with --set channel.snr_db=10");
    }

    /** Refuses what only a simulation can do. */
    public void requireLive() {
        modes.forEach(ResolvedExperiment::requireLiveMode);
        requireLiveChannel();
    }

    private void requireLiveMode() {
        requireLiveChannel();
        Network own = scheme.network();
        require(
                own.isStar()
                        && own.turns() == 1
                        && own.choice() == RelayChoice.ALL
                        && !scheme.forwarding().isOnRequest()
                        && signalling().antennas().transmit() == 1,
                "live, a mode is a star with one source and one transmit antenna, whose relays all send unasked; run kind %s with these keys by itself, or simulate the modes",
                spec.scheme().choice().name());
        require(
                !channel().perBit() && channel().relayPowerShare().isEmpty(),
                "live, all modes meet one channel at one power, which snr_is: ebn0 and relay_power_share would not give; remove them, or simulate the modes");
    }

    private void requireLiveChannel() {
        require(
                !isRare(),
                "sampling: rare biases the fades and the noise, which only a simulation can do; remove it, or use simulate");
        Fading fading = spec.channel().fading();
        require(
                network().slots().stream()
                                .noneMatch(slot -> slot.amplification().equals(Optional.of(Amplification.VARIABLE)))
                        || fading.speed() != Fading.Speed.FAST,
                "live, a relay sets its gain once for each burst, so amplify_gain: variable cannot follow fast fading; simulate it, or use fixed");
        require(
                fading.joint().isEmpty(),
                "measured fades are for simulation; a live run has its own. Remove channel.distribution, or use simulate");
    }

    /** What a live run does otherwise than the file says. */
    public List<String> liveWarnings() {
        List<String> found = new ArrayList<>();
        if (channel().estimationErrorDb().isPresent()) {
            found.add("estimation_error_db is not applied: a live receiver makes its own estimate, with its own error");
        }
        channel().script().tracks().keySet().stream()
                .filter(link -> !network.nodes().containsAll(List.of(link.from(), link.to())))
                .forEach(link -> found.add("channel.script moves " + link + ", which this scheme does not have"));
        return found;
    }

    /** What a run without the emulator leaves out of the file. */
    public Optional<String> unemulatedWarning() {
        return Optional.of(Stream.concat(
                                spec.emulator().impairments().stream(),
                                Stream.of("channel.script")
                                        .filter(key -> !channel().script().isEmpty()))
                        .toList())
                .filter(keys -> !keys.isEmpty())
                .map(keys -> "this leaves out the emulator's " + String.join(", ", keys)
                        + ", which only 'baton run' without a rig applies");
    }

    /**
     * With bursts short enough to meet many of the emulator's slow fades, of which each burst draws one. It is unchanged where the
     * user chose their length, or where that would gain little.
     */
    public ResolvedExperiment withShortBursts() {
        int frames = new Timetable(this).shortFrames();
        return spec.link().framesPerBurst() > 0
                        || frames == 0
                        || !spec.channel().has(Fading.Speed.SLOW)
                        || spec.emulator().holdBursts() > 1
                ? this
                : with(spec.link().withFramesPerBurst(frames));
    }
}
