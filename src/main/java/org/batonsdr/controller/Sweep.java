package org.batonsdr.controller;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.protocol.PlanBook;
import org.batonsdr.protocol.wire.Plan;
import org.batonsdr.protocol.wire.Report;
import org.batonsdr.results.StopReason;
import org.batonsdr.scheme.Role;
import org.jspecify.annotations.Nullable;

/**
 * Takes a run through its points: train, count, move on.
 *
 * <p>The source may run only a fixed window ahead of the destination's reports, and each new plan takes effect at the
 * first burst not yet granted. Every decision thus follows from the reports alone, never from when they came, which is
 * why a seed gives the same counts at any speed. Belongs to the controller's thread.
 */
final class Sweep {
    private static final int ROUNDS_TO_LOCK = 240;
    private static final int ROUNDS_BEFORE_TURNING_UP = 40;
    private static final int MAX_TRAINING_UNITS = 8000;
    /** How long a radio's complaint about a burst may lag behind the destination's counts of it, in seconds. */
    private static final double COMPLAINT_SECONDS = 0.3;

    /** A point whose last burst has been granted but not yet accounted for. */
    private record Closing(LivePoint point, long endBurst) {}

    private final Timetable timetable;
    private final LinkControl linkControl;
    private final Ledger ledger;
    private final Consumer<Plan> publisher;
    private final int heldReports;
    private final ArrayDeque<Report> reports = new ArrayDeque<>();
    private final ArrayDeque<LivePoint> waiting = new ArrayDeque<>();
    private final ArrayDeque<Closing> closing = new ArrayDeque<>();
    private final Plan.Builder plan = Plan.newBuilder();
    private @Nullable LivePoint current;
    private @Nullable ResolvedExperiment published;
    private long granted;
    private int unlockedRounds;
    private long trainingRounds;

    Sweep(Timetable timetable, LinkControl linkControl, Ledger ledger, boolean onRadios, Consumer<Plan> publisher) {
        this.timetable = timetable;
        this.linkControl = linkControl;
        this.ledger = ledger;
        this.publisher = publisher;
        heldReports = onRadios ? (int) Math.ceil(COMPLAINT_SECONDS / timetable.roundSeconds()) : 0;
        granted = ledger.settledUntil();
    }

    /** The points still to begin, which the caller may rearrange. */
    Deque<LivePoint> waiting() {
        return waiting;
    }

    Optional<LivePoint> current() {
        return Optional.ofNullable(current);
    }

    boolean isCounting() {
        return current != null && plan.getFrameLimit() > 0;
    }

    boolean isDone() {
        return current == null && waiting.isEmpty() && closing.isEmpty();
    }

    /** The bursts below this number have their plans. */
    long granted() {
        return granted;
    }

    /** Begins a session, whose daemons hold the experiment {@code prepared}. */
    void begin(ResolvedExperiment prepared) {
        published = prepared;
        linkControl.restart();
        unlockedRounds = 0;
        next();
        granted += timetable.windowRounds();
    }

    /** Ends a session. Bursts on their way are dropped if it broke, and else forgotten. Unfinished points wait again. */
    void end(boolean broken) {
        reports.clear();
        if (broken) {
            ledger.writeOff(granted, true);
        }
        ledger.forget(granted);
        if (current != null) {
            closing.add(new Closing(current, granted));
            current = null;
        }
        // Numbers never repeat, not even those that a timed source has passed over.
        granted += 4L * timetable.windowRounds();
        ledger.forget(granted);
        finishSettled();
    }

    /** Gives up on the point in hand, between sessions. */
    void abandon(StopReason reason) {
        Optional.ofNullable(waiting.pollFirst()).ifPresent(point -> point.setReason(reason));
    }

    /** Ends the point in hand with the next burst, and goes on with those that wait. */
    void cutShort(StopReason reason) {
        if (current != null) {
            current.setReason(reason);
            close();
        }
    }

    void onLoss(long burst, Role loser) {
        ledger.lose(burst);
        if (loser == Role.SOURCE && burst >= granted && burst < granted + (1 << 20)) {
            // A timed source's numbers follow its clock, and have run past the grant.
            granted = burst + timetable.windowRounds();
        }
    }

