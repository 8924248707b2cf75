package org.batonsdr.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.channel.Fading;
import org.batonsdr.channel.ModelLink;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.experiment.ChannelSpec;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.modem.Interleaving;
import org.batonsdr.modem.SymbolSource;
import org.batonsdr.network.Role;
import org.batonsdr.results.Airtime;
import org.batonsdr.results.BatchCounter;
import org.batonsdr.results.ErrorCounter;
import org.batonsdr.results.PointCounts;
import org.batonsdr.results.statistics.DecoderCounts;
import org.batonsdr.scheme.Reception;
import org.batonsdr.scheme.RelayRequest;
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
    private final Scheme scheme;
    private final int frames;
    private final RandomStream random = new RandomStream(RandomStream.Purpose.SIMULATION, 0);
    private final BitPlanes payloads;
    private final SchemeEncoder encoder;
    private final BitPlanes leaderWords;
    private final SymbolSource leader;
    private final ModelLink direct;
    private final List<SimulatedRelay> helpers = new ArrayList<>();
    private final @Nullable RelayRequest request;
    private final @Nullable TableFades tableFades;
    private final Reception reception;
    private final List<SchemeDecoder> decoders;
    private final BatchCounter counter;
    /** Under rare sampling, each turn's sampler at the point that was last simulated. */
    private final List<Sampler> samplers = new ArrayList<>();

    /** Under {@code forward: on-request}, the frames of the last batch that were asked for. */
    private long @Nullable [] wanted;

    private double tunedDb = Double.NaN;

    public BatchSimulator(ResolvedExperiment experiment) {
        this.experiment = experiment;
        scheme = experiment.scheme();
        frames = Batch.framesPerTurn(experiment);
        payloads = new BitPlanes(scheme.payloadBits(), frames);
        encoder = new SchemeEncoder(scheme, frames);
        leaderWords = encoder.words(scheme.blocks().get(0));
        leader = SymbolSource.of(leaderWords, null);
        direct = newLink(experiment, experiment.signalling().antennas().receive(), frames);
        reception = new Reception(scheme, experiment.signalling(), frames);
        decoders = experiment.newDecoders(reception);
        counter = new BatchCounter(experiment, frames);
        for (int slot = 1; slot < scheme.blocks().size(); slot++) {
            helpers.add(new SimulatedRelay(experiment, slot, encoder, reception, frames));
        }
        request =
                scheme.forwarding().isOnRequest() ? new RelayRequest(scheme, experiment.component(), reception) : null;
        tableFades = experiment
                .channel()
                .fading()
                .joint()
                .map(table -> new TableFades(table, frames))
                .orElse(null);
    }

    static ModelLink newLink(ResolvedExperiment experiment, int receiveAntennas, int frames) {
        ChannelSpec channel = experiment.channel();
        ModelLink link = new ModelLink(experiment.signalling(), receiveAntennas, channel.fading(), frames);
        channel.estimationErrorDb().ifPresent(link::setEstimationErrorDb);
        return link;
    }

    /** The relay that sends at a point where only the best does. */
    static Optional<Role> chosenRelay(ResolvedExperiment experiment, OperatingPoint point) {
        return experiment.spec().scheme().bestRelayOnly()
                ? Optional.of(Role.relay(OperatingPoint.bestRelay(point.sourceRelayDb(), point.relayDb())))
                : Optional.empty();
    }

    public PointCounts run(Batch batch) {
        OperatingPoint point = experiment.at(batch.snrDb());
        if (experiment.isRare() && batch.snrDb() != tunedDb) {
            tuneSamplers(point);
        }
        int turns = scheme.turns();
        long number = batch.from() / ((long) frames * turns);
        long first = number * frames * turns;
        // A point is named by its SNR, so adding points to a sweep leaves the others as they were.
        random.restart(RandomStream.Purpose.SIMULATION, experiment.seed(), Math.round(batch.snrDb() * 1e6), number);
        PointCounts counts = null;
        for (int turn = 0; turn < turns; turn++) {
            transmit(point, turn);
            int from = ErrorCounter.share((int) (batch.from() - first), turn, turns);
            int to = ErrorCounter.share((int) (batch.to() - first), turn, turns);

            long relayedSlots = 0;
            for (int i = 0; i < helpers.size(); i++) {
                relayedSlots += helpers.get(i).sent(from, to);
            }
            PointCounts counted = counter.count(decoders, turn, payloads, from, to);
            // Only lost frames are weighed, so the airtime of biased ones is not known.
            PointCounts own = experiment.isRare()
                    ? samplers.get(turn).weigh(counter, counted)
                    : counted.with(Airtime.of(experiment, (long) to - from, relayedSlots));
            counts = counts == null ? own : counts.plus(own);
        }
        return requireNonNull(counts).map(this::withKnownDependence);
    }

    /** The trial run has its own random numbers, so every thread and executor tunes its samplers alike. */
    private void tuneSamplers(OperatingPoint point) {
        samplers.clear();
        helpers.forEach(SimulatedRelay::forgetCalibration);
        random.restart(RandomStream.Purpose.CALIBRATION, experiment.seed(), Math.round(point.snrDb() * 1e6), 0);
        for (int turn = 0; turn < scheme.turns(); turn++) {
            int own = turn;
            Sampler sampler = new Sampler(experiment, tuneLinks(point, turn), frames);
            samplers.add(sampler);
            calibrateRelays(point, turn);
            Runnable count = () -> counter.count(decoders, own, payloads, 0, frames);
            new TrialRun(sampler, counter, reception, () -> transmit(point, own), count, this::failedCrc).run();
        }
        tunedDb = point.snrDb();
    }

    /** A sampler draws from the true law until its trial run begins. */
    private void calibrateRelays(OperatingPoint point, int turn) {
        List<SimulatedRelay> measuring =
                helpers.stream().filter(SimulatedRelay::measuresBatches).toList();
        for (int batch = 0; batch < CALIBRATION_BATCHES && !measuring.isEmpty(); batch++) {
            transmit(point, turn);
            measuring.forEach(SimulatedRelay::calibrate);
        }
    }

    /** Whether a CRC caught a wrong word in a frame of the last batch: the destination's if it makes requests, or else a relay's. */
    private boolean failedCrc(int frame) {
        return wanted != null
                ? Bits.get(wanted, frame)
                : scheme.forwarding().mode().hasCrc() && helpers.stream().anyMatch(helper -> helper.skipped(frame));
    }

    private DecoderCounts withKnownDependence(DecoderCounts counts) {
        if (experiment.channel().fading().speed() == Fading.Speed.SLOW) {
            return counts;
        }
        boolean shared = experiment.signalling().interleaving() == Interleaving.ACROSS_FRAMES;
        return (shared ? counts.sharingFades(experiment.signalling().bitsPerSymbol()) : counts).onMemorylessChannel();
    }

    /** Sets the SNRs of a turn's links, and returns those that are not ideal. In the second turn the sources swap links. */
    private List<Sampler.Link> tuneLinks(OperatingPoint point, int turn) {
        double leaderDb = turn == 0 ? point.esn0Db() : point.relayDb().get(0);
        List<Sampler.Link> links = new ArrayList<>();
        links.add(new Sampler.Link(direct, -1, 0, true, leaderDb, leaderWords));
        int firstRelay = chosenRelay(experiment, point).map(Role::relayIndex).orElse(0);
        for (int i = 0; i < helpers.size(); i++) {
            int relay = firstRelay + i;
            double onwardDb = turn == 0 ? point.relayDb().get(relay) : point.esn0Db();
            links.addAll(helpers.get(i).connect(relay, point.sourceRelayDb().get(relay), onwardDb));
        }
        links.forEach(link -> link.model().setEsn0Db(link.esn0Db()));
        return links;
    }

    private void transmit(OperatingPoint point, int turn) {
        payloads.fill(random);
        encoder.encode(payloads);
        reception.begin(point.esn0Db());
        List<Sampler.Link> links = tuneLinks(point, turn);
        if (experiment.isRare()) {
            samplers.get(turn).draw(random);
        }
        if (tableFades != null) {
            tableFades.draw(links, random);
        }
        for (int symbol = 0; symbol < experiment.signalling().symbols(leaderWords.length()); symbol++) {
            direct.send(leader, symbol, random);
            direct.detect(symbol, reception.slot(0));
            for (int i = 0; i < helpers.size(); i++) {
                helpers.get(i).listen(direct, symbol, random);
            }
        }
        wanted = request == null ? null : request.find();
        for (int i = 0; i < helpers.size(); i++) {
            helpers.get(i).answer(payloads, wanted, random);
        }
    }
}
