package org.batonsdr.experiment;

import static org.batonsdr.BadInputException.require;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.batonsdr.BadInputException;
import org.batonsdr.channel.Fading;
import org.batonsdr.channel.JointFades;
import org.batonsdr.design.CoefficientSearch;
import org.batonsdr.design.NaiveThreshold;
import org.batonsdr.design.SearchResult;
import org.batonsdr.design.SearchRunner;
import org.batonsdr.design.SelectionSearch;
import org.batonsdr.input.Value;
import org.batonsdr.modem.Interleaving;
import org.batonsdr.modem.Signalling;
import org.batonsdr.network.Network;
import org.batonsdr.network.RelayChoice;
import org.batonsdr.network.Role;
import org.batonsdr.scheme.Coefficients;
import org.batonsdr.scheme.DecoderOptions;
import org.batonsdr.scheme.Reception;
import org.batonsdr.scheme.Relay;
import org.batonsdr.scheme.RelayMap;
import org.batonsdr.scheme.Scheme;
import org.batonsdr.scheme.SchemeDecoder;

/** Runs an experiment's searches, and refuses at once what could not be run. */
public final class Resolver {
    private static final int SHORT_WORD_BITS = 128;

    /** A round to hear the burst, one for the request to travel, and one to spare. */
    private static final int REQUEST_ROUNDS = 3;

    private final SearchRunner runner;

    /** A scheme with the searches that settled it. */
    public record Design(
            SchemeSpec spec,
            Scheme scheme,
            Optional<SearchResult<List<RelayMap>>> maps,
            Optional<SearchResult<Coefficients>> coefficients) {}

    public Resolver(SearchRunner runner) {
        this.runner = runner;
    }

    /** Settles the scheme alone. Each search reports its {@code listed} best candidates. */
    public Design design(Experiment experiment, int listed) {
        SchemeSpec spec = experiment.scheme();
        Value section = experiment.document().get("scheme");
        Optional<SearchResult<List<RelayMap>>> maps = Optional.empty();

        if (spec.kind().hasMaps()) {
            SelectionSearch search = new SelectionSearch(
                    spec.source(),
                    spec.relay(),
                    spec.kind().addsSourceWord(),
                    experiment.seed(),
                    spec.searchEffort(),
                    listed,
                    runner);
            maps = Optional.of(
                    spec.maps().isEmpty()
                            ? section.get("select").within(() -> search.find(spec.selection(), spec.wordsRelayed()))
                            : SearchResult.only(spec.maps(), false));
        }
        Optional<SearchResult<Coefficients>> coefficients = spec.kind()
                .coefficientField(spec.source(), spec.relay())
                .map(field -> spec.coefficients()
                        .map(given -> SearchResult.only(given, false))
                        .orElseGet(() -> new CoefficientSearch(
                                        field, spec.source(), spec.relay(), experiment.seed(), listed, runner)
                                .find(spec.coefficientSearch())));
        SchemeSpec settled = spec.with(
                spec.selection(),
                maps.map(SearchResult::winner).orElse(List.of()),
                coefficients.map(SearchResult::winner));
        return new Design(settled, section.within(settled::build), maps, coefficients);
    }

    /** Settles everything, so that the experiment can be run. */
    public ResolvedExperiment resolve(Experiment asked) {
        return asked.modes().map(modes -> resolve(asked, modes)).orElseGet(() -> resolveOne(asked));
    }

    /** Left to itself, Baton runs the decoders that suit every mode. */
    private ResolvedExperiment resolve(Experiment asked, Modes modes) {
        List<ResolvedExperiment> each = IntStream.range(0, modes.names().size())
                .mapToObj(mode -> Study.within(
                        Modes.at(modes.names().get(mode)),
                        () -> resolveOne(modes.experiments().get(mode))))
                .toList();
        List<String> shared = each.get(0).decoders().stream()
                .filter(name -> each.stream().allMatch(mode -> mode.decoders().contains(name)))
                .toList();
        if (shared.isEmpty()) {
            throw asked.document()
                    .get("decoders")
                    .error(
                            "the modes have no decoder in common by default; list one that suits them all, such as joint");
        }
        List<ResolvedExperiment> narrowed =
                each.stream().map(mode -> mode.decodedBy(shared)).toList();
        Modes settled = new Modes(
                modes.names(), narrowed.stream().map(ResolvedExperiment::spec).toList(), modes.policy());
        return ResolvedExperiment.of(settled, narrowed);
    }

