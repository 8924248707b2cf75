package org.batonsdr.statistics;

import java.io.Serializable;
import java.util.Optional;

/**
 * One decoder's raw counts. Errors cluster, so the counts also hold what an interval needs: how they spread over
 * <i>units</i>, the stretches of frames that are independent of each other. In simulation a unit is a frame; live it is a
 * burst, or as many as share their fading.
 *
 * @param erroredUnits how many units hold an error
 * @param frameErrorSquares the sum over units of the square of their frame errors
 * @param bitErrorSquares the same for bit errors
 */
public record DecoderCounts(
        long frames,
        long frameErrors,
        long bits,
        long bitErrors,
        long units,
        long erroredUnits,
        double frameErrorSquares,
        double bitErrorSquares)
        implements Serializable {
    public static final DecoderCounts NONE = new DecoderCounts(0, 0, 0, 0, 0, 0, 0, 0);
    /** About the share of errored bursts on block fading that lose under a tenth of their frames. */
    private static final double GRAZING = 0.6;

    /** The counts of frames that make up a single unit. */
    public static DecoderCounts ofUnit(long frames, long frameErrors, long bits, long bitErrors) {
        return new DecoderCounts(
                frames,
                frameErrors,
                bits,
                bitErrors,
                Long.signum(frames),
                Long.signum(frameErrors),
                (double) frameErrors * frameErrors,
                (double) bitErrors * bitErrors);
    }

    public DecoderCounts plus(DecoderCounts other) {
        return new DecoderCounts(
                frames + other.frames,
                frameErrors + other.frameErrors,
                bits + other.bits,
                bitErrors + other.bitErrors,
                units + other.units,
                erroredUnits + other.erroredUnits,
                frameErrorSquares + other.frameErrorSquares,
                bitErrorSquares + other.bitErrorSquares);
    }

    /** The same frames, taken as one unit. */
    public DecoderCounts asOneUnit() {
        return ofUnit(frames, frameErrors, bits, bitErrors);
    }

    /** How many frames fail together: the variance between units, over what independent frames would give. */
    public double cluster() {
        double errors = (double) frameErrors;
        return Math.max(1, (frameErrorSquares - errors * errors / units) / (errors * (1 - errors / frames)));
    }

    /**
     * The same counts, as if errors came this many frames at a time, or a unit at a time if that is fewer. Each errored
     * unit weakens the assumption, since the chance falls that all of them merely grazed a fade.
     */
    public DecoderCounts expectingClustersOf(double cluster) {
        if (units == frames) {
            return this;
        }
        if (frameErrors == 0) {
            return new DecoderCounts(frames, 0, bits, 0, Math.max(units, (long) (frames / cluster)), 0, 0, 0);
        }
        double seen = frameErrorSquares / frameErrors;
        double excess = Math.max(0, Math.min(cluster, (double) frames / units) / seen - 1);
        double scale = 1 + excess * StrictMath.pow(GRAZING, (double) erroredUnits);
        return new DecoderCounts(
                frames,
                frameErrors,
                bits,
                bitErrors,
                units,
                erroredUnits,
                scale * frameErrorSquares,
                scale * bitErrorSquares);
    }

    /** The frame error rate; empty if there are no frames. */
    public Optional<Rate> fer() {
        return Rate.of(frameErrors, frames, units, frameErrorSquares);
    }

    /** The bit error rate; empty if there are no frames. */
    public Optional<Rate> ber() {
        return Rate.of(bitErrors, bits, units, bitErrorSquares);
    }
}
