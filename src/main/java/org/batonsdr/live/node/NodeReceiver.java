package org.batonsdr.live.node;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.batonsdr.Text;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.PlanBook;
import org.batonsdr.live.protocol.SessionContext;
import org.batonsdr.network.Role;
import org.batonsdr.waveform.BurstReader;
import org.batonsdr.waveform.Receiver;
import org.batonsdr.waveform.SlotTracker;
import org.jspecify.annotations.Nullable;

/** A node's receiver with all that hangs on it: a tracker and a reader for each slot that the node listens to. */
final class NodeReceiver implements Receiver.Listener {
    /** What the node does with what it hears. */
    interface Handler {
        /** A burst of this session has come. {@code reader} can demodulate it until this returns. */
        void onBurst(
                Timetable.TimeSlot slot,
                SlotTracker tracker,
                BurstReader reader,
                PlanBook.Entry entry,
                boolean damaged);

        default void onProgress(long tick) {}
    }

    private static final int FINDINGS_ROUNDS = 8;

    final Receiver receiver;

    private final SessionContext context;
    private final Timetable timetable;
    private final PlanBook plans;
    private final Telemetry telemetry;
    private final @Nullable Recording recording;
    private final Handler handler;
    private final Map<Integer, SlotTracker> trackers = new TreeMap<>();
    private final Map<Integer, BurstReader> readers = new TreeMap<>();
    private boolean hasLocked;
    private long nextFindingsTick;

    NodeReceiver(NodeContext node, @Nullable Recording recording, Function<NodeReceiver, Handler> handlers) {
        Role role = node.role();
        context = node.session();
        timetable = node.timetable();
        telemetry = node.telemetry();
        this.recording = recording;
        plans = context.plans();
        for (Timetable.TimeSlot slot : timetable.heardBy(role)) {
            SlotTracker tracker =
                    timetable.newTracker(slot, role, context.prepare().getFirstBurst());
            trackers.put(slot.index(), tracker);
            readers.put(
                    slot.index(), new BurstReader(tracker, plans.experiment().signalling()));
        }
        receiver = new Receiver(
                List.copyOf(trackers.values()),
                timetable.receiveAntennas(role),
                timetable.roundSamples(),
                timetable.blockSamples(),
                this);
        handler = handlers.apply(this);
    }

    /** Whether any slot has ever had a lock. */
    boolean hasLocked() {
        return hasLocked;
    }

    SlotTracker tracker(int slot) {
        return requireNonNull(trackers.get(slot));
    }

    @Override
    public void onBurst(SlotTracker tracker, boolean damaged) {
        Timetable.TimeSlot slot = timetable.slots().get(tracker.slot());
        BurstReader reader = requireNonNull(readers.get(tracker.slot()));
        PlanBook.Entry entry = plans.at(tracker.number());
        PlanBook.Entry previous = plans.at(tracker.number() - 1);
        hasLocked |= tracker.isLocked();
        if (entry != null) {
            handler.onBurst(slot, tracker, reader, entry, damaged);
            if (previous != null
                    && previous.plan().getLevelEpoch() != entry.plan().getLevelEpoch()) {
                tracker.forgetLevels();
                telemetry.forgetLevel(tracker.slot());
            }
        }
        telemetry.onBurst(tracker, reader, receiver);
        if (recording != null) {
            recording.annotate(tracker, slot);
        }
    }

    @Override
    public void onProgress(long tick) {
        if (tick >= nextFindingsTick) {
            nextFindingsTick += (long) FINDINGS_ROUNDS * timetable.roundSamples();
            receiver.findings(timetable.sampleRate())
                    .forEach(finding -> context.warn(Text.label(finding.cause()), finding.message()));
        }
        handler.onProgress(tick);
    }
}