    private ResolvedExperiment resolveOne(Experiment asked) {
        Design design = design(asked, 1);
        Scheme scheme = design.scheme();
        SchemeSpec spec = design.spec();
        Signalling signalling = scheme.network().maySkip() || spec.relayChoice() == RelayChoice.OPPORTUNISTIC
                ? asked.signalling().keepingFramesApart()
                : asked.signalling();
        LinkSpec link = asked.link();
        int delayRounds = Math.max(scheme.forwarding().isOnRequest() ? REQUEST_ROUNDS : 1, link.relayDelayRounds());
        Experiment experiment = asked.with(spec, signalling, asked.decoders(), asked.naiveThresholdDb())
                .with(link.withTiming(link.sampleRate(), delayRounds, link.windowRounds()));
        asked.document().get("antennas").within(() -> {
            scheme.requireSuits(signalling);
            return true;
        });
        Map<String, List<SchemeDecoder>> decoders = tryDecoders(experiment, scheme);
        Map<String, String> methods = new LinkedHashMap<>();
        decoders.forEach((name, atSinks) -> methods.put(
                name, atSinks.stream().map(SchemeDecoder::method).distinct().collect(Collectors.joining("; "))));
        Set<String> warnings = new LinkedHashSet<>(asked.warnings());
        warnings.addAll(scheme.remarks());
        experiment.scheme().codes().forEach(code -> warnings.addAll(code.warnings()));
        decoders.values().stream().flatMap(List::stream).forEach(decoder -> warnings.addAll(decoder.caveats()));
        if (!signalling.equals(asked.signalling())
                && asked.signalling().bitsPerSymbol() > 1
                && scheme.source().wordBits() <= SHORT_WORD_BITS) {
            warnings.add(
                    "a relay that may skip frames cannot share symbols between them, so interleave mixes each word only within itself, which does little for a short one; use forward: always");
        }
        tryRelays(experiment, scheme)
                .filter(caveat -> !warnings.contains(caveat))
                .forEach(caveat -> warnings.add("at the relay, " + caveat));
        if (spec.relayChoice() == RelayChoice.BEST) {
            warnings.add(
                    "relay_choice: best goes by each link's mean SNR, so it gains no diversity; opportunistic picks the best relay in each fade");
        }
        requireSuitableChannel(experiment, scheme);
        Optional<Double> threshold = methods.containsKey(DecoderOptions.NAIVE)
                ? asked.naiveThresholdDb().or(() -> Optional.of(findThreshold(experiment, scheme)))
                : Optional.empty();
        Experiment settled = experiment.with(spec, signalling, List.copyOf(methods.keySet()), threshold);
        return new ResolvedExperiment(settled, scheme, methods, List.copyOf(warnings));
    }

    /** Refuses a relay that could not work, and returns the caveats of those that hear noise. */
    private static Stream<String> tryRelays(Experiment experiment, Scheme scheme) {
        Network network = scheme.network();
        List<Relay> relays = network.airtimeSlots().stream()
                .filter(slot ->
                        network.isRelayed(slot) && !slot.amplifies() && (!network.isStar() || slot.index() == 1))
                .map(slot -> experiment
                        .document()
                        .get("relay_decoder")
                        .within(() ->
                                scheme.newRelay(slot.block(), experiment.relayDecoding(), experiment.signalling(), 1)))
                .toList();
        return network.isStar() && experiment.channel().hasIdealRelayLinks()
                ? Stream.empty()
                : relays.stream().flatMap(relay -> relay.caveat().stream());
    }

    private static double findThreshold(Experiment experiment, Scheme scheme) {
        SchemeSpec spec = experiment.scheme();
        OperatingPoint point = experiment.channel().at(0, scheme, experiment.signalling());
        return NaiveThreshold.find(
                spec.source(),
                spec.relay(),
                experiment.component(),
                experiment.signalling(),
                experiment.channel().fading(),
                scheme.network().slots().stream()
                        .skip(1)
                        .mapToDouble(slot -> point.db(slot.sender(), Role.DESTINATION) - point.esn0Db())
                        .max()
                        .orElse(0));
    }

