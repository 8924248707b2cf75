package org.batonsdr.code;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.batonsdr.code.Specifications.NULL;
import static org.batonsdr.testing.Fixtures.code;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.dsp.RandomStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The words of {@code nr-ldpc}, {@code nr-polar} and {@code lte-turbo}, against {@link Specifications}. */
class CellularWordsTest {
    private static final int[] SET_BASES = {2, 3, 5, 7, 9, 11, 13, 15};

    private static int[] message(int k) {
        RandomStream random = new RandomStream(RandomStream.Purpose.NOISE, k);
        return IntStream.range(0, k)
                .map(bit -> bit == 0 ? 1 : random.nextInt(2))
                .toArray();
    }

    private static int[] word(LinearCode code) {
        return word(code, message(code.k()));
    }

    private static int[] word(LinearCode code, int[] message) {
        int[] word = new int[code.n()];
        code.encode(message, word);
        return word;
    }

    /** The sums are of the tables as they were when two independent sources agreed with them. */
    @ParameterizedTest
    @CsvSource({
        "ldpc/nr-base-graph-1.txt,2960455958",
        "ldpc/nr-base-graph-2.txt,1196349475",
        "polar/nr-reliability.txt,2384302700",
        "trellis/lte-interleavers.txt,402692214"
    })
    void noTableHasChanged(String name, long sum) {
        CRC32 crc = new CRC32();
        crc.update(String.join("\n", Specifications.table(name)).getBytes(UTF_8));
        assertThat(crc.getValue()).isEqualTo(sum);
    }

    /** Every column's bit, with the fillers as NULL, once that has proved to meet the checks. */
    private static int[] ldpcColumns(int k, int graph, int z) {
        int fillersEnd = (graph == 1 ? 22 : 10) * z;
        int[] c = new int[(graph == 1 ? 68 : 52) * z];
        int[] sent = IntStream.range(2 * z, c.length)
                .filter(i -> i < k || i >= fillersEnd)
                .toArray();
        int[] word = word(code(Text.format("nr-ldpc(k=%d, n=%d, bg=%d)", k, sent.length, graph)));
        Arrays.fill(c, NULL);
        System.arraycopy(message(k), 0, c, 0, Math.min(k, 2 * z));
        IntStream.range(0, sent.length).forEach(i -> c[sent[i]] = word[i]);
        int set = IntStream.range(0, 8)
                .filter(i -> z % SET_BASES[i] == 0 && Integer.bitCount(z / SET_BASES[i]) == 1)
                .findFirst()
                .orElseThrow();
        assertThat(Arrays.copyOf(c, k)).isEqualTo(message(k));
        assertThat(Specifications.meetsLdpcChecks(c, graph, set, z)).isTrue();
        return c;
    }

    @ParameterizedTest
    @CsvSource({
        "1,9,2,2",
        "14,42,2,3",
        "40,900,2,7",
        "192,400,2,32",
        "193,400,2,26",
        "292,330,2,40",
        "293,330,1,14",
        "560,900,2,72",
        "561,900,2,64",
        "640,1000,2,72",
        "650,1000,2,72",
        "670,1000,2,72",
        "671,1000,1,32"
    })
    void anLdpcWordIsReadFromTheBufferOfItsBaseGraphAndLiftingSize(int k, int n, int graph, int z) {
        int[] c = ldpcColumns(k, graph, z);
        int[] starts = graph == 1 ? new int[] {0, 17, 33, 56} : new int[] {0, 13, 25, 43};
        for (int rv = 0; rv < 4; rv++) {
            assertThat(word(code(Text.format("nr-ldpc(k=%d, n=%d, rv=%d)", k, n, rv))))
                    .isEqualTo(Specifications.select(Arrays.copyOfRange(c, 2 * z, c.length), starts[rv] * z, n));
        }
    }

    @Test
    @Tag("slow")
    void everyLiftingSizeMeetsItsChecksAndTheLongestBlocksHaveTheirGraphs() {
        for (int base : SET_BASES) {
            for (int z = base; z <= 384; z *= 2) {
                ldpcColumns(22 * z - 1, 1, z);
                ldpcColumns(z > 64 ? 10 * z : z <= 32 ? 6 * z : 8 * z, 2, z);
            }
        }
        anLdpcWordIsReadFromTheBufferOfItsBaseGraphAndLiftingSize(3824, 8000, 2, 384);
        anLdpcWordIsReadFromTheBufferOfItsBaseGraphAndLiftingSize(3825, 8000, 1, 176);
        anLdpcWordIsReadFromTheBufferOfItsBaseGraphAndLiftingSize(3840, 15360, 2, 384);
    }

