package org.batonsdr.scheme;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.Split;

/**
 * How a slot's bits follow from a message: some of its bits go into a code, and some of that codeword is sent. Immutable.
 *
 * @param selected the message's bits that the code takes
 * @param positions the codeword's bits that are sent, in their order on the air
 * @param alone a code whose whole codeword is just what is sent, if there is one
 */
record SlotCode(LinearCode code, List<Integer> selected, List<Integer> positions, Optional<LinearCode> alone) {
    static SlotCode whole(LinearCode code, List<Integer> selected) {
        return new SlotCode(code, selected, range(code.wordBits()), Optional.of(code));
    }

    static SlotCode part(Split split, int part, List<Integer> selected) {
        List<Integer> order = Arrays.stream(split.order()).boxed().toList();
        return part == 1
                ? new SlotCode(split.whole(), selected, order.subList(0, split.cut()), split.first())
                : new SlotCode(split.whole(), selected, order.subList(split.cut(), order.size()), Optional.empty());
    }

    static List<Integer> range(int length) {
        return IntStream.range(0, length).boxed().toList();
    }

    static int[] array(Collection<Integer> values) {
        return values.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Binds an encoder to its buffers: it adds up the messages in a set, and writes the slot's bits for that sum. */
    Runnable bind(List<BitPlanes> messages, int set, BitPlanes sent) {
        List<BitPlanes> terms = IntStream.range(0, messages.size())
                .filter(term -> (set >> term & 1) != 0)
                .mapToObj(term -> messages.get(term).select(array(selected)))
                .toList();
        BitPlanes sum = new BitPlanes(selected.size(), sent.frames());
        BitPlanes codeword = new BitPlanes(code.wordBits(), sent.frames());
        BitPlanes onAir = codeword.select(array(positions));
        return () -> {
            for (int term = 0; term < terms.size(); term++) {
                if (term == 0) {
                    sum.copyFrom(terms.get(0));
                } else {
                    sum.add(terms.get(term));
                }
            }
            code.encode(sum, codeword);
            sent.copyFrom(onAir);
        };
    }
}
