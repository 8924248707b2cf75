package org.batonsdr.bench;

import java.util.List;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.Signal;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.network.Role;
import org.batonsdr.testing.Fixtures;
import org.batonsdr.testing.Workloads.Workload;
import org.batonsdr.waveform.Receiver;
import org.batonsdr.waveform.SlotTracker;

/** A receiver that hears only noise, and so searches every sample for a preamble. */
final class SearchingReceiver implements Receiver.Listener {
    private static final int ROUNDS = 20;

    private SearchingReceiver() {}

    static Workload workload() {
        Timetable timetable = new Timetable(
                Fixtures.setup("scheme={kind: direct, source: 'rs(15,11)'}", "decoders=[direct]", "modulation=qpsk"));
        int round = timetable.roundSamples();
        RandomStream random = new RandomStream(RandomStream.Purpose.NOISE, 1);
        Signal[][] air = Signal.matrix(ROUNDS, 1, round);
        for (Signal[] samples : air) {
            random.fillNoise(samples[0], round, 0.001);
        }
        SlotTracker tracker = timetable.newTracker(timetable.slots().get(0), Role.DESTINATION, 0);
        Receiver receiver = new Receiver(List.of(tracker), 1, round, timetable.blockSamples(), new SearchingReceiver());
        return new Workload(
                () -> {
                    for (Signal[] samples : air) {
                        receiver.feed(samples, round);
                    }
                },
                (long) ROUNDS * round);
    }

    @Override
    public void onBurst(SlotTracker tracker, boolean damaged) {
        throw new IllegalStateException("the receiver locked on noise, so it no longer searches");
    }

    @Override
    public void onProgress(long tick) {}
}
