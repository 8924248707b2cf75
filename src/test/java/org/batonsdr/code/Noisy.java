package org.batonsdr.code;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.batonsdr.dsp.RandomStream;

/** Random messages, and their words with a chosen number of wrong symbols. */
final class Noisy {
    final int[][] messages;
    final int[][] words;
    final int[][] erasures;

    Noisy(LinearCode code, int count, int errors, int erased) {
        RandomStream random = new RandomStream(RandomStream.Purpose.NOISE, 100L * errors + erased);
        int symbols = 1 << code.symbolBits();
        Codec codec = new Codec(code, "auto");
        messages = new int[count][code.k()];
        words = new int[count][];
        erasures = new int[count][];
        for (int i = 0; i < count; i++) {
            Arrays.setAll(messages[i], unused -> random.nextInt(symbols));
            words[i] = codec.encode(messages[i]);
            int[] positions = random.permutation(code.n());
            erasures[i] = Arrays.copyOfRange(positions, errors, errors + erased);
            for (int place = 0; place < errors + erased; place++) {
                words[i][positions[place]] ^=
                        place < errors ? 1 + random.nextInt(symbols - 1) : random.nextInt(symbols);
            }
        }
    }

    static int[] symbols(List<Integer> list) {
        return list.stream().mapToInt(Integer::intValue).toArray();
    }

    static int distance(int[] first, int[] second) {
        return (int) IntStream.range(0, first.length)
                .filter(i -> first[i] != second[i])
                .count();
    }
}
