package org.batonsdr.live.controller;

import java.util.ArrayDeque;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.wire.Report;
import org.batonsdr.network.Role;

/**
 * On radios, holds the destination's reports back until the other hosts have had their say on those bursts: a radio's
 * async event may lag, and a relay learns of its own slip only once it has found the source again. Belongs to the
 * controller's thread.
 */
final class ReportQueue {

    private final int least;
    /** A relay that has not found the source by then has lost it, and says no more. */
    private final int most;

    private final ArrayDeque<Report> reports = new ArrayDeque<>();
    private final Map<Role, Long> vouchedUntil = new TreeMap<>();

    ReportQueue(Timetable timetable, double lagSeconds) {
        least = (int) Math.ceil(lagSeconds / timetable.roundSeconds());
        most = least + timetable.maxCoast();
    }

    void vouch(Role node, long untilBurst) {
        vouchedUntil.put(node, untilBurst);
    }

    /** Takes in a report, and hands on those whose time has come. */
    void add(Report report, Consumer<Report> taker) {
        reports.add(report);
        while (reports.size() > most || (reports.size() > least && isVouchedFor(reports.getFirst()))) {
            taker.accept(reports.removeFirst());
        }
    }

    private boolean isVouchedFor(Report report) {
        return vouchedUntil.values().stream().allMatch(until -> until >= report.getSettledUntil());
    }
}
