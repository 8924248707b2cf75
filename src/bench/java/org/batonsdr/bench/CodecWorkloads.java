package org.batonsdr.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.batonsdr.code.Codec;
import org.batonsdr.code.LinearCode;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.extension.Library;
import org.batonsdr.testing.Workloads.Workload;

/** Decoding through the library's documented calls, from plain arrays to plain arrays. */
final class CodecWorkloads {
    private static final int REED_SOLOMON_WORDS = 4096;

    private CodecWorkloads() {}

    /** Random words with t errors each, which are checked to come out right. Counts words. */
    static Workload reedSolomon(String name, boolean oneAtATime) {
        LinearCode code = Library.code(name);
        Codec codec = new Codec(code);
        RandomStream random = new RandomStream(RandomStream.Purpose.NOISE, 1);
        int[][] messages = messages(code, REED_SOLOMON_WORDS, random);
        int[][] words = codec.encodeAll(messages);
        int t = (code.n() - code.k()) / 2;
        for (int[] word : words) {
            for (int position : random.subset(code.n(), t)) {
                word[position] ^= 1 + random.nextInt((1 << code.symbolBits()) - 1);
            }
        }
        Codec.Decoded[] singles = new Codec.Decoded[words.length];
        Runnable oneByOne = () -> Arrays.setAll(singles, i -> codec.decode(words[i]));
        Codec.DecodedWords[] all = new Codec.DecodedWords[1];
        Runnable step = oneAtATime ? oneByOne : () -> all[0] = codec.decodeAll(words);
        step.run();
        for (int i = 0; i < words.length; i++) {
            assertThat(oneAtATime ? singles[i] : all[0].get(i))
                    .isEqualTo(
                            new Codec.Decoded(Arrays.stream(messages[i]).boxed().toList(), t, false));
        }
        return new Workload(step, words.length);
    }

    private static int[][] messages(LinearCode code, int count, RandomStream random) {
        int[][] messages = new int[count][code.k()];
        for (int[] message : messages) {
            Arrays.setAll(message, unused -> random.nextInt(1 << code.symbolBits()));
        }
        return messages;
    }
}
