package org.batonsdr.live.node;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.code.LinearCode;
import org.batonsdr.dsp.Kernels;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.SampleWindow;
import org.batonsdr.dsp.Signal;
import org.batonsdr.experiment.Experiment;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.modem.SoftBits;
import org.batonsdr.network.Network;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;
import org.batonsdr.results.BatchCounter;
import org.batonsdr.scheme.Reception;
import org.batonsdr.scheme.Relay;
import org.batonsdr.scheme.RelayReliability;
import org.batonsdr.scheme.Scheme;
import org.batonsdr.scheme.SchemeDecoder;
import org.batonsdr.scheme.SchemeEncoder;
import org.batonsdr.waveform.BurstReader;
import org.batonsdr.waveform.BurstWriter;
import org.batonsdr.waveform.Header;
import org.batonsdr.waveform.Receiver;
import org.batonsdr.waveform.SlotTracker;
import org.jspecify.annotations.Nullable;

/**
 * Runs a node's hot loops on made-up rounds before its first slot, so that the JIT compiler has been at them by the time that
 * they must keep up. Once in a JVM's life for each set of loops.
 */
final class WarmUp implements Receiver.Listener {
    private static final long SAMPLES = 12_000_000;
    private static final long MAX_NANOS = 1_000_000_000;

    private static final Set<Object> WARM = new HashSet<>();

    private final ResolvedExperiment experiment;
    private final Timetable timetable;
    private final int[] table;
    private final List<Timetable.TimeSlot> slots;
    private final List<BurstWriter> writers;
    private final List<BurstReader> readers;
    private final Receiver receiver;
    private final SampleWindow timeline;
    private final Signal[] samples;
    private final Signal gain;
    private final BitPlanes payloads;
    private final SchemeEncoder encoder;
    private final Reception reception;
    private final @Nullable Relay relay;
    private final Reception atRelay;
    private final List<SchemeDecoder> decoders;
    private final BatchCounter counter;
    private final RandomStream random = new RandomStream(RandomStream.Purpose.CALIBRATION, 1);
    private long round;
    private final Set<Integer> heardSlots = new HashSet<>();

    private WarmUp(ResolvedExperiment experiment, Timetable timetable, boolean decodes) {
        this.experiment = experiment;
        this.timetable = timetable;
        Scheme scheme = experiment.scheme();
        int frames = timetable.frames();
        table = experiment.signalling().antennas().firstTable();
        Network network = scheme.network();
        Role sink = network.sinks().get(0);
        slots = network.decodedAt(sink).stream()
                .map(slot -> timetable.slots().get(slot.index()))
                .toList();
        writers = slots.stream()
                .map(slot -> new BurstWriter(slot.format(), slot.signalling()))
                .toList();
        List<SlotTracker> trackers =
                slots.stream().map(slot -> timetable.newTracker(slot, sink, 0)).toList();
        readers = trackers.stream()
                .map(tracker -> new BurstReader(
                        tracker, timetable.slots().get(tracker.slot()).signalling()))
                .toList();
        int antennas = timetable.receiveAntennas(sink);
        receiver = new Receiver(trackers, antennas, timetable.roundSamples(), timetable.blockSamples(), this);
        timeline = new SampleWindow(experiment.signalling().antennas().transmit(), timetable.roundSamples(), 0);
        samples = Signal.array(antennas, timetable.roundSamples());
        gain = new Signal(timetable.roundSamples());
        Arrays.fill(gain.re, 1);
        payloads = new BitPlanes(scheme.payloadBits(), frames);
        encoder = new SchemeEncoder(scheme, frames);
        reception = new Reception(scheme, experiment.signalling(), frames, sink);
        Optional<Slot> relayed = network.slots().stream()
                .filter(slot -> network.isRelayed(slot) && !slot.amplifies())
                .findFirst();
        relay = relayed.map(slot -> experiment.newRelay(slot, frames)).orElse(null);
        atRelay = new Reception(
                scheme,
                experiment.signalling(),
                frames,
                relayed.map(Slot::sender).orElse(sink));
        decoders = decodes ? experiment.newDecoders(reception) : List.of();
        counter = new BatchCounter(experiment, frames);
    }

