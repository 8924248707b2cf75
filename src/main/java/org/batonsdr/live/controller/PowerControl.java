package org.batonsdr.live.controller;

import java.util.OptionalDouble;
import org.batonsdr.dsp.Decibels;

/**
 * Splits one sender's power between its radio's gain and the amplitude of its samples. A small amplitude leaves a converter
 * few steps, so the gain makes the large moves, and the amplitude only trims. Where the gain has reached its end, or cannot
 * be steered, the amplitude does the rest. Belongs to the controller's thread.
 */
final class PowerControl {
    private static final double FIRST_POWER_DB = -20;
    private static final double LOWEST_POWER_DB = -80;
    private static final double TURN_UP_DB = 10;
    /** How far below its limit a new gain puts the amplitude, and how far it may then fall before the gain follows. */
    private static final double HEADROOM_DB = 2;

    private static final double TRIM_DB = 6;
    /** A radio that falls short of a request by more than this has no more. */
    private static final double SHORTFALL_DB = 0.5;

    private final double maxAmplitude;
    private final double rigGainDb;
    private final double maxGainDb;
    /** Relative to the largest amplitude at the rig's gain. */
    private double powerDb = FIRST_POWER_DB;

    private double highestPowerDb;
    private double gainDb;
    private double requestedDb;
    private boolean steerable;
    private boolean waiting;
    private boolean held;
    private double amplitude;

    PowerControl(double maxAmplitude, double rigGainDb, double maxGainDb) {
        this.maxAmplitude = maxAmplitude;
        this.rigGainDb = rigGainDb;
        this.maxGainDb = maxGainDb;
        restart();
    }

    /** For a new session, which puts the radio back on the rig's gain. */
    void restart() {
        gainDb = rigGainDb;
        requestedDb = rigGainDb;
        steerable = false;
        waiting = false;
        trim();
    }

    /** From now on the radio keeps the rig's gain, whatever it makes of that, and the samples their largest amplitude. */
    void hold() {
        held = true;
        powerDb = 0;
        trim();
    }

    /** Changes the power, and returns by how much it could. */
    double adjust(double db) {
        if (held) {
            return 0;
        }
        double before = powerDb;
        powerDb = Math.max(LOWEST_POWER_DB, Math.min(highestPowerDb, powerDb + db));
        trim();
        return powerDb - before;
    }

    /** For when nothing is heard. Only a measured link justifies more power than the rig's own gain gives. */
    boolean turnUp() {
        return powerDb < 0 && adjust(Math.min(TURN_UP_DB, -powerDb)) > 0;
    }

    /** Goes up to what the rig's own gain gives. */
    void turnUpFully() {
        adjust(Math.max(0, -powerDb));
    }

    /** Whether the power is not yet what was asked for, since the gain has still to follow. */
    boolean isPending() {
        return waiting || (steerable && (backOffDb() < 0 || backOffDb() > TRIM_DB) && bestGainDb() != requestedDb);
    }

    /** The gain to ask the radio for, if it is time to. Nothing more is asked until it has answered. */
    OptionalDouble request() {
        if (waiting || !isPending()) {
            return OptionalDouble.empty();
        }
        waiting = true;
        requestedDb = bestGainDb();
        return OptionalDouble.of(requestedDb);
    }

    /** The radio says what gain it has. */
    void onGain(double db) {
        if (!steerable) {
            highestPowerDb = maxGainDb - rigGainDb;
        } else if (db < requestedDb - SHORTFALL_DB || requestedDb == maxGainDb) {
            highestPowerDb = db - rigGainDb;
        }
        steerable = true;
        waiting = false;
        gainDb = db;
        adjust(0);
    }

    /** The root-mean-square magnitude of the samples. */
    double amplitude() {
        return amplitude;
    }

    /** Whether the amplitude has had to do what the gain could not. */
    boolean isBackedOff() {
        return backOffDb() > TRIM_DB;
    }

    private double backOffDb() {
        return held ? 0 : gainDb - rigGainDb - powerDb;
    }

    /** In whole decibels, which most radios have. */
    private double bestGainDb() {
        return Math.min(maxGainDb, Math.ceil(rigGainDb + powerDb + HEADROOM_DB));
    }

    private void trim() {
        // A gain acts at once and an amplitude only after the bursts in flight, so lowering both would lose the lock.
        if (!isPending() || !isBackedOff()) {
            amplitude = maxAmplitude * Decibels.toRatio(-Math.max(0, backOffDb()) / 2);
        }
    }
}
