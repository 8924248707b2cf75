package org.batonsdr.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.LinearMap;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.channel.Fading;
import org.batonsdr.channel.ModelLink;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.Decoding;
import org.batonsdr.code.HadamardDecoder;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.ReedSolomonCode;
import org.batonsdr.code.SoftSearch;
import org.batonsdr.dsp.Kernels;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.SampleWindow;
import org.batonsdr.dsp.Signal;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.modem.Antennas;
import org.batonsdr.modem.Modulation;
import org.batonsdr.modem.Signalling;
import org.batonsdr.modem.SoftBits;
import org.batonsdr.network.Role;
import org.batonsdr.simulation.Batch;
import org.batonsdr.simulation.BatchSimulator;
import org.batonsdr.waveform.BurstReader;
import org.batonsdr.waveform.BurstWriter;
import org.batonsdr.waveform.Header;
import org.batonsdr.waveform.Receiver;
import org.batonsdr.waveform.SlotTracker;

/** The steady-state work that the benchmarks time, and that a test watches for allocation. */
public final class Workloads {
    /** Something to run again and again, and how many words, frames or samples one run is. */
    public record Workload(Runnable step, long items) {}

    private static final int FRAMES = 1024;

    private Workloads() {}

    /** Decodes 4,096 random words with t symbol errors each, having checked that they come out right. */
    public static Workload reedSolomon(int n, int k) {
        LinearCode code = new ReedSolomonCode(n, k);
        RandomStream random = new RandomStream(RandomStream.Purpose.NOISE, 1);
        Decoder decoder = code.newDecoder(Decoding.ALGEBRAIC, FRAMES);
        BitPlanes sent = new BitPlanes(code.messageBits(), FRAMES);
        BitPlanes decoded = new BitPlanes(code.messageBits(), FRAMES);
        SoftPlanes[] pool = new SoftPlanes[4];
        for (int batch = 0; batch < pool.length; batch++) {
            pool[batch] = new SoftPlanes(code.wordBits(), FRAMES);
            sent.fill(random);
            code.encode(sent, pool[batch].hard());
            for (int frame = 0; frame < FRAMES; frame++) {
                for (int position : random.subset(n, (n - k) / 2)) {
                    for (int value = 1 + random.nextInt(n); value != 0; value &= value - 1) {
                        pool[batch]
                                .hard()
                                .flip(position * code.symbolBits() + Integer.numberOfTrailingZeros(value), frame);
                    }
                }
            }
            decoder.decode(pool[batch], decoded);
            for (int bit = 0; bit < sent.length(); bit++) {
                assertThat(decoded.plane(bit)).isEqualTo(sent.plane(bit));
            }
        }
        return new Workload(
                () -> {
                    for (SoftPlanes received : pool) {
                        decoder.decode(received, decoded);
                    }
                },
                (long) pool.length * FRAMES);
    }

    /** One code on one link: 16-QAM, fast fading, Eb/N0 10 dB, hard decisions. */
    public static ResolvedExperiment chainSetup(String code) {
        return Fixtures.setup(
                "scheme={kind: direct, source: '" + code + "'}",
                "decoders=[direct]",
                "modulation=16qam",
                "channel={fading: fast, snr_db: 10, snr_is: ebn0}");
    }

    /** Simulates one batch after another, from payload to counts. */
    public static Workload simulation(ResolvedExperiment setup) {
        BatchSimulator simulator = new BatchSimulator(setup);
        Iterator<Batch> batches = Batch.range(setup, setup.channel().snrDb().get(0), 0, Long.MAX_VALUE)
                .iterator();
        return new Workload(() -> simulator.run(batches.next()), Batch.size(setup));
    }

