package org.batonsdr.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.batonsdr.Lazy;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.channel.ModelLink;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.Signal;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.modem.SoftBits;
import org.batonsdr.modem.SymbolSource;
import org.batonsdr.results.ErrorCounter;
import org.batonsdr.results.PointCounts;
import org.batonsdr.scheme.LinearScheme;
import org.batonsdr.scheme.Reception;
import org.batonsdr.scheme.Relay;
import org.batonsdr.scheme.RelayReliability;
import org.batonsdr.scheme.Role;
import org.batonsdr.scheme.Scheme;
import org.batonsdr.scheme.SchemeDecoder;
import org.batonsdr.scheme.SchemeEncoder;
import org.batonsdr.statistics.DecoderCounts;

/** Simulates batches of one experiment, from payload to counts. Its scratch memory is made once; each thread has its own. */
public final class BatchSimulator {

    /** The size of the ratios that a relay gets over an ideal link: certain, yet safe to exponentiate. */
    private static final float IDEAL_RATIO = 50;

    private final ResolvedExperiment setup;
    private final Scheme scheme;
    private final int frames;
    private final RandomStream random = new RandomStream(RandomStream.Purpose.SIMULATION, 0);
    private final BitPlanes payloads;
    private final SchemeEncoder encoder;
    private final BitPlanes leaderWords;
    private final SymbolSource leader;
    private final ModelLink direct;
    private final List<Helper> helpers = new ArrayList<>();
    private final Reception reception;
    private final List<SchemeDecoder> decoders;
    private final ErrorCounter counter;

    public BatchSimulator(ResolvedExperiment setup) {
        this.setup = setup;
        scheme = setup.scheme();
        frames = Batch.framesPerTurn(setup);
        payloads = new BitPlanes(scheme.payloadBits(), frames);
        encoder = new SchemeEncoder(scheme, frames);
        leaderWords = encoder.words(scheme.slots().get(0));
        leader = SymbolSource.of(leaderWords, null);
        direct = newLink(setup.signalling().antennas().receive());
        reception = new Reception(scheme, setup.signalling(), frames);
        decoders = setup.newDecoders(reception);
        counter = new ErrorCounter(frames);
        for (int slot = 1; slot < scheme.slots().size(); slot++) {
            helpers.add(new Helper(slot));
        }
    }

    private ModelLink newLink(int receiveAntennas) {
        return new ModelLink(
                setup.signalling(),
                receiveAntennas,
                setup.experiment().channel().fading(),
                frames);
    }

    /** The relay that sends at a point where only the best does. */
    static Optional<Role> chosenRelay(ResolvedExperiment setup, OperatingPoint point) {
        return setup.experiment().scheme().bestRelayOnly()
                ? Optional.of(Role.relay(OperatingPoint.bestRelay(point.sourceRelayDb(), point.relayDb())))
                : Optional.empty();
    }

    public PointCounts run(Batch batch) {
        OperatingPoint point = setup.at(batch.snrDb());
        int turns = scheme.turns();
        long number = batch.from() / ((long) frames * turns);
        long first = number * frames * turns;
        // A point is named by its SNR, so adding points to a sweep leaves the others as they were.
        random.restart(
                RandomStream.Purpose.SIMULATION, setup.experiment().seed(), Math.round(batch.snrDb() * 1e6), number);
        PointCounts tally = null;
        for (int turn = 0; turn < turns; turn++) {
            transmit(point, turn);
            int from = ErrorCounter.share((int) (batch.from() - first), turn, turns);
            int to = ErrorCounter.share((int) (batch.to() - first), turn, turns);
            List<List<DecoderCounts>> counts = new ArrayList<>(decoders.size());
            for (SchemeDecoder decoder : decoders) {
                counts.add(counter.count(scheme, turn, payloads, decoder.decode(), from, to));
            }
            tally = tally == null ? new PointCounts(counts) : tally.plus(new PointCounts(counts));
        }
        return requireNonNull(tally);
    }

    private void transmit(OperatingPoint point, int turn) {
        payloads.fill(random);
        encoder.encode(payloads);
        reception.begin(point.esn0Db());
        direct.setEsn0Db(turn == 0 ? point.esn0Db() : point.relayDb().get(0));
        int firstRelay = chosenRelay(setup, point).map(Role::relayIndex).orElse(0);
        for (int i = 0; i < helpers.size(); i++) {
            helpers.get(i)
                    .tune(
                            point.sourceRelayDb().get(firstRelay + i),
                            turn == 0 ? point.relayDb().get(firstRelay + i) : point.esn0Db());
        }
        for (int symbol = 0; symbol < setup.signalling().symbols(leaderWords.length()); symbol++) {
            direct.send(leader, symbol, random);
            direct.detect(symbol, reception.slot(0));
            for (int i = 0; i < helpers.size(); i++) {
                helpers.get(i).listen(symbol);
            }
        }
        for (int i = 0; i < helpers.size(); i++) {
            helpers.get(i).answer();
        }
    }

    /** One helper's slot, with its two links. */
    private final class Helper {
        private final int slot;
        private final SymbolSource trueWords;
        private final ModelLink onward = newLink(setup.signalling().antennas().receive());
        private final Lazy<ModelLink> incoming =
                new Lazy<>(() -> newLink(setup.signalling().antennas().relayReceive()));
        private final Lazy<SoftBits> heard =
                new Lazy<>(() -> new SoftBits(new SoftPlanes(leaderWords.length(), frames)));
        private final Lazy<Relay> relay;
        private final Signal[][] cascade =
                Signal.matrix(setup.signalling().antennas().receive(), 1, frames);
        private boolean ideal;

        Helper(int slot) {
            this.slot = slot;
            trueWords = SymbolSource.of(encoder.words(scheme.slots().get(slot)), null);
            relay = new Lazy<>(() -> setup.newRelay(slot, frames));
        }

        void tune(double incomingDb, double onwardDb) {
            ideal = Double.isInfinite(incomingDb);
            onward.setEsn0Db(onwardDb);
            if (!ideal) {
                incoming.get().setEsn0Db(incomingDb);
            }
        }

        void listen(int symbol) {
            if (ideal) {
                return;
            }
            incoming.get().overhear(direct, symbol, random);
            if (scheme.amplifies()) {
                onward.amplify(incoming.get(), symbol, cascade, random);
                onward.detect(symbol, reception.slot(slot));
            } else {
                incoming.get().detect(symbol, heard.get());
            }
        }

        void answer() {
            if (ideal && scheme instanceof LinearScheme) {
                reception.setReliability(slot, RelayReliability.FULL);
                onward.carry(trueWords, reception.slot(slot), random);
            } else if (!scheme.amplifies()) {
                for (int position = 0; ideal && position < leaderWords.length(); position++) {
                    heard.get().bits().setKnown(position, leaderWords.plane(position), IDEAL_RATIO);
                }
                SymbolSource answer = relay.get().answer(heard.get().bits(), payloads);
                reception.setReliability(slot, relay.get().reliability());
                onward.carry(answer, reception.slot(slot), random);
            }
        }
    }
}
