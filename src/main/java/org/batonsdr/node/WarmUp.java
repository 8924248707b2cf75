package org.batonsdr.node;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.dsp.Kernels;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.SampleWindow;
import org.batonsdr.dsp.Signal;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.modem.Signalling;
import org.batonsdr.phy.BurstReader;
import org.batonsdr.phy.BurstWriter;
import org.batonsdr.phy.Header;
import org.batonsdr.phy.Receiver;
import org.batonsdr.phy.SlotTracker;
import org.batonsdr.scheme.Reception;
import org.batonsdr.scheme.Role;
import org.batonsdr.scheme.Scheme;
import org.batonsdr.scheme.SchemeDecoder;

/**
 * Runs a node's hot loops on made-up bursts before its first slot, so that the JIT compiler has been at them by the time
 * that they must keep up. Once for each kind of burst in a JVM's life.
 */
final class WarmUp implements Receiver.Listener {
    private static final long SAMPLES = 12_000_000;
    private static final long MAX_NANOS = 1_000_000_000;
    private static final Set<Signalling> WARM = new HashSet<>();

    private final ResolvedExperiment setup;
    private final Reception reception;
    private final List<SchemeDecoder> decoders;
    private final BurstReader reader;
    private final SlotTracker tracker;

    private WarmUp(ResolvedExperiment setup, Timetable timetable, Role role) {
        this.setup = setup;
        tracker = timetable.newTracker(timetable.slots().get(0), Role.DESTINATION, 0);
        reader = new BurstReader(tracker, setup.signalling());
        reception = new Reception(setup.scheme(), setup.signalling(), timetable.frames());
        decoders = role == Role.DESTINATION ? setup.newDecoders(reception) : List.of();
    }

    /** Nodes that share a JVM share its compiled code, so the first to come does this for all. */
    static synchronized void once(ResolvedExperiment setup, Timetable timetable, Role role) {
        if (WARM.add(setup.signalling())) {
            new WarmUp(setup, timetable, role).run(timetable);
        }
    }

    private void run(Timetable timetable) {
        BurstWriter writer = new BurstWriter(timetable.slots().get(0).format(), setup.signalling());
        int round = timetable.roundSamples();
        int antennas = timetable.receiveAntennas(Role.DESTINATION);
        Receiver receiver = new Receiver(List.of(tracker), antennas, round, timetable.blockSamples(), this);
        SampleWindow timeline = new SampleWindow(setup.signalling().antennas().transmit(), round, 0);
        BitPlanes payloads = new BitPlanes(setup.scheme().payloadBits(), timetable.frames());
        BitPlanes words = new BitPlanes(setup.scheme().wordBits(), timetable.frames());
        Signal[] samples = Signal.array(antennas, round);
        RandomStream random = new RandomStream(RandomStream.Purpose.CALIBRATION, 1);
        long startNanos = System.nanoTime();
        for (long burst = 0; burst * round < SAMPLES && System.nanoTime() - startNanos < MAX_NANOS; burst++) {
            payloads.fill(random);
            setup.scheme().encode(payloads, words);
            writer.setHeader(Header.of(0, burst, 0, 0));
            writer.setPayload(
                    words.slice(0, setup.scheme().slots().get(0).length()),
                    null,
                    setup.signalling().antennas().firstTable());
            writer.shape(burst * round + 0.5, 1, 0.25, timeline);
            timeline.padTo((burst + 1) * round);
            for (Signal antenna : samples) {
                random.fillNoise(antenna, round, 0.01);
                Kernels.BEST.scaleAdd(timeline.channel(0), 1, 0, antenna, 0, round);
            }
            timeline.release(timeline.end());
            receiver.feed(samples, round);
        }
    }

    @Override
    public void onBurst(SlotTracker heard, boolean damaged) {
        reception.begin(0);
        reader.read(setup.signalling().antennas().firstTable(), heard.meanNoisePower(), reception.slot(0));
        // The decoders of the source's word alone; the others would search in vain for the missing words.
        if (!decoders.isEmpty() && setup.experiment().decoders().get(0).equals(Scheme.DIRECT)) {
            decoders.get(0).decode();
        }
    }

    @Override
    public void onProgress(long tick) {}
}
