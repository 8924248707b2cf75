package org.batonsdr.live.emulator;

import org.batonsdr.dsp.Decibels;
import org.batonsdr.experiment.EmulatorSpec;
import org.batonsdr.experiment.Experiment;

/**
 * A receiver's gain: the one that the experiment states, or else the one that a careful operator would set for the
 * point. That lifts the strongest sender, with noise and interference, to a safe distance below clipping. It never
 * attenuates, so a limit that is too low for the bare signal still clips it. Immutable.
 */
final class ReceiveGain {
    private static final double HEADROOM_DB = 12;
    private static final double FADING_HEADROOM_DB = 8;

    private final EmulatorSpec.FrontEnd frontEnd;
    private final double targetPower;
    private final double crestFactor;
    private final double backgroundPower;

    ReceiveGain(Experiment experiment) {
        frontEnd = experiment.emulator().frontEnd();
        double limit = FrontEndFlaws.limit(frontEnd);
        targetPower = Double.isFinite(limit) ? limit * limit / Decibels.toRatio(HEADROOM_DB) : 0;
        boolean fades = experiment.channel().fades();
        // Paths that lie close together can add by amplitude.
        double paths = 1
                + frontEnd.allEchoes().stream()
                        .mapToDouble(echo -> Decibels.toRatio(echo.db() / 2))
                        .sum();
        crestFactor = paths * paths * Decibels.toRatio(fades ? FADING_HEADROOM_DB : 0);
        EmulatorSpec.Interference interference = experiment.emulator().interference();
        backgroundPower = Propagation.NOISE_POWER
                + interference.tones().stream()
                        .mapToDouble(tone -> Decibels.toRatio(tone.dbfs()))
                        .sum()
                + interference
                        .bursts()
                        .map(bursts -> Decibels.toRatio(bursts.dbfs()))
                        .orElse(0.0);
    }

    /** The gain in amplitude, where the strongest sender arrives with this mean power; zero before any has sent. */
    float factor(double signalPower) {
        if (frontEnd.rxGainDb().isPresent()) {
            return (float) Decibels.toRatio(frontEnd.rxGainDb().get() / 2);
        }
        double suited = targetPower / (signalPower * crestFactor + backgroundPower);
        return signalPower > 0 ? (float) Math.sqrt(Math.max(1, suited)) : 1;
    }
}