    private static void requireSuitableChannel(Experiment experiment, Scheme scheme) {
        Value section = experiment.document().get("channel");
        Network network = scheme.network();
        if (network.choice() == RelayChoice.OPPORTUNISTIC
                && experiment.channel().has(Fading.Speed.FAST)) {
            throw experiment
                    .document()
                    .get("scheme")
                    .get("relay_choice")
                    .error(
                            "opportunistic picks a relay for each fade, and a fast one is over within a codeword; set channel.fading: slow, or use best");
        }
        if (network.turns() > 1 && experiment.channel().relayPowerShare().isPresent()) {
            throw section.get("relay_power_share")
                    .error("both sources lead and help in turn, so neither has the relay's share; remove this key");
        }
        Fading fading = experiment.channel().fading();
        fading.joint()
                .ifPresent(table -> section.get("distribution").within(() -> requireLinks(table, experiment, scheme)));
        if (experiment.sampling() == Sampling.RARE) {
            require(
                    network.isStar(),
                    "rare sampling aims at the ways in which a star fails, and cannot serve kind: network; simulate it without --rare");
            require(
                    network.choice() != RelayChoice.OPPORTUNISTIC,
                    "rare sampling cannot serve relay_choice: opportunistic; simulate it without --rare");
            require(
                    experiment.signalling().interleaving() != Interleaving.ACROSS_FRAMES,
                    "rare sampling cannot weigh frames that share symbols, as interleave has them do on fast fading; remove one of the two");
            require(
                    fading.joint().isEmpty(),
                    "rare sampling cannot go beyond the fades that were measured; remove one of the two");
            require(
                    fading.isRician()
                            || (fading.distribution().powerShape().isPresent()
                                    && experiment.signalling().antennas().transmit() == 1),
                    "rare sampling cannot weigh the fades of %s; it can those of rayleigh, rician, and nakagami with one transmit antenna",
                    fading.law());
        }
    }

    private static boolean requireLinks(JointFades table, Experiment experiment, Scheme scheme) {
        require(
                scheme.network().isStar()
                        && scheme.network().turns() == 1
                        && experiment.signalling().antennas().transmit() == 1,
                "measured fades hold one level for each link of a star, which serves neither network coding nor several transmit antennas");
        for (int relay = 0; relay < experiment.scheme().relayNodes(); relay++) {
            require(
                    table.has(Role.relay(relay), Role.DESTINATION),
                    "the measured run had no %s; measure with as many relays as you simulate",
                    Role.relay(relay));
            require(
                    Double.isInfinite(experiment.channel().sourceRelayDb().get(relay))
                            || table.has(Role.SOURCE, Role.relay(relay)),
                    "the measured run has no fades of the link to the %s; measure with a noisy one, or simulate an ideal one",
                    Role.relay(relay));
        }
        return true;
    }

    /** Each decoder, as every sink would run it. */
    private static Map<String, List<SchemeDecoder>> tryDecoders(Experiment experiment, Scheme scheme) {
        List<Reception> trials = scheme.network().sinks().stream()
                .map(sink -> new Reception(scheme, experiment.signalling(), 1, sink))
                .toList();
        DecoderOptions options = new DecoderOptions(experiment.component(), 0);
        Map<String, List<SchemeDecoder>> decoders = new LinkedHashMap<>();
        for (String name : experiment.decoders().isEmpty() ? scheme.usualDecoders() : experiment.decoders()) {
            try {
                decoders.put(
                        name,
                        trials.stream()
                                .map(trial -> scheme.newDecoder(name, options, trial))
                                .toList());
            } catch (BadInputException e) {
                // Left to itself, Baton runs the decoders that it can. The first must work.
                if (!experiment.decoders().isEmpty() || decoders.isEmpty()) {
                    throw e.at(experiment.document().get("decoders").origin());
                }
            }
        }
        return decoders;
    }
}
