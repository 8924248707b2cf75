package org.batonsdr.live.controller;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.wire.DatagramTally;
import org.batonsdr.results.TrafficCounts;

/** Joins what both ends of each flow say of its datagrams, round by round. Belongs to the controller's thread. */
final class TrafficLedger {
    private static final double STRETCH_SECONDS = 0.2;

    private final Timetable timetable;
    private final Warnings warnings;
    private final NavigableMap<Long, List<DatagramTally>> unsettled = new TreeMap<>();
    private final Map<String, Account> accounts = new TreeMap<>();
    private BiConsumer<TrafficCounts, List<Float>> sink = (stretch, delays) -> {};

    private final class Account {
        private final DurationHistogram allDelays = new DurationHistogram();
        private List<Float> delays = new ArrayList<>();
        private TrafficCounts total;
        private TrafficCounts stretch;

        Account(TrafficCounts earlier) {
            total = earlier;
            stretch = TrafficCounts.none(earlier.flow());
        }

        void add(DatagramTally told) {
            stretch = stretch.plus(new TrafficCounts(
                    told.getFlow(),
                    told.getAtSource() ? timetable.roundSeconds() : 0,
                    told.getOffered(),
                    told.getDropped(),
                    told.getSent(),
                    told.getDelivered(),
                    told.getRefused(),
                    told.getDeliveredBytes(),
                    told.getAtSource() ? told.getQueuedBytes() : stretch.queuedBytes(),
                    Double.NaN,
                    Double.NaN));
            for (float delay : told.getDelaySecondsList()) {
                if (delay > 0) {
                    delays.add(delay);
                    allDelays.add(delay);
                } else {
                    warnings.warn(
                            "clocks",
                            "a datagram seemed to arrive before it came in, so the hosts' clocks differ and all delays are off; synchronise them by NTP or PTP");
                }
            }
        }

        void closeStretchOf(double leastSeconds) {
            if (stretch.airSeconds() < leastSeconds) {
                return;
            }
            delays.sort(null);
            sink.accept(delays.isEmpty() ? stretch : stretch.withDelays(quantile(0.5), quantile(0.99)), delays);
            total = total.plus(stretch);
            total = allDelays.count() == 0
                    ? total
                    : total.withDelays(allDelays.quantile(0.5), allDelays.quantile(0.99));
            stretch = TrafficCounts.none(total.flow());
            delays = new ArrayList<>();
        }

        private double quantile(double share) {
            return delays.get((int) Math.ceil(share * delays.size()) - 1);
        }
    }

    /** Goes on from the figures of an earlier part of the run. */
    TrafficLedger(Timetable timetable, Warnings warnings, Map<String, Double> earlier) {
        this.timetable = timetable;
        this.warnings = warnings;
        TrafficCounts.in(earlier).forEach(total -> accounts.put(total.flow(), new Account(total)));
    }

    void reportTo(BiConsumer<TrafficCounts, List<Float>> taker) {
        sink = taker;
    }

    void add(DatagramTally told) {
        if (timetable.network().flowNames().contains(told.getFlow())) {
            unsettled
                    .computeIfAbsent(told.getBurst(), burst -> new ArrayList<>())
                    .add(told);
        }
    }

    /** Takes in the rounds below a number, of which the sinks have said all that they will. */
    void settle(long until) {
        Map<Long, List<DatagramTally>> settled = unsettled.headMap(until);
        for (List<DatagramTally> round : settled.values()) {
            round.forEach(
                    told -> accounts.computeIfAbsent(told.getFlow(), flow -> new Account(TrafficCounts.none(flow)))
                            .add(told));
            accounts.values().forEach(account -> account.closeStretchOf(STRETCH_SECONDS));
        }
        settled.clear();
    }

    /** What is on its way when a session ends is lost. */
    void endSession() {
        settle(Long.MAX_VALUE);
        accounts.values().forEach(account -> account.closeStretchOf(Double.MIN_VALUE));
    }

    Map<String, Double> figures() {
        Map<String, Double> figures = new HashMap<>();
        accounts.values().stream()
                .filter(account -> account.total.airSeconds() > 0)
                .forEach(account -> figures.putAll(account.total.asFigures()));
        return figures;
    }
}
