package org.batonsdr.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.channel.Fading;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.modem.Interleaving;
import org.batonsdr.modem.Signalling;
import org.batonsdr.network.Network;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;
import org.batonsdr.results.Airtime;
import org.batonsdr.results.BatchCounter;
import org.batonsdr.results.PointCounts;
import org.batonsdr.results.statistics.DecoderCounts;
import org.batonsdr.scheme.Reception;
import org.batonsdr.scheme.Scheme;
import org.batonsdr.scheme.SchemeDecoder;
import org.batonsdr.scheme.SchemeEncoder;
import org.batonsdr.simulation.rare.Sampler;
import org.batonsdr.simulation.rare.TrialRun;
import org.jspecify.annotations.Nullable;

/** Simulates batches of one experiment, from payload to counts. Its scratch memory is made once; each thread has its own. */
public final class BatchSimulator {
    private static final int CALIBRATION_BATCHES = 16;

    private final ResolvedExperiment experiment;
    private final Network network;
    private final int frames;
    private final RandomStream random = new RandomStream(RandomStream.Purpose.SIMULATION, 0);
    private final BitPlanes payloads;
    private final SchemeEncoder encoder;
    private final Map<Role, Reception> receptions = new LinkedHashMap<>();
    private final List<SchemeDecoder> decoders;
    private final BatchCounter counter;
    private final UnaryOperator<DecoderCounts> dependence;
    private final @Nullable TableFades tableFades;
    /** The turns for each set of slots that a point has sent. */
    private final Map<List<Slot>, List<SimulatedTurn>> built = new HashMap<>();

    // By turn, at the point that was last simulated.
    private List<SimulatedTurn> turns = List.of();
    private List<List<Sampler.Route>> routes = List.of();
    private final List<Sampler> samplers = new ArrayList<>();
    private OperatingPoint point;

    public BatchSimulator(ResolvedExperiment experiment) {
        this.experiment = experiment;
        Scheme scheme = experiment.scheme();
        network = scheme.network();
        frames = Batch.rounds(experiment);
        payloads = new BitPlanes(scheme.payloadBits(), frames);
        encoder = new SchemeEncoder(scheme, frames);
        network.nodes()
                .forEach(node -> receptions.put(node, new Reception(scheme, experiment.signalling(), frames, node)));
        decoders = decodersOfAllSinks();
        counter = new BatchCounter(experiment, frames);
        dependence = knownDependence();
        tableFades = experiment
                .channel()
                .fading()
                .joint()
                .map(table -> new TableFades(table, frames))
                .orElse(null);
        point = experiment.at(0);
    }

    /** Each gives the whole payload, with every flow as its own sink has it. */
    private List<SchemeDecoder> decodersOfAllSinks() {
        Map<Role, List<SchemeDecoder>> bySink = new HashMap<>();
        network.sinks().forEach(sink -> bySink.put(sink, experiment.newDecoders(requireNonNull(receptions.get(sink)))));
        if (bySink.size() == 1) {
            return requireNonNull(bySink.get(network.sinks().get(0)));
        }
        return IntStream.range(0, experiment.decoders().size())
                .mapToObj(decoder -> {
                    BitPlanes all = new BitPlanes(payloads.length(), frames);
                    return SchemeDecoder.of("", () -> {
                        bySink.forEach((sink, own) -> take(own.get(decoder).decode(), sink, all));
                        return all;
                    });
                })
                .toList();
    }

    private void take(BitPlanes decoded, Role sink, BitPlanes all) {
        network.flows().stream()
                .filter(flow -> flow.to().equals(sink))
                .forEach(flow ->
                        all.slice(flow.firstBit(), flow.bits()).copyFrom(decoded.slice(flow.firstBit(), flow.bits())));
    }

