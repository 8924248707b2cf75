package org.batonsdr.live.controller;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import java.util.function.Consumer;
import org.batonsdr.live.protocol.wire.DeviceReading;
import org.batonsdr.live.protocol.wire.Heartbeat;
import org.batonsdr.network.Role;
import org.batonsdr.results.PointResult;

/** What carries a live run's samples: the {@link Emulation} or the {@link Radios}. Belongs to the controller's thread. */
interface Medium {
    // How time passes.

    /** What is played of a point from now on. No burst below {@code nextBurst} is free. */
    Segment segment(LivePoint point, long nextBurst);

    /** Lets a sweep go on, if its point has had enough. Returns whether that takes a new session. */
    boolean advance(Sweep sweep);

    /** Whether samples wait for the daemons, so that a session that is played again gives the same ones. */
    boolean isRepeatable();

    /** The longest that a stretch of air time takes by the clock. */
    double wallSeconds(double airSeconds);

    /** How long news of a lost burst may lag behind the destination's counts of it. */
    double lossLagSeconds();

    // What a break means.

    /** Readies a point, which may hold an earlier run's counts. */
    void adopt(LivePoint point);

    /** Accounts for the bursts that were on their way when a session broke. */
    void onBreak(Ledger ledger, long granted);

    /** The slips, overflows, underflows and late bursts in a heartbeat, as far as they can spoil counts. */
    long mishaps(Heartbeat heartbeat);

    /** Whether a session that brings no reports is broken, and not merely slow. */
    boolean isBroken(boolean allDaemonsWait);

    // How levels are set.

    /** For a new session. */
    LinkControl linkControl();

    /** Warns of what is wrong with the levels at which a point is about to be counted. */
    default void onCounting(LivePoint point) {}

    /** Takes in what a node's radio says of itself. */
    default void onReading(Role node, DeviceReading reading) {}

    /** Has it tell how the radios are set, whenever a point's counting starts. Any thread may call it. */
    default void reportRadiosTo(Consumer<JsonNode> sink) {}

    /** What was wrong with a finished point's level, if anything. */
    default Optional<String> review(PointResult point) {
        return Optional.empty();
    }

    /** What to try when nothing locks. */
    String lockAdvice();
}
