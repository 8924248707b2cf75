package org.batonsdr.live.controller;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.ErrorCounts;
import org.batonsdr.live.protocol.wire.LaneReading;
import org.batonsdr.live.protocol.wire.Report;
import org.batonsdr.network.Role;

/**
 * Joins the reports of all listening nodes into one for each round. With the emulator it takes one from each at a time, so the
 * result does not depend on when they came. Radios' streams are not in step, so there the first sink's reports set the pace.
 * Belongs to the controller's thread.
 */
final class ReportMerger {
    private final Timetable timetable;
    private final boolean inStep;
    private final Guesser guesser;
    private final Map<Role, Reporter> reporters = new LinkedHashMap<>();
    private final Reporter pacing;
    /** For each burst number that some node has still to settle, what the others made of it. */
    private final NavigableMap<Long, Map<Role, BurstCounts>> pending = new TreeMap<>();

    private long settledUntil;

    /** Counts a burst for a sink that made nothing of it. */
    interface Guesser {
        void count(Role sink, BurstCounts.Builder burst);
    }

    private static final class Reporter {
        final ArrayDeque<Report> unread = new ArrayDeque<>();
        List<LaneReading> links = List.of();
        Report latest = Report.getDefaultInstance();
        int silentRounds;
    }

    /** {@code others} are the nodes that report though no flow ends at them. */
    ReportMerger(Timetable timetable, Collection<Role> others, boolean inStep, Guesser guesser) {
        this.timetable = timetable;
        this.inStep = inStep;
        this.guesser = guesser;
        Stream.concat(timetable.network().sinks().stream(), others.stream())
                .forEach(node -> reporters.putIfAbsent(node, new Reporter()));
        reporters.forEach((node, reporter) -> reporter.links = timetable.sendersTo(node).stream()
                .map(sender -> LaneReading.newBuilder()
                        .setSender(sender.name())
                        .setReceiver(node.name())
                        .build())
                .toList());
        pacing = reporters.values().iterator().next();
    }

    void add(Role node, Report report) {
        Reporter reporter = reporters.get(node);
        if (reporter != null) {
            reporter.unread.add(report);
            reporter.silentRounds = 0;
            reporters.values().forEach(other -> other.silentRounds += reporter.equals(pacing) ? 1 : 0);
        }
    }

    /**
     * The next round's report, if it is complete. On radios there is none while a host stands still, lest that pass for a dead link.
     *
     * @param stalledAt the number of the round that the owner has been granted and has not begun, if there is one
     */
    Optional<Report> poll(long stalledAt) {
        boolean ready = inStep
                ? reporters.values().stream().noneMatch(reporter -> reporter.unread.isEmpty())
                : !pacing.unread.isEmpty()
                        && pacing.unread.getLast().getHeardUntil() - timetable.longestDelayRounds() - 2 <= stalledAt
                        && reporters.values().stream()
                                .allMatch(reporter -> reporter.silentRounds <= 2 * timetable.windowRounds());
        if (!ready) {
            return Optional.empty();
        }
        Report.Builder merged = Report.newBuilder();
        reporters.forEach((node, reporter) -> {
            for (int taken = inStep ? 1 : reporter.unread.size(); taken > 0; taken--) {
                take(node, reporter, merged);
            }
            merged.setHeardUntil(Math.max(merged.getHeardUntil(), reporter.latest.getHeardUntil()));
            merged.setLocked(merged.getLocked() || (isSink(node) && reporter.latest.getLocked()));
        });
        while (!pending.isEmpty() && isSettled(pending.firstKey())) {
            Map.Entry<Long, Map<Role, BurstCounts>> burst = pending.pollFirstEntry();
            if (burst.getValue().keySet().stream().anyMatch(this::isSink)) {
                merged.addBursts(join(burst.getKey(), burst.getValue()));
                settledUntil = burst.getKey() + 1;
            }
        }
        return Optional.of(merged.setSettledUntil(settledUntil).build());
    }

    private void take(Role node, Reporter reporter, Report.Builder merged) {
        Report report = reporter.unread.removeFirst();
        reporter.latest = report;
        merged.addAllSlipped(report.getSlippedList())
                .addAllPlacements(report.getPlacementsList())
                .addAllFresh(report.getFreshList());
        for (BurstCounts burst : report.getBurstsList()) {
            if (burst.getBurst() >= settledUntil) {
                pending.computeIfAbsent(burst.getBurst(), unused -> new TreeMap<>())
                        .put(node, burst);
            }
        }
    }

    private boolean isSink(Role node) {
        return timetable.network().sinks().contains(node);
    }

    /** A node that has found no grid has nothing to say of a burst. */
    private boolean isSettled(long number) {
        return reporters.values().stream()
                .allMatch(reporter -> !reporter.latest.getLocked() || reporter.latest.getSettledUntil() > number);
    }

    private BurstCounts join(long number, Map<Role, BurstCounts> pieces) {
        BurstCounts.Builder joined = BurstCounts.newBuilder().setBurst(number);
        boolean onlyCollided = true;
        for (Map.Entry<Role, Reporter> node : reporters.entrySet()) {
            BurstCounts piece = pieces.get(node.getKey());
            if (piece == null) {
                BurstCounts.Builder deaf =
                        BurstCounts.newBuilder().setBurst(number).addAllErased(node.getValue().links);
                if (isSink(node.getKey())) {
                    guesser.count(node.getKey(), deaf);
                }
                piece = deaf.build();
            }
            onlyCollided &= !piece.getDropped() || piece.getCollided();
            joined.setDropped(joined.getDropped() || piece.getDropped())
                    .setUnheard(joined.getUnheard() || piece.getUnheard())
                    .addAllLanes(piece.getLanesList())
                    .addAllErased(piece.getErasedList())
                    .setData(joined.getData().concat(piece.getData()));
            addCounts(piece, joined);
        }
        return joined.setCollided(joined.getDropped() && onlyCollided).build();
    }

    private static void addCounts(BurstCounts piece, BurstCounts.Builder joined) {
        if (joined.getCountsCount() != piece.getCountsCount()) {
            joined.addAllCounts(piece.getCountsList());
            return;
        }
        for (int i = 0; i < piece.getCountsCount(); i++) {
            ErrorCounts more = piece.getCounts(i);
            ErrorCounts.Builder sum = joined.getCountsBuilder(i);
            sum.setFrames(sum.getFrames() + more.getFrames())
                    .setFrameErrors(sum.getFrameErrors() + more.getFrameErrors())
                    .setBits(sum.getBits() + more.getBits())
                    .setBitErrors(sum.getBitErrors() + more.getBitErrors());
        }
    }
}
