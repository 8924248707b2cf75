package org.batonsdr.live.node;

import java.util.List;
import org.batonsdr.dsp.Signal;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.recording.InterpretationSearch;
import org.batonsdr.live.recording.Playback;
import org.batonsdr.network.Role;
import org.batonsdr.waveform.BurstFormat;
import org.batonsdr.waveform.Receiver;
import org.batonsdr.waveform.SlotTracker;

/** Listens to a few rounds of a recording, only to tell whether its bursts can be heard, and how well. */
final class TrialReceiver implements Receiver.Listener {
    private static final int ROUNDS = 10;

    private int bursts;
    private double signal;
    private double noise;
    private double carrier;

    private TrialReceiver() {}

    /** A recording that a node made itself is {@code live}: it must be heard as the node heard it. */
    static InterpretationSearch search(Timetable timetable, Role role, double carrierHz, boolean live) {
        double symbolRate = timetable.sampleRate() / BurstFormat.SAMPLES_PER_SYMBOL;
        long ticks = (long) ROUNDS * timetable.roundSamples() + timetable.blockSamples();
        return new InterpretationSearch(
                timetable.sampleRate(),
                symbolRate,
                carrierHz,
                live,
                ticks,
                playback -> new TrialReceiver().listen(playback, timetable, role, ticks));
    }

    private InterpretationSearch.Heard listen(Playback playback, Timetable timetable, Role role, long ticks) {
        List<SlotTracker> trackers = timetable.heardBy(role).stream()
                .map(slot -> timetable.newTracker(slot, role, 0))
                .toList();
        int antennas = timetable.receiveAntennas(role);
        Receiver receiver = new Receiver(trackers, antennas, timetable.roundSamples(), timetable.blockSamples(), this);
        Signal[] block = Signal.array(antennas, timetable.blockSamples());
        while (receiver.tick() < ticks) {
            int count = playback.read(block, block[0].length());
            if (count == 0) {
                break;
            }
            receiver.feed(block, count);
        }
        return new InterpretationSearch.Heard(bursts, signal / noise, carrier * timetable.sampleRate());
    }

    @Override
    public void onBurst(SlotTracker tracker, boolean damaged) {
        if (tracker.isConfirmed()) {
            bursts++;
            carrier = tracker.carrierOffset();
            signal += tracker.signalPower();
            noise += tracker.noisePower();
        }
    }
}