    /** One receiver, from noisy QPSK samples to ratios. The bursts are numbered, so each run starts a new receiver. */
    public static Workload receiver(int rounds) {
        ResolvedExperiment setup =
                Fixtures.setup("scheme={kind: direct, source: 'rs(15,11)'}", "decoders=[direct]", "modulation=qpsk");
        Timetable timetable = new Timetable(setup);
        Timetable.TimeSlot slot = timetable.slots().get(0);
        int round = timetable.roundSamples();
        int[] table = setup.signalling().antennas().firstTable();
        BurstWriter writer = new BurstWriter(slot.format(), setup.signalling());
        SampleWindow timeline = new SampleWindow(1, round, 0);
        BitPlanes words = new BitPlanes(setup.scheme().wordBits(), timetable.frames());
        RandomStream random = new RandomStream(RandomStream.Purpose.NOISE, 1);
        Signal[][] air = Signal.matrix(rounds, 1, round);
        for (int burst = 0; burst < rounds; burst++) {
            words.fill(random);
            writer.setHeader(Header.of(0, burst, 0, 0));
            writer.setPayload(words, null, table);
            writer.shape((long) burst * round + 0.5, 1, 0.25, timeline);
            timeline.padTo((burst + 1L) * round);
            random.fillNoise(air[burst][0], round, 0.001);
            Kernels.BEST.scaleAdd(timeline.channel(0), 1, 0, air[burst][0], 0, round);
            timeline.release(timeline.end());
        }
        SoftBits heard = new SoftBits(new SoftPlanes(words.length(), words.frames()));
        return new Workload(
                () -> {
                    SlotTracker tracker = timetable.newTracker(slot, Role.DESTINATION, 0);
                    BurstReader reader = new BurstReader(tracker, setup.signalling());
                    AtomicInteger read = new AtomicInteger();
                    Receiver receiver =
                            new Receiver(List.of(tracker), 1, round, timetable.blockSamples(), new Receiver.Listener() {
                                @Override
                                public void onBurst(SlotTracker from, boolean damaged) {
                                    reader.read(table, from.meanNoisePower(), heard);
                                    read.incrementAndGet();
                                }

                                @Override
                                public void onProgress(long tick) {}
                            });
                    for (Signal[] samples : air) {
                        receiver.feed(samples, round);
                    }
                    assertThat(read.get()).isGreaterThan(rounds - 4);
                },
                (long) rounds * round);
    }

    /** Soft ML decoding of tdcg-m2's joint code near FER 1e-3: Baton's search or, having checked that they agree, the transform. */
    public static Workload joint(boolean transform) {
        BitMatrix generator = Fixtures.preset("tdcg-m2").scheme().generator();
        RandomStream random = new RandomStream(RandomStream.Purpose.NOISE, 1);
        ModelLink link = new ModelLink(
                new Signalling(Modulation.BPSK, Antennas.SINGLE), 1, new Fading(Fading.Speed.FAST, 0), FRAMES);
        BitPlanes messages = new BitPlanes(generator.rows(), FRAMES);
        BitPlanes words = new BitPlanes(generator.columns(), FRAMES);
        SoftBits heard = new SoftBits(new SoftPlanes(generator.columns(), FRAMES));
        messages.fill(random);
        new LinearMap(generator).apply(messages, words);
        link.setEsn0Db(4.5);
        link.carry(words, null, heard, random);
        Decoder search = new SoftSearch("joint", generator).newDecoder(FRAMES);
        search.decode(heard.bits(), messages);
        int[] decided = BitPlanes.newValues(FRAMES);
        messages.gather(0, generator.rows(), decided);
        HadamardDecoder oracle = new HadamardDecoder(generator);
        float[] llrs = new float[generator.columns()];
        int[] transformed = BitPlanes.newValues(FRAMES);
        Runnable plain = () -> {
            for (int frame = 0; frame < FRAMES; frame++) {
                heard.bits().getWord(frame, llrs);
                transformed[frame] = oracle.decode(llrs);
            }
        };
        plain.run();
        assertThat(decided).isEqualTo(transformed);
        return new Workload(transform ? plain : () -> search.decode(heard.bits(), messages), FRAMES);
    }
}
