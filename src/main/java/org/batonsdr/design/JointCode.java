package org.batonsdr.design;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.Combinations;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.Spectra;
import org.batonsdr.code.Spectrum;
import org.batonsdr.scheme.RelayMap;
import org.jspecify.annotations.Nullable;

/**
 * The joint code as a function of one relay's map.
 *
 * <p>The messages that the map sends to zero, which the relay does not see, form a small subcode. Every other word has
 * at least the weight {@code unseenDecideBelow}, so below that this subcode's spectrum is the joint code's.
 *
 * @param fixed the generator of the slots that do not depend on the map: the source's, and any other relays'
 * @param added what the relay adds to its word: the source's generator for Plotkin's construction, else null
 */
record JointCode(BitMatrix fixed, BitMatrix relay, @Nullable BitMatrix added, int symbolBits, int unseenDecideBelow)
        implements Serializable {
    static JointCode of(LinearCode source, LinearCode relay, boolean addsSourceWord, List<RelayMap> otherRelays) {
        // The weights of u and u + v add up to at least that of v, and need be no more.
        int bound = relay.distanceBound() + (addsSourceWord ? 0 : source.distanceBound());
        JointCode code = new JointCode(
                source.generator(),
                relay.generator(),
                addsSourceWord ? source.generator() : null,
                source.symbolBits(),
                bound);
        for (RelayMap other : otherRelays) {
            code = new JointCode(code.generator(other.matrix()), code.relay, code.added, code.symbolBits, bound);
        }
        return code;
    }

    /** The source's message symbols. */
    int k1() {
        return fixed.rows() / symbolBits;
    }

    /** The relay's message symbols. */
    int k2() {
        return relay.rows() / symbolBits;
    }

    int length() {
        return (fixed.columns() + relay.columns()) / symbolBits;
    }

    BitMatrix selecting(int[] select) {
        return RelayMap.selectionMatrix(k1(), symbolBits, select);
    }

    BitMatrix relayWords(BitMatrix map) {
        BitMatrix words = map.times(relay);
        return added == null ? words : words.plus(added);
    }

    BitMatrix generator(BitMatrix map) {
        return fixed.beside(relayWords(map));
    }

    /** The joint words of messages that the relay does not see, without the slot in which they are zero. */
    BitMatrix unseenWords() {
        return added == null ? fixed : fixed.beside(added);
    }

    double wholeCost() {
        return Spectra.cost(length() * symbolBits, fixed.rows(), symbolBits);
    }

    Spectrum whole(BitMatrix map) {
        return Spectra.of(generator(map), symbolBits);
    }

    /** The spectrum up to where the unseen words decide it, given their generator. */
    Spectrum low(BitMatrix unseen) {
        return cut(Spectra.of(withoutZeroSymbols(unseen), symbolBits));
    }

    /** The part of the unseen words' spectrum that is also the joint code's. */
    Spectrum cut(Spectrum unseen) {
        return new Spectrum(
                IntStream.range(0, Math.min(unseenDecideBelow, length() + 1))
                        .mapToObj(unseen::count)
                        .toList(),
                length());
    }

    /** Dropping them shrinks the dual code, which matters only where that is the one to walk. */
    BitMatrix withoutZeroSymbols(BitMatrix words) {
        if (symbolBits > 1 || words.rows() <= 12) {
            return words;
        }
        long[] used = new long[Bits.longs(words.columns())];
        for (int row = 0; row < words.rows(); row++) {
            for (int i = 0; i < used.length; i++) {
                used[i] |= words.row(row)[i];
            }
        }
        return words.selectColumns(BitSet.valueOf(used).stream().toArray());
    }

    /** The rows of {@code words} that belong to the symbols that are not selected. */
    BitMatrix unselected(BitMatrix words, int[] select) {
        int[] rest = Combinations.complement(select, k1());
        int[] rows = new int[rest.length * symbolBits];
        Arrays.setAll(rows, bit -> rest[bit / symbolBits] * symbolBits + bit % symbolBits);
        return words.selectRows(rows);
    }

    /** What {@link #low} costs for a selection. */
    double lowCost() {
        BitMatrix sample = withoutZeroSymbols(unselected(unseenWords(), Combinations.all(k2())));
        return Spectra.cost(sample.columns(), sample.rows(), symbolBits)
                + 200
                + (sample.rows() > 12 ? 4.0 * sample.rows() * fixed.columns() : 0);
    }
}
