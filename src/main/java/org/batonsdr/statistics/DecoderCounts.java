package org.batonsdr.statistics;

import java.io.Serializable;
import java.util.Optional;

/**
 * One decoder's raw counts. Errors cluster, so the counts also hold what an interval needs: how they spread over
 * <i>units</i>, the stretches of frames that are independent of each other. A unit is a frame where frames are known to be
 * independent, and else a burst, or as many as share their fading.
 *
 * @param erroredUnits how many units hold an error
 * @param frameErrorSquares the sum over units of the square of their frame errors
 * @param bitErrorSquares the same for bit errors
 * @param memoryless whether it is known that no state of the channel, such as a slow fade, outlasts a unit
 */
public record DecoderCounts(
        long frames,
        long frameErrors,
        long bits,
        long bitErrors,
        long units,
        long erroredUnits,
        double frameErrorSquares,
        double bitErrorSquares,
        boolean memoryless)
        implements Serializable {
    public static final DecoderCounts NONE = new DecoderCounts(0, 0, 0, 0, 0, 0, 0, 0, true);

    /** On a channel of which nothing is known. */
    public DecoderCounts(
            long frames,
            long frameErrors,
            long bits,
            long bitErrors,
            long units,
            long erroredUnits,
            double frameErrorSquares,
            double bitErrorSquares) {
        this(
                frames,
                frameErrors,
                bits,
                bitErrors,
                units,
                erroredUnits,
                frameErrorSquares,
                bitErrorSquares,
                frames == 0);
    }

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

    /** The counts of frames that are each a unit. */
    public static DecoderCounts ofFrames(
            long frames, long frameErrors, long bits, long bitErrors, double bitErrorSquares) {
        return new DecoderCounts(
                frames, frameErrors, bits, bitErrors, frames, frameErrors, (double) frameErrors, bitErrorSquares);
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
                bitErrorSquares + other.bitErrorSquares,
                memoryless && other.memoryless);
    }

    /** The same frames, taken as one unit. */
    public DecoderCounts asOneUnit() {
        DecoderCounts unit = ofUnit(frames, frameErrors, bits, bitErrors);
        return memoryless ? unit.onMemorylessChannel() : unit;
    }

    public DecoderCounts onMemorylessChannel() {
        return new DecoderCounts(
                frames, frameErrors, bits, bitErrors, units, erroredUnits, frameErrorSquares, bitErrorSquares, true);
    }

    /**
     * The same frames, if each fade may reach up to {@code sharers} of them. Their sum then varies no more than if every frame
     * came that many times over (Finner's inequality).
     */
    public DecoderCounts sharingFades(int sharers) {
        return new DecoderCounts(
                frames,
                frameErrors,
                bits,
                bitErrors,
                (units + sharers - 1) / sharers,
                (erroredUnits + sharers - 1) / sharers,
                sharers * frameErrorSquares,
                sharers * bitErrorSquares,
                memoryless);
    }

    /** The frame error rate; empty if there are no frames. */
    public Optional<Rate> fer() {
        return GaffkeInterval.of(frameErrors, frames, units, frameErrorSquares, memoryless);
    }

    /** The bit error rate; empty if there are no frames. */
    public Optional<Rate> ber() {
        return GaffkeInterval.of(bitErrors, bits, units, bitErrorSquares, memoryless);
    }

    /** Whether both intervals' half-widths are at most this share of their estimates. */
    public boolean isWithin(double relativeError) {
        return mayBeWithin(relativeError, NONE)
                && fer().orElseThrow().relativeError() <= relativeError
                && ber().orElseThrow().relativeError() <= relativeError;
    }

    /**
     * False only if {@link #isWithin} cannot hold anywhere on the way to these counts plus {@code more}. It is far quicker: no
     * 95% interval is narrower than a standard error either way, and more frames add to the sum of squared deviations.
     */
    public boolean mayBeWithin(double relativeError, DecoderCounts more) {
        long allFrameErrors = frameErrors + more.frameErrors;
        return allFrameErrors > 0
                && standardError(frameErrors, frameErrorSquares) <= relativeError * allFrameErrors
                && standardError(bitErrors, bitErrorSquares) <= relativeError * (bitErrors + more.bitErrors);
    }

    private double standardError(long errors, double squares) {
        return units == 0 ? 0 : Math.sqrt(Math.max(0, squares - (double) errors * errors / units));
    }
}
