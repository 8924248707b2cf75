package org.batonsdr.code;

import org.batonsdr.code.codec.ArrayKernels;

/** What {@link CodecBatch} is for a decoder of planes, for one that reads the caller's LLRs itself. Not thread-safe. */
final class CodecGroup {
    private final ArrayKernels kernels = ArrayKernels.best();
    private final GroupDecoder decoder;
    private final float[][] group;
    private final float[] peaks;
    private final int[] messages;
    private final int[] codewords;

    CodecGroup(LinearCode code, GroupDecoder decoder) {
        this.decoder = decoder;
        group = new float[decoder.frames()][];
        peaks = new float[group.length];
        messages = new int[code.messageBits()];
        codewords = new int[code.wordBits()];
    }

    /** Decodes a group from {@code first} on, and gives its size: 0 if too few are left, an LLR is not finite, or the decoder declines. */
    int decode(float[][] llrs, int first, Codec.DecodedWords results) {
        if (llrs.length - first < group.length) {
            return 0;
        }
        for (int frame = 0; frame < group.length; frame++) {
            group[frame] = llrs[first + frame];
            peaks[frame] = kernels.peak(group[frame], 0);
            if (!Float.isFinite(peaks[frame])) {
                return 0;
            }
        }
        long failures = decoder.decode(group, peaks, messages, codewords);
        if (failures == GroupDecoder.DECLINED) {
            return 0;
        }
        for (int frame = 0; frame < group.length; frame++) {
            boolean failed = (failures >>> frame & 1) != 0;
            int[] message = new int[messages.length];
            kernels.extract(messages, frame, message, 0);
            results.messages()[first + frame] = message;
            results.failed()[first + frame] = failed;
            results.corrected()[first + frame] =
                    failed ? 0 : kernels.countCorrections(group[frame], codewords, frame, 0);
        }
        return group.length;
    }
}
