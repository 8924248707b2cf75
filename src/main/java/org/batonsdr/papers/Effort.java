package org.batonsdr.papers;

/** The stop rule of a curve's points: so many frame errors, or so many frames. */
record Effort(long errors, long frames) {
    /** Every batch's size divides this, so that a point which reached its limit can be taken further. */
    private static final int WHOLE_BATCHES = 2048;

    Effort {
        frames = Math.max(1, Math.round((double) frames / WHOLE_BATCHES)) * WHOLE_BATCHES;
    }
}
