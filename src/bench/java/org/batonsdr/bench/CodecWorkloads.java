package org.batonsdr.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.batonsdr.code.Codec;
import org.batonsdr.code.LinearCode;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.extension.Library;
import org.batonsdr.testing.Workloads.Workload;

/** Decoding through the library's documented calls, from plain arrays to plain arrays. */
final class CodecWorkloads {
    private static final int HARD_WORDS = 4096;
    private static final int WORDS_IN_CALL = 512;
    private static final int WORDS_IN_LOOP = 128;

    private CodecWorkloads() {}

    /** Random words with t errors each, which are checked to come out right. Counts words. */
    static Workload hard(String name, boolean oneAtATime) {
        LinearCode code = Library.code(name);
        Codec codec = new Codec(code);
        RandomStream random = new RandomStream(RandomStream.Purpose.NOISE, 1);
        int[][] messages = messages(code, HARD_WORDS, random);
        int[][] words = codec.encodeAll(messages);
        int t = (code.designedDistance() - 1) / 2;
        for (int[] word : words) {
            for (int position : random.subset(code.n(), t)) {
                word[position] ^= 1 + random.nextInt((1 << code.symbolBits()) - 1);
            }
        }
        Codec.DecodedWords all = codec.decodeAll(words);
        for (int i = 0; i < words.length; i++) {
            assertThat(oneAtATime ? codec.decode(words[i]) : all.get(i))
                    .isEqualTo(
                            new Codec.Decoded(Arrays.stream(messages[i]).boxed().toList(), t, false));
        }
        return calls(words, oneAtATime, codec::decode, codec::decodeAll, 1);
    }

    /** Encodes random messages. Counts words. */
    static Workload encoding(String name, boolean oneAtATime) {
        LinearCode code = Library.code(name);
        Codec codec = new Codec(code);
        int[][] messages = messages(code, WORDS_IN_CALL, new RandomStream(RandomStream.Purpose.NOISE, 1));
        return calls(messages, oneAtATime, codec::encode, codec::encodeAll, 1);
    }

    /** Random words as BPSK in Gaussian noise. Prints how many of {@code count} come out wrong, and counts message bits. */
    static Workload soft(String name, String decoder, double ebn0Db, int count, boolean oneAtATime) {
        LinearCode code = Library.code(name);
        Codec codec = new Codec(code, decoder);
        RandomStream random = new RandomStream(RandomStream.Purpose.NOISE, 1);
        int[][] messages = messages(code, count, random);
        int[][] words = codec.encodeAll(messages);
        double variance = code.n() / (2.0 * code.k() * Math.pow(10, ebn0Db / 10));
        float[][] llrs = new float[count][code.n()];
        for (int i = 0; i < count; i++) {
            for (int bit = 0; bit < code.n(); bit++) {
                llrs[i][bit] =
                        (float) ((1 - 2 * words[i][bit] + Math.sqrt(variance) * random.nextGaussian()) * 2 / variance);
            }
        }
        if (!oneAtATime) {
            int[][] decoded = codec.decodeAllSoft(llrs).messages();
            long wrong = IntStream.range(0, count)
                    .filter(i -> !Arrays.equals(decoded[i], messages[i]))
                    .count();
            System.out.println("wrong=" + wrong + "/" + count);
        }
        return calls(llrs, oneAtATime, codec::decodeSoft, codec::decodeAllSoft, code.k());
    }

    /** Each step takes the next words of the pool, and keeps their results until the step after it. */
    private static <T> Workload calls(
            T[] pool, boolean oneAtATime, Function<T, Object> one, Function<T[], Object> many, int itemsInWord) {
        int words = Math.min(pool.length, oneAtATime ? WORDS_IN_LOOP : WORDS_IN_CALL);
        Object[] results = new Object[words];
        int[] next = {0};
        Runnable step = () -> {
            int first = next[0];
            next[0] = first + 2 * words <= pool.length ? first + words : 0;
            if (oneAtATime) {
                for (int i = 0; i < words; i++) {
                    results[i] = one.apply(pool[first + i]);
                }
            } else {
                results[0] = many.apply(Arrays.copyOfRange(pool, first, first + words));
            }
        };
        return new Workload(step, (long) words * itemsInWord);
    }

    private static int[][] messages(LinearCode code, int count, RandomStream random) {
        int[][] messages = new int[count][code.k()];
        for (int[] message : messages) {
            Arrays.setAll(message, unused -> random.nextInt(1 << code.symbolBits()));
        }
        return messages;
    }
}
