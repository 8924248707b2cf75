package org.batonsdr.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.batonsdr.testing.Fixtures.code;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.GaloisField;
import org.batonsdr.algebra.Polynomial;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.dsp.RandomStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HardDecodersTest {
    private static final int FRAMES = 200;

    /** Random messages, with the given numbers of symbol errors in their words. */
    private static final class Trial {
        final LinearCode code;
        final BitPlanes messages;
        final SoftPlanes received;
        final BitPlanes decoded;
        final int[] errors = new int[FRAMES];

        Trial(LinearCode code, int minErrors, int maxErrors, long seed) {
            this.code = code;
            RandomStream random = new RandomStream(RandomStream.Purpose.SEARCH, seed);
            messages = new BitPlanes(code.messageBits(), FRAMES);
            decoded = new BitPlanes(code.messageBits(), FRAMES);
            received = new SoftPlanes(code.wordBits(), FRAMES);
            messages.fill(random);
            code.encode(messages, received.hard());
            int m = code.symbolBits();
            for (int frame = 0; frame < FRAMES; frame++) {
                errors[frame] = Math.min(
                        code.n(), frame % 2 == 0 ? maxErrors : minErrors + random.nextInt(maxErrors - minErrors + 1));
                for (int position : random.subset(code.n(), errors[frame])) {
                    for (int value = 1 + random.nextInt((1 << m) - 1); value != 0; value &= value - 1) {
                        received.hard().flip(position * m + Integer.numberOfTrailingZeros(value), frame);
                    }
                }
            }
        }

        static long[] word(BitPlanes planes, int frame) {
            long[] word = new long[Bits.longs(planes.length())];
            planes.getWord(frame, word);
            return word;
        }

        /** In how many symbols the decoded message's word differs from what was received. */
        long distance(int frame) {
            long[] word = new long[Bits.longs(code.wordBits())];
            code.generator().multiply(word(decoded, frame), word);
            Bits.xor(word, word(received.hard(), frame));
            return BitSet.valueOf(word).stream()
                    .map(bit -> bit / code.symbolBits())
                    .distinct()
                    .count();
        }
    }

    private static void assertBoundedDistance(LinearCode code, Decoder decoder, long seed) {
        int t = (code.designedDistance() - 1) / 2;
        Trial within = new Trial(code, 0, t, seed);
        decoder.decode(within.received, within.decoded);
        for (int frame = 0; frame < FRAMES; frame++) {
            assertThat(Trial.word(within.decoded, frame))
                    .as("%s by %s", code, decoder.method())
                    .isEqualTo(Trial.word(within.messages, frame));
            assertThat(decoder.failed(frame)).isFalse();
            assertThat(decoder.corrected(frame)).isEqualTo(within.errors[frame]);
        }
        Trial beyond = new Trial(code, t + 1, t + 1 + (int) Math.floorMod(seed, 3L), seed);
        decoder.decode(beyond.received, beyond.decoded);
        for (int frame = 0; frame < FRAMES; frame++) {
            if (!decoder.failed(frame)) {
                assertThat(beyond.distance(frame))
                        .as("%s by %s", code, decoder.method())
                        .isEqualTo(decoder.corrected(frame));
                assertThat(code instanceof ReedMullerCode || decoder.corrected(frame) <= t)
                        .isTrue();
            } else if (code.isSystematic()) {
                for (int bit = 0; bit < code.messageBits(); bit++) {
                    assertThat(beyond.decoded.get(bit, frame))
                            .isEqualTo(beyond.received.hard().get(code.positionOfMessageBit(bit), frame));
                }
            }
        }
    }

    @Property(seed = "1", tries = 60)
    void goppaDecodersCorrectUpToTAndNeverPassANonCodeword(
            @ForAll @IntRange(min = 4, max = 7) int m,
            @ForAll @IntRange(min = 1, max = 5) int degree,
            @ForAll long seed) {
        GaloisField field = new GaloisField(m);
        RandomStream random = new RandomStream(RandomStream.Purpose.SEARCH, seed);
        // Any polynomial: often reducible, sometimes with a repeated factor. Any locators: shuffled, and with zero.
        Polynomial goppa = new Polynomial(
                field,
                IntStream.rangeClosed(0, Math.min(degree, m - 2))
                        .map(i -> 1 + random.nextInt(field.order()))
                        .toArray());
        goppa = seed % 5 == 0 && m > 5 ? goppa.times(new Polynomial(field, 3, 1).squared()) : goppa;
        Polynomial chosen = goppa;
        GoppaCode code = new GoppaCode(
                chosen,
                Arrays.stream(random.permutation(field.order() + 1))
                        .filter(x -> chosen.evaluate(x) != 0)
                        .toArray());
        assertBoundedDistance(code, code.newDecoder(Decoding.ALGEBRAIC, FRAMES), seed);
        assertBoundedDistance(code, code.newBerlekampMasseyDecoder(FRAMES), seed);
        assertBoundedDistance(code, code.newDecoder(Decoding.EUCLID, FRAMES), seed);
        if (chosen.gcd(chosen.derivative()).degree() == 0) {
            assertBoundedDistance(code, code.newDecoder(Decoding.PATTERSON, FRAMES), seed);
        } else {
            assertThatThrownBy(() -> code.newDecoder(Decoding.PATTERSON, 1)).hasMessageContaining("square-free");
        }
    }

    @Property(seed = "2", tries = 60)
    void reedSolomonDecodersCorrectUpToTAndNeverPassANonCodeword(
            @ForAll @IntRange(min = 3, max = 10) int m, @ForAll long seed) {
        Random random = new Random(seed);
        int n = 3 + random.nextInt(Math.min(80, (1 << m) - 3));
        ReedSolomonCode code = new ReedSolomonCode(n, 1 + random.nextInt(n - 1), new GaloisField(m));
        assertBoundedDistance(code, code.newDecoder(Decoding.ALGEBRAIC, FRAMES), seed);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bch(15,7)",
                "bch(21,12)",
                "bch(21,4)",
                "bch(63,30)",
                "bch(73,28)",
                "bch(73,19)",
                "bch(255,215)",
                "tdcg(21,14)",
                "tdcg(21,11)",
                "tdcg(21,5)",
                "tdcg(21,3)",
                "tdcg(73,27)",
                "tdcg(73,18)",
                "rm(0,3)",
                "rm(1,4)",
                "rm(2,4)",
                "rm(2,6)",
                "rm(3,3)",
                "rs(15,2)",
                "rs(63,28)",
                "rs(255,223)",
                "rs(1023,1000)",
                "uncoded(70)"
            })
    void namedCodesCorrectUpToTAndNeverPassANonCodeword(String name) {
        for (long seed = 0; seed < 3; seed++) {
            assertBoundedDistance(code(name), code(name).newDecoder(Decoding.ALGEBRAIC, FRAMES), seed);
        }
    }

    /** Information sets may miss the nearest word once in a thousand; the other two never. */
    @ParameterizedTest
    @CsvSource({"'tdcg(21,14)', 0", "'rm(1,5)', 0", "'rm(2,4)', 0", "'tdcg(73,18)', 1"})
    void hardMlFindsAWordAsNearAsBruteForceDoes(String name, int allowedMisses) {
        LinearCode code = code(name);
        Trial trial = new Trial(code, code.distanceBound() / 2, code.distanceBound() / 2 + 2, 5);
        code.newDecoder(Decoding.HARD_ML, FRAMES).decode(trial.received, trial.decoded);
        int misses = 0;
        for (int frame = 0; frame < FRAMES; frame++) {
            long[] word = Trial.word(trial.received.hard(), frame);
            int nearest = Bits.weight(word);
            for (int step = 1; step < 1 << code.k(); step++) {
                Bits.xor(word, code.generator().row(Integer.numberOfTrailingZeros(step)));
                nearest = Math.min(nearest, Bits.weight(word));
            }
            misses += trial.distance(frame) > nearest ? 1 : 0;
        }
        assertThat(misses).isLessThanOrEqualTo(allowedMisses);
    }
}