    void onReport(Report report) {
        reports.add(report);
        if (reports.size() > heldReports) {
            ledger.settle(reports.removeFirst(), granted);
        }
        boolean tablesChanged = linkControl.observe(report);
        unlockedRounds = report.getLocked() ? 0 : unlockedRounds + 1;
        if (unlockedRounds > ROUNDS_TO_LOCK + timetable.windowRounds() + 2 * timetable.delayRounds()) {
            giveUp();
        } else if (current != null && isCounting()) {
            count(current, tablesChanged);
        } else if (current != null) {
            train(current);
        }
        finishSettled();
        if (current == null && !waiting.isEmpty()) {
            next();
        }
        long ahead = Math.min(report.getHeardUntil(), granted) + timetable.windowRounds();
        granted = Math.max(granted + (report.getLocked() && report.getHeardUntil() < granted ? 0 : 1), ahead);
    }

    private void giveUp() {
        unlockedRounds = 0;
        ledger.writeOff(granted, false);
        cutShort(StopReason.NO_LOCK);
    }

    private void train(LivePoint point) {
        boolean choosing = point.setup.experiment().scheme().bestRelayOnly()
                && plan.getRelay().isEmpty();
        if (++trainingRounds > (long) MAX_TRAINING_UNITS * timetable.unitBursts()) {
            cutShort(StopReason.NO_LOCK);
        } else if (unlockedRounds > 0
                && unlockedRounds % (ROUNDS_BEFORE_TURNING_UP + timetable.windowRounds()) == 0
                && linkControl.turnUp()) {
            unlockedRounds = 0;
            retrain(point);
        } else if (choosing) {
            linkControl.bestRelay().ifPresent(best -> {
                point.setRelay(best.toString());
                retrain(point);
            });
        } else {
            switch (linkControl.judge(role -> !role.isRelay()
                    || plan.getRelay().isEmpty()
                    || plan.getRelay().equals(role.toString()))) {
                case WAIT -> {}
                case ADJUSTED -> retrain(point);
                case READY -> {
                    plan.setCountedFrom(granted)
                            .setFramesBefore(point.sent())
                            .setFrameLimit(point.frameLimit() - point.sent());
                    publish(point);
                }
                case UNREACHABLE -> {
                    point.setLevels(linkControl.levels());
                    cutShort(StopReason.SNR_UNREACHABLE);
                }
            }
        }
    }

    private void count(LivePoint point, boolean tablesChanged) {
        if (point.verdict() != StopReason.RUNNING
                || PlanBook.countedFrames(plan.build(), granted, timetable.framesPerRound()) == 0) {
            close();
        } else if (tablesChanged) {
            publish(point);
        }
    }

    private void close() {
        LivePoint ended = requireNonNull(current);
        closing.add(new Closing(ended, isCounting() ? granted : 0));
        current = null;
        if (waiting.isEmpty()) {
            // Training bursts go on, since they vouch for the last counted ones.
            plan.setFrameLimit(0);
            publish(ended);
        } else {
            next();
        }
    }

    private void next() {
        current = waiting.pollFirst();
        if (current != null) {
            current.setReason(StopReason.RUNNING);
            trainingRounds = 0;
            unlockedRounds = 0;
            linkControl.aimAt(current.setup.at(current.snrDb()));
            retrain(current);
        }
    }

    private void retrain(LivePoint point) {
        plan.setSnrDb(point.snrDb())
                .setPoint(point.id)
                .setRelay(point.relay())
                .setFrameLimit(0)
                .setLevelEpoch(plan.getLevelEpoch() + 1);
        linkControl.measureFrom(granted);
        publish(point);
    }

    private void publish(LivePoint point) {
        linkControl.fillIn(plan);
        plan.setVersion(plan.getVersion() + 1)
                .setFirstBurst(granted)
                .setExperiment(point.setup.equals(published) ? "" : point.setup.toYaml());
        published = point.setup;
        Plan built = plan.build();
        ledger.add(built, point);
        publisher.accept(built);
    }

    private void finishSettled() {
        List<LivePoint> unfinished = new ArrayList<>();
        while (!closing.isEmpty() && closing.getFirst().endBurst() <= ledger.settledUntil()) {
            LivePoint point = closing.removeFirst().point();
            if (point.reason() == StopReason.RUNNING) {
                point.setReason(point.verdict());
            }
            if (point.reason() == StopReason.RUNNING) {
                unfinished.add(0, point);
            }
        }
        unfinished.forEach(waiting::addFirst);
    }
}
