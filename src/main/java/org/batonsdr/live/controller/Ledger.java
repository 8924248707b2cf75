package org.batonsdr.live.controller;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.batonsdr.live.protocol.PlanBook;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.BurstRange;
import org.batonsdr.live.protocol.wire.Forwarded;
import org.batonsdr.live.protocol.wire.Loss;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.live.protocol.wire.Report;
import org.batonsdr.live.protocol.wire.Sent;
import org.batonsdr.network.Role;
import org.batonsdr.results.StopReason;
import org.jspecify.annotations.Nullable;

/**
 * Accounts for every burst of a session exactly once, in order: its counted frames go to their point as decoded, missed or dropped.
 * Belongs to the controller's thread.
 */
final class Ledger {
    private static final int MAX_LOSSES = 1 << 16;
    /** A lock that a host has broken takes this long to find again, and until then an erasure is still that host's doing. */
    private static final int ROUNDS_TO_LOCK = 6;

    /** Told of each burst of real data that is counted, with the number of its first frame in the point. */
    interface DataSink {
        void accept(long firstFrame, int frames, ByteString data);
    }

    private record Entry(Plan plan, LivePoint point) {}

    private final int framesPerRound;
    private final boolean stopsExactly;
    private final DataSink dataSink;
    private final SentAudit audit = new SentAudit();
    private final NavigableMap<Long, Entry> plans = new TreeMap<>();
    private final Set<Long> lost = new HashSet<>();
    private final Set<Long> suspected = new HashSet<>();
    private final Set<Long> heard = new HashSet<>();
    private final Map<Long, Map<Role, List<Forwarded>>> forwarded = new HashMap<>();
    private long relockedFrom;
    /** How many slots were erased in the last burst that counted. */
    private int erasedBefore;

    private long settledUntil;
    private long end = Long.MAX_VALUE;

    /** If it {@code stopsExactly}, it takes no burst after the one with which a point's stop rule is met. */
    Ledger(long firstBurst, int framesPerRound, boolean stopsExactly, DataSink dataSink) {
        settledUntil = firstBurst;
        this.framesPerRound = framesPerRound;
        this.stopsExactly = stopsExactly;
        this.dataSink = dataSink;
    }

    void add(Plan plan, LivePoint point) {
        plans.put(plan.getFirstBurst(), new Entry(plan, point));
    }

    /** Every burst below this number has been accounted for. */
    long settledUntil() {
        return settledUntil;
    }

    /** Takes no burst from this number on. */
    void stopAt(long burst) {
        end = burst;
    }

    void onSent(Sent sent) {
        audit.onSent(sent);
    }

    /** How far the owner has come, of the bursts below {@code granted}. */
    long sentUntil(long granted) {
        return audit.sentUntil(granted);
    }

    /** Counts a burst's frames for a sink that has found no grid, and so can only guess them. */
    void guess(Role sink, BurstCounts.Builder burst) {
        Map.Entry<Long, Entry> found = plans.floorEntry(burst.getBurst());
        int planned =
                found == null ? 0 : PlanBook.countedFrames(found.getValue().plan(), burst.getBurst(), framesPerRound);
        if (found != null && planned > 0) {
            PointTally tally = found.getValue().point().tally(found.getValue().plan());
            tally.guess(sink, found.getValue().plan(), tally.framesOf(planned), burst);
        }
    }

    void onForwarded(Role relay, Forwarded note) {
        if (note.getBurst() >= settledUntil && forwarded.size() < MAX_LOSSES) {
            forwarded
                    .computeIfAbsent(note.getBurst(), unused -> new TreeMap<>())
                    .computeIfAbsent(relay, unused -> new ArrayList<>())
                    .add(note);
        }
    }

    /** Notes that a host lost a burst. Whatever the destination made of it is then not counted. */
    void lose(Loss loss) {
        note(loss.getSuspected() ? suspected : lost, loss.getBurst());
    }

    private void note(Set<Long> bursts, long burst) {
        if (burst >= settledUntil && bursts.size() < MAX_LOSSES) {
            bursts.add(burst);
        }
    }

    /** Takes from a report, as soon as it comes, what bears on bursts in the reports before it. */
    void preview(Report report) {
        for (BurstRange range : report.getSlippedList()) {
            LongStream.range(range.getFirst(), range.getUntil())
                    .limit(MAX_LOSSES)
                    .forEach(burst -> note(lost, burst));
        }
        report.getBurstsList().stream()
                .filter(burst -> !burst.getUnheard())
                .forEach(burst -> note(heard, burst.getBurst()));
    }

    /** Takes in a report, but nothing of bursts from {@code granted} on, which were never sent. */
    void settle(Report report, long granted) {
        for (BurstCounts burst : report.getBurstsList()) {
            if (burst.getBurst() >= settledUntil && burst.getBurst() < granted) {
                writeOff(burst.getBurst());
                if (settledUntil < end) {
                    settleNext(burst, false);
                }
            }
        }
    }

    /** Accounts for the bursts below {@code until} that have no report: as missed, unless a host has lost them. */
    void writeOff(long until) {
        while (settledUntil < Math.min(until, end)) {
            settleNext(null, false);
        }
    }

    /** After a break, drops the bursts that were on their way: those that the source has sent, of the ones granted. */
    void dropTheRest(long granted) {
        while (settledUntil < Math.min(audit.sentUntil(granted), end)) {
            settleNext(null, true);
        }
    }

    /** Whether a burst was lost, or is a suspect that went unheard, like all from it to one that was lost. */
    boolean isLost(long burst) {
        long next = burst;
        while (!lost.contains(next) && suspected.contains(next) && !heard.contains(next)) {
            next++;
        }
        return lost.contains(next);
    }

    private void settleNext(@Nullable BurstCounts burst, boolean hostsToBlame) {
        long number = settledUntil++;
        boolean dropped = hostsToBlame || isLost(number) || (burst != null && burst.getDropped());
        relockedFrom = dropped ? number + 1 + ROUNDS_TO_LOCK : relockedFrom;
        dropped |= number < relockedFrom && burst != null && burst.getErasedCount() > erasedBefore;
        erasedBefore = dropped || burst == null ? erasedBefore : burst.getErasedCount();
        lost.remove(number);
        suspected.remove(number);
        heard.remove(number);
        Map<Role, List<Forwarded>> notes = Objects.requireNonNullElse(forwarded.remove(number), Map.of());
        Map.Entry<Long, Entry> found = plans.floorEntry(number);
        if (found == null) {
            return;
        }
        plans.headMap(found.getKey()).clear();
        Plan plan = found.getValue().plan();
        LivePoint point = found.getValue().point();
        PointTally tally = point.tally(plan);
        int planned = PlanBook.countedFrames(plan, number, framesPerRound);
        int frames = tally.framesOf(planned);
        long firstFrame = plan.getFramesBefore() + (number - plan.getCountedFrom()) * framesPerRound;
        if (frames > 0 && !point.claim(firstFrame, planned)) {
            return;
        }
        audit.onBooked(number, tally, frames);
        if (frames == 0) {
            return;
        }
        if (dropped || (burst != null && !tally.fits(burst, frames))) {
            tally.drop(frames);
        } else if (burst == null) {
            tally.miss(frames);
        } else {
            point.count(tally, burst, notes);
            dataSink.accept(firstFrame, frames, burst.getData());
        }
        point.logRound(tally, firstFrame / framesPerRound, burst, notes);
        if (stopsExactly && point.verdict() != StopReason.RUNNING) {
            end = settledUntil;
        }
    }
}
