package org.batonsdr.modem;

import java.util.Arrays;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Combinations;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.dsp.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * Where each bit of each symbol comes from, for words of one length: its position, and how many frames earlier. It is the
 * same in every experiment. Immutable.
 */
final class Interleaver {
    private final int[] positions;
    private final int[] shifts;

    private Interleaver(Signalling signalling, int length, int frames) {
        RandomStream random = new RandomStream(RandomStream.Purpose.WAVEFORM, -1, length, frames);
        positions =
                signalling.interleaving() == Interleaving.NONE ? Combinations.all(length) : random.permutation(length);
        shifts = new int[length];
        int bits = signalling.bitsPerSymbol();
        // Each bit of a symbol has its own part of the batch, and a random place in it, so two frames seldom meet
        // twice.
        for (int place = 0; place < length && signalling.interleaving() == Interleaving.ACROSS_FRAMES; place++) {
            shifts[place] = place % bits * frames / bits + random.nextInt(Math.max(1, frames / bits));
        }
    }

    /** {@code known} if it is for words of this length, and else a new one. */
    static Interleaver of(@Nullable Interleaver known, Signalling signalling, int length, int frames) {
        return known != null && known.positions.length == length ? known : new Interleaver(signalling, length, frames);
    }

    /** The position in the word of the bit that is sent at this place. */
    int position(int place) {
        return positions[place];
    }

    /** Writes each frame's label for the {@code count} places from {@code first}; those past the word are zero. */
    void gather(BitPlanes words, int first, int count, int[] labels) {
        int frames = words.frames();
        Arrays.fill(labels, 0);
        for (int place = first; place < Math.min(first + count, positions.length); place++) {
            long[] plane = words.plane(positions[place]);
            for (int frame = 0, to = shifts[place]; frame < frames; frame++, to = to + 1 == frames ? 0 : to + 1) {
                labels[to] |= (int) (plane[frame >>> 6] >>> frame & 1) << (place - first);
            }
        }
    }

    /** Returns the ratios that were received at one place to their own words. */
    void scatter(float[] llrs, int place, SoftPlanes words) {
        float[] own = words.llrs(positions[place]);
        int shift = shifts[place];
        System.arraycopy(llrs, shift, own, 0, own.length - shift);
        System.arraycopy(llrs, 0, own, own.length - shift, shift);
        words.decide(positions[place]);
    }
}
