package org.batonsdr.scheme;

/**
 * What a relay says of a batch: the share of frames that it skipped, and the share that it expects to have got wrong.
 * Both are coarse, to fit in ten bits of a burst's header, and simulation uses the same ten bits.
 */
public final class RelayReliability {
    public static final int BITS = 10;
    /** What to assume of a relay that has not been heard yet. */
    public static final int UNKNOWN = encode(0.5, 0.05);

    /** A relay that is never silent and never wrong. */
    public static final int FULL = encode(0, 0);

    /** A relay that sent no frame at all. */
    public static final int NOTHING = encode(1, 0);

    /** The largest note of a plug-in, whose relay tells that in place of a reliability. */
    static final int MAX_NOTE = 255;

    /** Sets such notes apart from {@link #NOTHING}, {@link #UNKNOWN} and {@link #FULL}. */
    private static final int NOTE_MARK = 512;

    private static final int TOP = 31;
    private static final double STEP = 0.5;

    /** Above this level the steps are ten times as large, so that a flawless relay is believed as such. */
    private static final int KNEE = 26;

    private static final double LARGE_STEP = 5;

    private RelayReliability() {}

    static int encode(double silentShare, double wrongShare) {
        double right = Math.max(1e-3, 1 - silentShare - wrongShare);
        return level(silentShare / right, 7) << 5 | level(wrongShare / right, 1);
    }

    /** For a relay that tells only how often it does not send what it is meant to. That takes the upper five bits. */
    static int ofSkipping(double share) {
        return encode(share, 0) & ~TOP;
    }

    /** Rounds towards distrust. {@code highest} is the log of the largest odds that can be told. */
    private static int level(double odds, double highest) {
        double cost = highest - StrictMath.log(odds);
        double steps = Math.min(cost / STEP, KNEE + (cost - KNEE * STEP) / LARGE_STEP);
        return (int) Math.max(0, Math.min(TOP, Math.floor(steps)));
    }

    private static float cost(int level, double highest) {
        return (float) (STEP * Math.min(level, KNEE) + LARGE_STEP * Math.max(0, level - KNEE) - highest);
    }

    /** The log of how much likelier a right codeword is than silence. */
    static float silenceCost(int reliability) {
        return cost(reliability >> 5, 7);
    }

    /** The log of how much likelier a right codeword is than a wrong one. */
    static float errorCost(int reliability) {
        return cost(reliability & TOP, 1);
    }

    static int ofNote(int note) {
        return NOTE_MARK | note;
    }

    /** The plug-in's note in what its relay told, or -1. */
    static int note(int told) {
        return (told & ~MAX_NOTE) == NOTE_MARK ? told & MAX_NOTE : -1;
    }
}