    /**
     * Nodes that share a JVM share its compiled code, so the first to come does this for all. Without a clock to keep up with, a
     * code's own loops may as well warm up on the run.
     */
    static synchronized void once(
            ResolvedExperiment experiment, Timetable timetable, boolean decodes, boolean realTime) {
        experiment.modes().stream()
                .map(ResolvedExperiment::alone)
                .forEach(mode -> once(mode, new Timetable(mode), decodes, realTime));
        if (!timetable.hasModes() && WARM.add(realTime ? loops(experiment, decodes) : experiment.signalling())) {
            WARM.addAll(List.of(experiment.signalling(), loops(experiment, false), loops(experiment, decodes)));
            new WarmUp(experiment, timetable, decodes).run();
        }
    }

    /** What decides which loops a node runs. */
    static List<Object> loops(ResolvedExperiment experiment, boolean decodes) {
        Experiment spec = experiment.spec();
        return List.of(
                experiment.signalling(),
                spec.scheme().choice().toString(),
                spec.scheme().codes().stream().map(LinearCode::name).toList(),
                experiment.scheme().forwarding(),
                spec.relayDecoding().toString(),
                decodes ? experiment.methods() : Map.of());
    }

    private void run() {
        long startNanos = System.nanoTime();
        payloads.fill(random);
        while (round * timetable.roundSamples() < SAMPLES && System.nanoTime() - startNanos < MAX_NANOS) {
            playRound();
        }
    }

    /** Every round carries the same frames, so a decoder can take its slots from any. */
    private void playRound() {
        int length = timetable.roundSamples();
        encoder.encode(payloads);
        for (int i = 0; i < slots.size(); i++) {
            Timetable.TimeSlot slot = slots.get(i);
            BurstWriter writer = writers.get(i);
            writer.setHeader(Header.of(slot.index(), round, 0, RelayReliability.UNKNOWN));
            writer.setPayload(
                    encoder.words(experiment
                            .scheme()
                            .blocks()
                            .get(slot.carries().orElseThrow().block())),
                    null,
                    table);
            writer.shape(round * length + slot.offsetSamples() + 0.5, 1, 0.25, timeline);
        }
        timeline.padTo(++round * length);
        for (Signal antenna : samples) {
            random.fillNoise(antenna, length, 0.001);
            Kernels.BEST.multiplyAdd(timeline.channel(0), gain, antenna, 0, length);
            Kernels.BEST.scaleAdd(timeline.channel(0), 0, 0.1f, antenna, 0, length);
        }
        timeline.release(timeline.end());
        receiver.feed(samples, length);
    }

    @Override
    public void onBurst(SlotTracker heard, boolean damaged) {
        Timetable.TimeSlot slot = timetable.slots().get(heard.slot());
        if (!heard.isLocked()) {
            return;
        }
        if (heardSlots.isEmpty()) {
            reception.begin(0);
            reception.know(payloads, 0);
        }
        SoftBits bits = reception.slot(slot.carries().orElseThrow().block());
        readers.get(slots.indexOf(slot)).read(table, heard.meanNoisePower(), bits);
        heardSlots.add(slot.index());
        if (heardSlots.size() < slots.size()) {
            return;
        }
        heardSlots.clear();
        if (relay != null) {
            // Any codeword warms a decoder up, and in a star this is the very one.
            int shared = Math.min(atRelay.word().length(), reception.word().length());
            atRelay.word().slice(0, shared).copyFrom(reception.word().slice(0, shared));
            relay.answer(atRelay);
        }
        if (!decoders.isEmpty()) {
            counter.count(decoders, 0, payloads, 0, timetable.framesPerRound());
        }
    }
}
