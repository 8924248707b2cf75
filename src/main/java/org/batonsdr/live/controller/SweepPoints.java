package org.batonsdr.live.controller;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.results.BurstFades;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RoundCounts;
import org.batonsdr.results.StopReason;

/** A live run's points, and the order in which those that need frames get them. Belongs to the controller's thread. */
final class SweepPoints {
    private final Job job;
    private final Timetable timetable;
    private final Medium medium;
    private final List<LivePoint> all = new ArrayList<>();
    private final Deque<LivePoint> waiting = new ArrayDeque<>();
    private volatile Consumer<BurstFades> fadeSink = fades -> {};
    private volatile RoundCounts.Sink roundSink = (firstFrame, round) -> {};

    SweepPoints(Job job, Timetable timetable, Medium medium, List<PointResult> stored) {
        this.job = job;
        this.timetable = timetable;
        this.medium = medium;
        int modes = job.experiment().modeNames().size();
        for (int first = 0; first < stored.size(); first += modes) {
            LivePoint point = add(job.experiment(), stored.subList(first, first + modes));
            if (point.variant().isEmpty()
                    && job.experiment().channel().snrDb().contains(point.snrDb())
                    && point.verdict() == StopReason.RUNNING) {
                point.resume();
                waiting.add(point);
            }
        }
    }

    private LivePoint add(ResolvedExperiment experiment, List<PointResult> stored) {
        long dataFrames = job.transfer()
                .map(file -> file.frames(experiment.scheme().payloadBits()))
                .orElse(0L);
        LivePoint point = new LivePoint(all.size() * stored.size(), experiment, stored, timetable, dataFrames);
        medium.adopt(point);
        point.reportFadesTo(fades -> fadeSink.accept(fades));
        point.reportRoundsTo((firstFrame, round) -> roundSink.accept(firstFrame, round));
        all.add(point);
        return point;
    }

    List<LivePoint> all() {
        return all;
    }

    /** The points still to begin, in order. The sweep takes them from here, and puts back those that it leaves unfinished. */
    Deque<LivePoint> waiting() {
        return waiting;
    }

    /** Any thread may call it. */
    void reportFadesTo(Consumer<BurstFades> sink) {
        fadeSink = sink;
    }

    /** Any thread may call it. */
    void reportRoundsTo(RoundCounts.Sink sink) {
        roundSink = sink;
    }

    /** Replaces the point in hand and those that wait by new points of a variant, so that no counts mix. */
    void change(Optional<LivePoint> current, ResolvedExperiment changed, String description) {
        List<LivePoint> remaining =
                Stream.concat(current.stream(), waiting.stream()).toList();
        waiting.forEach(point -> point.setReason(StopReason.CHANGED));
        waiting.clear();
        for (LivePoint point : remaining) {
            String variant = point.variant().isEmpty() ? description : point.variant() + "; " + description;
            waiting.add(add(changed, PointResult.pendingModes(changed, point.snrDb(), variant)));
        }
    }

    /** The point that waits at an SNR, or else a new one of the same variant as {@code current}. */
    LivePoint at(double snrDb, Optional<LivePoint> current, ResolvedExperiment experiment) {
        String variant = current.or(() -> waiting.stream().findFirst())
                .map(LivePoint::variant)
                .orElse("");
        boolean measured = all.stream()
                .anyMatch(point -> point.snrDb() == snrDb && point.variant().equals(variant));
        return waiting.stream()
                .filter(point -> point.snrDb() == snrDb)
                .findFirst()
                .orElseGet(() -> add(
                        experiment,
                        PointResult.pendingModes(
                                experiment, snrDb, measured ? (variant + " repeat " + all.size()).strip() : variant)));
    }
}
