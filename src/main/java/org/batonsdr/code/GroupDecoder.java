package org.batonsdr.code;

/**
 * Decodes as many codewords as a vector has lanes, straight from plain arrays, which saves transposing them into planes. It decides
 * exactly as the {@link Decoder} that offers it. Not thread-safe.
 */
public interface GroupDecoder {
    /** As {@link CodewordDecoder.Outcome#DECLINED}, for the whole group. */
    long DECLINED = -1;

    /** Up to 32. */
    int frames();

    /**
     * Writes the messages and the codewords, with frame f in bit f of each element. Gives a bit for each frame that failed.
     *
     * @param peaks the size of each frame's largest LLR, which is finite
     */
    long decode(float[][] llrs, float[] peaks, int[] messages, int[] codewords);

    /** A group of one. */
    static GroupDecoder of(CodewordDecoder decoder) {
        return new GroupDecoder() {
            @Override
            public int frames() {
                return 1;
            }

            @Override
            public long decode(float[][] llrs, float[] peaks, int[] messages, int[] codewords) {
                return switch (decoder.decode(llrs[0], messages, codewords)) {
                    case FOUND -> 0;
                    case FAILED -> 1;
                    case DECLINED -> DECLINED;
                };
            }
        };
    }
}
