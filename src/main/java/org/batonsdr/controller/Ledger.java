package org.batonsdr.controller;

import com.google.protobuf.ByteString;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.batonsdr.protocol.PlanBook;
import org.batonsdr.protocol.wire.BurstCounts;
import org.batonsdr.protocol.wire.Plan;
import org.batonsdr.protocol.wire.Report;
import org.jspecify.annotations.Nullable;

/**
 * Accounts for every burst exactly once, in order: its counted frames go to their point as decoded, missed or dropped.
 * Belongs to the controller's thread.
 */
final class Ledger {
    private static final int MAX_LOSSES = 1 << 16;

    /** Told of each burst of real data that is counted, with the number of its first frame in the point. */
    interface DataSink {
        void accept(long firstFrame, int frames, ByteString data);
    }

    private record Entry(Plan plan, LivePoint point) {}

    private final int framesPerRound;
    private final DataSink dataSink;
    private final NavigableMap<Long, Entry> plans = new TreeMap<>();
    private final TreeSet<Long> lost = new TreeSet<>();
    private long settledUntil;

    Ledger(long firstBurst, int framesPerRound, DataSink dataSink) {
        settledUntil = firstBurst;
        this.framesPerRound = framesPerRound;
        this.dataSink = dataSink;
    }

    void add(Plan plan, LivePoint point) {
        plans.put(plan.getFirstBurst(), new Entry(plan, point));
    }

    /** Every burst below this number has been accounted for. */
    long settledUntil() {
        return settledUntil;
    }

    /** Notes that a host lost a burst. Whatever the destination made of it is then not counted. */
    void lose(long burst) {
        if (burst >= settledUntil && lost.size() < MAX_LOSSES) {
            lost.add(burst);
        }
    }

    /** Takes in a report, but nothing of bursts from {@code granted} on, which were never sent. */
    void settle(Report report, long granted) {
        for (BurstCounts burst : report.getBurstsList()) {
            if (burst.getBurst() >= settledUntil && burst.getBurst() < granted) {
                writeOff(burst.getBurst(), false);
                settleNext(burst, false);
            }
        }
    }

    /** Accounts for the bursts below {@code until} that have no report: as dropped if the hosts are to blame, else as missed. */
    void writeOff(long until, boolean hostsToBlame) {
        while (settledUntil < until) {
            settleNext(null, hostsToBlame);
        }
    }

    /** Passes over the bursts below {@code until} as if they had never been sent. */
    void forget(long until) {
        settledUntil = Math.max(settledUntil, until);
        lost.headSet(settledUntil).clear();
    }

    private void settleNext(@Nullable BurstCounts burst, boolean hostsToBlame) {
        long number = settledUntil++;
        boolean dropped = lost.remove(number) || hostsToBlame || (burst != null && burst.getDropped());
        Map.Entry<Long, Entry> found = plans.floorEntry(number);
        if (found == null) {
            return;
        }
        plans.headMap(found.getKey()).clear();
        Plan plan = found.getValue().plan();
        LivePoint point = found.getValue().point();
        int frames = PlanBook.countedFrames(plan, number, framesPerRound);
        if (frames == 0) {
            return;
        }
        if (dropped || (burst != null && !point.fits(burst, frames))) {
            point.drop(frames);
        } else if (burst == null) {
            point.miss(frames);
        } else {
            point.count(burst);
            dataSink.accept(
                    plan.getFramesBefore() + (number - plan.getCountedFrom()) * framesPerRound,
                    frames,
                    burst.getData());
        }
    }
}