    public PointCounts run(Batch batch) {
        if (turns.isEmpty() || batch.snrDb() != point.snrDb()) {
            tune(batch.snrDb());
        }
        int size = Batch.size(experiment);
        long number = batch.from() / size;
        int from = (int) (batch.from() - number * size);
        int to = (int) (batch.to() - number * size);
        // A point is named by its SNR, so adding points to a sweep leaves the others as they were.
        random.restart(RandomStream.Purpose.SIMULATION, experiment.seed(), Math.round(batch.snrDb() * 1e6), number);
        PointCounts counts = null;
        for (int turn = 0; turn < turns.size(); turn++) {
            transmit(turn);
            PointCounts counted = counter.count(decoders, turn, payloads, from, to);
            // Only lost frames are weighed, so the airtime of biased ones is not known.
            PointCounts own = experiment.isRare()
                    ? samplers.get(turn).weigh(counter, counted)
                    : counted.with(airtime(turn, counted.frames(), network.share(from, turn), network.share(to, turn)));
            counts = counts == null ? own : counts.plus(own);
        }
        return requireNonNull(counts).map(dependence);
    }

    private Airtime airtime(int turn, long counted, int fromRound, int toRound) {
        return Airtime.of(experiment, counted, slot -> turns.get(turn).sent(slot, fromRound, toRound));
    }

    private void tune(double snrDb) {
        point = experiment.at(snrDb);
        turns = built.computeIfAbsent(
                point.slots(network),
                sent -> IntStream.range(0, network.turns())
                        .mapToObj(turn -> new SimulatedTurn(
                                experiment,
                                sent.stream()
                                        .filter(slot -> slot.turn() == turn)
                                        .toList(),
                                encoder,
                                receptions))
                        .toList());
        routes = turns.stream().map(turn -> turn.tune(point)).toList();
        if (experiment.isRare()) {
            tuneSamplers();
        }
    }

    /** The trial run has its own random numbers, so every thread and executor tunes its samplers alike. */
    private void tuneSamplers() {
        samplers.clear();
        turns.forEach(turn -> turn.slots.forEach(SimulatedSlot::forgetCalibration));
        random.restart(RandomStream.Purpose.CALIBRATION, experiment.seed(), Math.round(point.snrDb() * 1e6), 0);
        boolean hasCrc = experiment.scheme().forwarding().mode().hasCrc();
        for (int turn = 0; turn < turns.size(); turn++) {
            int own = turn;
            Sampler sampler = new Sampler(experiment, routes.get(turn), frames);
            samplers.add(sampler);
            calibrateRelays(turn);
            Runnable count = () -> counter.count(decoders, own, payloads, 0, Batch.size(experiment));
            IntPredicate failedCrc = frame -> hasCrc && turns.get(own).wasDoubted(frame);
            new TrialRun(
                            sampler,
                            counter,
                            requireNonNull(receptions.get(Role.DESTINATION)),
                            () -> transmit(own),
                            count,
                            failedCrc)
                    .run();
        }
    }

    /** A sampler draws from the true law until its trial run begins. */
    private void calibrateRelays(int turn) {
        List<SimulatedSlot> measuring = turns.get(turn).slots.stream()
                .filter(SimulatedSlot::measuresBatches)
                .toList();
        for (int batch = 0; batch < CALIBRATION_BATCHES && !measuring.isEmpty(); batch++) {
            transmit(turn);
            measuring.forEach(SimulatedSlot::calibrate);
        }
    }

    /** What is known of how its frames depend on each other. */
    private UnaryOperator<DecoderCounts> knownDependence() {
        if (experiment.channel().has(Fading.Speed.SLOW)) {
            return UnaryOperator.identity();
        }
        Signalling usual = experiment.signalling();
        int sharers = network.slots().stream()
                .mapToInt(slot -> slot.signalling(usual).bitsPerSymbol())
                .max()
                .orElseThrow();
        return counts -> (usual.interleaving() == Interleaving.ACROSS_FRAMES ? counts.sharingFades(sharers) : counts)
                .onMemorylessChannel();
    }

    private void transmit(int turn) {
        payloads.fill(random);
        encoder.encode(payloads);
        for (Reception reception : receptions.values()) {
            reception.begin(point.esn0Db());
            reception.know(payloads, turn);
        }
        if (experiment.isRare()) {
            samplers.get(turn).draw(random);
        }
        if (tableFades != null) {
            tableFades.draw(routes.get(turn), random);
        }
        turns.get(turn).play(random);
    }
}