    @ParameterizedTest
    @CsvSource({
        "12,21",
        "14,42",
        "19,28",
        "19,214",
        "19,215",
        "12,300",
        "20,31",
        "20,36",
        "20,72",
        "20,73",
        "24,80",
        "25,80",
        "21,95",
        "21,97",
        "31,96",
        "20,8192",
        "359,1088",
        "360,1087",
        "360,1088",
        "361,1089",
        "1012,1023",
        "1013,1036",
        "1706,16385"
    })
    void aPolarWordIsTheUplinksOwn(int k, int n) {
        assertThat(word(code(Text.format("nr-polar(k=%d, n=%d)", k, n))))
                .isEqualTo(Specifications.uplinkPolar(message(k), n));
    }

    @Test
    @Tag("slow")
    void soAreThoseOfRandomSizes() {
        RandomStream random = new RandomStream(RandomStream.Purpose.NOISE, 1);
        for (int trial = 0; trial < 600; trial++) {
            int k = 12 + random.nextInt(new int[] {8, 100, 1695}[trial % 3]);
            aPolarWordIsTheUplinksOwn(k, k + 23 + random.nextInt(2 * k + 300));
        }
    }

    @ParameterizedTest
    @CsvSource({"40,3,10", "1024,31,64", "6144,263,480"})
    void aTurboWordWithoutALengthIsTheEncoders(int k, int f1, int f2) {
        assertThat(word(code(Text.format("lte-turbo(k=%d)", k))))
                .isEqualTo(word(code(Text.format("turbo(k=%d, f1=%d, f2=%d)", k, f1, f2))));
    }

    @ParameterizedTest
    @CsvSource({"40,40,132", "14,40,42", "41,48,400", "120,120,150", "513,528,1000"})
    void aTurboWordWithALengthIsReadFromTheBufferWithoutItsFillers(int k, int size, int n) {
        int[] block = new int[size];
        System.arraycopy(message(k), 0, block, size - k, k);
        int[] encoded = word(code(Text.format("lte-turbo(k=%d)", size)), block);
        for (int rv = 0; rv < 4; rv++) {
            assertThat(word(code(Text.format("lte-turbo(k=%d, n=%d, rv=%d)", k, n, rv))))
                    .isEqualTo(Specifications.lteRateMatched(encoded, size - k, rv, n));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "nr-ldpc(k=100, n=400)             | nr-ldpc(k=100, n=200) | nr-ldpc(k=100, n=200, rv=2)",
                "nr-ldpc(k=100, n=400, relay_rv=3) | nr-ldpc(k=100, n=200) | nr-ldpc(k=100, n=200, rv=3)",
                "nr-ldpc(k=400, n=1000)            | nr-ldpc(k=400, n=500) | nr-ldpc(k=400, n=500, bg=1, rv=2)",
                "lte-turbo(k=40)                   | lte-turbo(k=40, n=66) | lte-turbo(k=40, n=66, rv=2)",
                "nr-polar(k=40, n=200)             | nr-polar(k=40, n=100) | nr-polar(k=40, n=100)",
                "nr-polar(k=1013, n=2202)          | nr-polar(k=1013, n=1101) | "
            })
    void aSplitIsATransmissionAndItsRetransmission(String name, String first, String second) {
        LinearCode code = code(name);
        Split split = code.split(OptionalDouble.empty());
        int[] word = word(split.whole());
        assertThat(split.first().orElseThrow().name()).isEqualTo(first);
        assertThat(Arrays.copyOf(word, split.cut())).isEqualTo(word(code(first)));
        if (second != null) {
            assertThat(Arrays.copyOfRange(word, split.cut(), word.length)).isEqualTo(word(code(second)));
        }
        assertThat(word(code(split.whole().name()).split(OptionalDouble.empty()).whole()))
                .isEqualTo(word);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "nr-ldpc(k=8449, n=20000)            | 8448",
                "nr-ldpc(k=4000, n=16000)            | several code blocks",
                "nr-ldpc(k=100, n=99)                | raise n",
                "nr-ldpc(k=100, n=200, rv=4)         | rv",
                "nr-ldpc(k=100, n=200, source_bits=9)| from k to n",
                "nr-polar(k=11, n=64)                | 12",
                "nr-polar(k=19, n=27)                | 28 to 8192",
                "nr-polar(k=100, n=8193)             | 111 to 8192",
                "nr-polar(k=1013, n=1035)            | 1036 to 16385",
                "lte-turbo(k=41)                     | k=40 or 48",
                "lte-turbo(k=6145)                   | 6144",
                "lte-turbo(k=40, rv=2)               | give n too"
            })
    void whatTheStandardsLackIsRefused(String name, String advice) {
        assertThatThrownBy(() -> code(name))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(advice);
    }
}
