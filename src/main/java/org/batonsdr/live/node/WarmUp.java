package org.batonsdr.live.node;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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
import org.batonsdr.network.Role;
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
    private final List<SchemeDecoder> decoders;
    private final BatchCounter counter;
    private final RandomStream random = new RandomStream(RandomStream.Purpose.CALIBRATION, 1);
    private long round;
    private int heardSlots;

    private WarmUp(ResolvedExperiment experiment, Timetable timetable, boolean decodes) {
        this.experiment = experiment;
        this.timetable = timetable;
        Scheme scheme = experiment.scheme();
        int frames = timetable.frames();
        table = experiment.signalling().antennas().firstTable();
        slots = timetable.slots();
        writers = slots.stream()
                .map(slot -> new BurstWriter(slot.format(), experiment.signalling()))
                .toList();
        List<SlotTracker> trackers = slots.stream()
                .map(slot -> timetable.newTracker(slot, Role.DESTINATION, 0))
                .toList();
        readers = trackers.stream()
                .map(tracker -> new BurstReader(tracker, experiment.signalling()))
                .toList();
        int antennas = timetable.receiveAntennas(Role.DESTINATION);
        receiver = new Receiver(trackers, antennas, timetable.roundSamples(), timetable.blockSamples(), this);
        timeline = new SampleWindow(experiment.signalling().antennas().transmit(), timetable.roundSamples(), 0);
        samples = Signal.array(antennas, timetable.roundSamples());
        gain = new Signal(timetable.roundSamples());
        Arrays.fill(gain.re, 1);
        payloads = new BitPlanes(scheme.payloadBits(), frames);
        encoder = new SchemeEncoder(scheme, frames);
        reception = new Reception(scheme, experiment.signalling(), frames);
        relay = scheme.blocks().size() > 1 && !scheme.amplifies()
                ? experiment.newRelay(experiment.network().slots().get(1), frames)
                : null;
        decoders = decodes ? experiment.newDecoders(reception) : List.of();
        counter = new BatchCounter(experiment, frames);
    }

    /**
     * Nodes that share a JVM share its compiled code, so the first to come does this for all. Without a clock to keep up with, a
     * code's own loops may as well warm up on the run.
     */
    static synchronized void once(
            ResolvedExperiment experiment, Timetable timetable, boolean decodes, boolean realTime) {
        if (WARM.add(realTime ? loops(experiment, decodes) : experiment.signalling())) {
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
        for (Timetable.TimeSlot slot : slots) {
            if (round >= slot.delayRounds()) {
                BurstWriter writer = writers.get(slot.index());
                writer.setHeader(Header.of(slot.index(), round - slot.delayRounds(), 0, RelayReliability.UNKNOWN));
                writer.setPayload(encoder.words(experiment.scheme().blocks().get(slot.part())), null, table);
                writer.shape(round * length + slot.offsetSamples() + 0.5, 1, 0.25, timeline);
            }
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
        int part = slots.get(heard.slot()).part();
        if (!heard.isLocked()) {
            return;
        }
        if (heardSlots == 0) {
            reception.begin(0);
        }
        readers.get(heard.slot()).read(table, heard.meanNoisePower(), reception.slot(part));
        heardSlots |= 1 << part;
        if (part == 0 && relay != null && experiment.network().turns() == 1) {
            relay.answer(reception);
        }
        if (heardSlots == (1 << experiment.scheme().blocks().size()) - 1) {
            heardSlots = 0;
            if (!decoders.isEmpty()) {
                counter.count(decoders, 0, payloads, 0, timetable.frames());
            }
        }
    }
}
