package org.batonsdr.live.controller;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.wire.Forwarded;
import org.batonsdr.live.protocol.wire.Heartbeat;

/** How well a run's hosts keep up. Belongs to the controller's thread. */
final class HostStatistics {
    /** The stored figure that keeps a resumed run on radios from using burst numbers again. */
    private static final String NEXT_BURST = "next_burst";

    private final Timetable timetable;
    private final DurationHistogram turnarounds = new DurationHistogram();
    private final DurationHistogram requestDelays = new DurationHistogram();
    private final Map<String, Double> figures;
    private double airSeconds;
    private double wallSeconds;
    private long lastReportNanos;
    private boolean timing;

    /** Goes on from the figures of an earlier part of the run. */
    HostStatistics(ResolvedExperiment experiment, Timetable timetable, Map<String, Double> earlier) {
        this.timetable = timetable;
        figures = new TreeMap<>(earlier);
        figures.put("sample_rate", timetable.sampleRate());
        Stream.of("restarts", "slips", "late_bursts", "underflows", "overflows").forEach(name -> add(name, 0));
        if (timetable.hasModes()) {
            // A round is decoded once its relays have sent, and a choice then waits for the rounds that have been
            // granted.
            figures.put(
                    "policy_delay_seconds",
                    (timetable.longestDelayRounds() + timetable.windowRounds()) * timetable.roundSeconds());
        }
        if (experiment.link().traffic()) {
            figures.put("test_frame_share", (double) timetable.testFrames(0) / timetable.frames(0));
        }
        if (experiment.signalling().antennas().hasChoice()) {
            figures.put(
                    "feedback_delay_frames",
                    (timetable.windowRounds() + 1.0)
                            * timetable.frames()
                            * timetable.network().frames());
        }
    }

    /** The first burst number that no earlier part of the run has used. A killed run got further than its last save says. */
    long firstFreeBurst() {
        Double saved = figures.get(NEXT_BURST);
        return saved == null ? 0 : Math.round(saved) + 100_000;
    }

    void add(String figure, double amount) {
        figures.merge(figure, amount, Double::sum);
    }

    /** The time before a lock, between sessions, in a pause and while catching up says nothing of speed. */
    void stopTiming() {
        timing = false;
    }

    void onReport(boolean locked, long now) {
        if (timing) {
            airSeconds += timetable.roundSeconds();
            wallSeconds += (now - lastReportNanos) * 1e-9;
        }
        timing |= locked;
        lastReportNanos = now;
    }

    void onHeartbeat(Heartbeat heartbeat) {
        heartbeat.getTurnaroundSecondsList().forEach(turnarounds::add);
        add("slips", heartbeat.getSlips());
        add("late_bursts", heartbeat.getLateBursts());
        add("underflows", heartbeat.getUnderflows());
        add("overflows", heartbeat.getOverflows());
    }

    /** Notes how many rounds a relay is chosen after the links that it is chosen for. */
    void setChoiceDelay(double rounds) {
        figures.put("relay_choice_delay_rounds", rounds);
        figures.put("relay_choice_delay_seconds", rounds * timetable.roundSeconds());
    }

    void onForwarded(Forwarded forwarded) {
        if (forwarded.hasHeldSeconds()) {
            requestDelays.add(forwarded.getHeldSeconds());
        }
    }

    Map<String, Double> figures(long nextBurst) {
        figures.put(NEXT_BURST, (double) nextBurst);
        if (requestDelays.count() > 0) {
            figures.put("request_delay_seconds", requestDelays.quantile(0.5));
            figures.put("answer_delay_seconds", timetable.delayRounds() * timetable.roundSeconds());
        }
        if (wallSeconds > 0) {
            figures.put("realtime_factor", airSeconds / wallSeconds);
        }
        if (turnarounds.count() > 0) {
            figures.put("turnaround_median_seconds", turnarounds.quantile(0.5));
            figures.put("turnaround_p999_seconds", turnarounds.quantile(0.999));
        }
        return figures;
    }
}
