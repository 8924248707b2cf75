package org.batonsdr.live.node;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.batonsdr.Text;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.PlanBook;
import org.batonsdr.live.protocol.SessionContext;
import org.batonsdr.network.Role;
import org.batonsdr.waveform.Receiver;
import org.batonsdr.waveform.SlotTracker;
import org.jspecify.annotations.Nullable;

/** A node's receiver with all that hangs on it: the slots that it listens to, and the grid that they give. Not thread-safe. */
final class NodeReceiver implements Receiver.Listener {
    /** What the node does with what it hears. */
    interface Handler {
        /** A burst of this session has come under a lock. It can be demodulated until this returns. */
        void onBurst(HeardSlot heard, PlanBook.Entry entry);

        /** All samples before this tick have been dealt with. */
        void onProgress(long tick);
    }

    private static final int FINDINGS_ROUNDS = 8;

    final Receiver receiver;
    final RoundGrid grid;
    final List<HeardSlot> slots;

    private final SessionContext context;
    private final Timetable timetable;
    private final PlanBook plans;
    private final Telemetry telemetry;
    private final @Nullable Recording recording;
    private final List<Handler> handlers = new ArrayList<>();
    private final Map<Integer, HeardSlot> byIndex = new HashMap<>();
    private long nextFindingsTick;

    NodeReceiver(NodeContext node, @Nullable Recording recording) {
        Role role = node.role();
        context = node.session();
        timetable = node.timetable();
        telemetry = node.telemetry();
        this.recording = recording;
        plans = context.plans();
        grid = new RoundGrid(timetable);
        slots = timetable.heardBy(role).stream()
                .map(slot ->
                        new HeardSlot(timetable, slot, role, context.prepare().getFirstBurst()))
                .toList();
        slots.forEach(heard -> byIndex.put(heard.slot.index(), heard));
        slots.stream().filter(heard -> !heard.slot.isSteady()).forEach(this::guide);
        receiver = new Receiver(
                slots.stream().map(heard -> heard.tracker).toList(),
                timetable.receiveAntennas(role),
                timetable.roundSamples(),
                timetable.blockSamples(),
                this);
    }

    private void guide(HeardSlot heard) {
        Timetable.TimeSlot beacon = timetable.sentBy(heard.slot.sender()).get(0);
        heard.tracker.guideBy(
                requireNonNull(byIndex.get(beacon.index())).tracker,
                timetable.dueSamples(heard.slot) - timetable.dueSamples(beacon),
                number -> Optional.ofNullable(plans.at(number))
                        .filter(entry -> heard.slot.isIn(entry.plan().getMode()))
                        .isPresent());
    }

    /** Handlers are told in the order that they were added. */
    void add(Handler handler) {
        handlers.add(handler);
    }

    @Override
    public void onBurst(SlotTracker tracker, boolean damaged) {
        HeardSlot heard = requireNonNull(byIndex.get(tracker.slot()));
        PlanBook.Entry entry = plans.at(tracker.number());
        PlanBook.Entry previous = plans.at(tracker.number() - 1);
        if (entry != null && tracker.isLocked()) {
            heard.update(entry.plan(), damaged);
            grid.observe(heard);
            if (hasSlipped(heard, entry)) {
                telemetry.slip();
            }
            handlers.forEach(handler -> handler.onBurst(heard, entry));
        }
        if (entry != null
                && previous != null
                && previous.plan().getLevelEpoch() != entry.plan().getLevelEpoch()) {
            slots.stream()
                    .filter(other -> other.equals(heard)
                            || (!other.slot.isSteady() && other.slot.sender().equals(heard.slot.sender())))
                    .forEach(other -> other.tracker.forgetLevels());
            telemetry.forgetLevel(tracker.slot());
        }
        telemetry.onBurst(tracker, heard.reader, receiver);
        if (recording != null) {
            recording.annotate(tracker, heard.slot);
        }
    }

    /** Whether a host has moved a burst off its grid, and no plan. */
    boolean hasSlipped(HeardSlot heard, PlanBook.Entry entry) {
        SlipDetector.Slip slip = heard.slip();
        PlanBook.Entry before = slip == null ? null : plans.at(slip.firstBurst());
        return slip != null
                && (before == null
                        || timetable.senders().stream()
                                .allMatch(sender -> before.sender(sender).getShiftSamples()
                                        == entry.sender(sender).getShiftSamples()));
    }

    @Override
    public void onProgress(long tick) {
        if (tick >= nextFindingsTick) {
            nextFindingsTick += (long) FINDINGS_ROUNDS * timetable.roundSamples();
            receiver.findings(timetable.sampleRate())
                    .forEach(finding -> context.warn(Text.label(finding.cause()), finding.message()));
        }
        for (int i = 0; i < handlers.size(); i++) {
            handlers.get(i).onProgress(tick);
        }
    }
}
