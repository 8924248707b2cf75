package org.batonsdr.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.batonsdr.algebra.Combinations;
import org.batonsdr.algebra.GaloisField;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.Signal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModemTest {
    private static final int FRAMES = 70;

    @Test
    void sixteenQamIsTheTableOfTheReedSolomonPaper() {
        int[][] byPower = {
            {3, 3}, {-1, 3}, {-3, -3}, {-3, 1}, {1, 3}, {-1, -3}, {-3, -1}, {1, 1}, {3, -3}, {-1, 1}, {1, -3}, {-1, -1},
            {1, -1}, {3, -1}, {3, 1}
        };
        Signal points = Modulation.QAM16.points();
        for (int power = 0; power < 15; power++) {
            int label = new GaloisField(4).exp(power);
            assertThat(new long[] {
                        Math.round(points.re[label] * Math.sqrt(10)), Math.round(points.im[label] * Math.sqrt(10))
                    })
                    .containsExactly(byPower[power][0], byPower[power][1]);
        }
    }

    @Test
    void thirtyTwoQamIsTheCross() {
        Signal points = Modulation.QAM32.points();
        Set<List<Long>> grid = IntStream.range(0, 32)
                .mapToObj(i ->
                        List.of(Math.round(points.re[i] * Math.sqrt(20)), Math.round(points.im[i] * Math.sqrt(20))))
                .collect(Collectors.toSet());
        assertThat(grid)
                .hasSize(32)
                .allMatch(p -> Math.abs(p.get(0) * p.get(1)) % 2 == 1
                        && Math.abs(p.get(0) * p.get(1)) <= 15
                        && Math.abs(p.get(0)) <= 5
                        && Math.abs(p.get(1)) <= 5);
    }

    /** What arrives on each antenna, without noise, for a combination and a point. */
    private static double[] image(Signal[][] gains, int frame, int mask, Signal points, int point, double amplitude) {
        double[] parts = new double[2 * gains.length];
        for (int receive = 0; receive < gains.length; receive++) {
            for (int transmit : BitSet.valueOf(new long[] {mask}).stream().toArray()) {
                Signal h = gains[receive][transmit];
                parts[2 * receive] += amplitude * (h.re[frame] * points.re[point] - h.im[frame] * points.im[point]);
                parts[2 * receive + 1] += amplitude * (h.re[frame] * points.im[point] + h.im[frame] * points.re[point]);
            }
        }
        return parts;
    }

    private static double distance(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> (a[i] - b[i]) * (a[i] - b[i]))
                .sum();
    }

    private static Signal[][] noise(int rows, int columns, long seed) {
        RandomStream random = new RandomStream(RandomStream.Purpose.NOISE, seed);
        Signal[][] signals = Signal.matrix(rows, columns, FRAMES);
        Arrays.stream(signals).flatMap(Arrays::stream).forEach(signal -> random.fillNoise(signal, FRAMES, 1));
        return signals;
    }

    @ParameterizedTest
    @CsvSource({
        "BPSK,1,1,1",
        "QPSK,1,1,2",
        "PSK8,1,1,1",
        "QAM16,1,1,3",
        "QAM32,1,1,2",
        "QAM64,1,1,1",
        "BPSK,4,1,2",
        "QAM16,5,2,3",
        "QPSK,3,3,1"
    })
    void ratiosMatchABruteForceSearchOverAllSymbols(Modulation modulation, int transmit, int active, int receive) {
        Antennas antennas = new Antennas(transmit, active, receive, 1, Antennas.Table.FIRST, Antennas.Power.EQUAL);
        Signalling signalling = new Signalling(modulation, antennas);
        Signal[][] gains = noise(receive, transmit, 1);
        Signal[] received = noise(1, receive, 2)[0];
        SoftBits heard = new SoftBits(new SoftPlanes(signalling.bitsPerSymbol(), FRAMES), true, null);
        Detector detector = new Detector(signalling, receive, FRAMES);
        detector.setChannel(gains, new AntennaTables(antennas, FRAMES), 0.5);
        detector.detect(received, 0, heard);
        for (int frame = 0; frame < FRAMES; frame++) {
            int at = frame;
            double[] y = IntStream.range(0, 2 * receive)
                    .mapToDouble(i -> i % 2 == 0 ? received[i / 2].re[at] : received[i / 2].im[at])
                    .toArray();
            double[] metrics = IntStream.range(0, 1 << signalling.bitsPerSymbol())
                    .mapToDouble(label -> distance(
                                    y,
                                    image(
                                            gains,
                                            at,
                                            antennas.mask(label % antennas.tableSize()),
                                            modulation.points(),
                                            label / antennas.tableSize(),
                                            1 / Math.sqrt(active)))
                            / 0.5)
                    .toArray();
            for (int bit = 0; bit < signalling.bitsPerSymbol(); bit++) {
                double[] least = {Double.MAX_VALUE, Double.MAX_VALUE};
                for (int label = 0; label < metrics.length; label++) {
                    least[(label >> bit) & 1] = Math.min(least[(label >> bit) & 1], metrics[label]);
                }
                assertThat((double) heard.bits().llrs(bit)[frame]).isCloseTo(least[1] - least[0], within(1e-3));
                assertThat(heard.bits().hard().get(bit, frame)).isEqualTo(least[1] < least[0]);
            }
            assertThat((double) heard.silence()[frame])
                    .isCloseTo(
                            Arrays.stream(metrics).min().orElseThrow() - distance(y, new double[y.length]) / 0.5,
                            within(1e-3));
        }
    }

    private static double minimumDistance(Signal[][] gains, int frame, int[] table, Signal points) {
        List<double[]> images = Arrays.stream(table)
                .boxed()
                .flatMap(mask -> IntStream.range(0, points.length())
                        .mapToObj(point -> image(gains, frame, mask, points, point, 1)))
                .toList();
        return IntStream.range(0, images.size())
                .boxed()
                .flatMapToDouble(i -> IntStream.range(0, i).mapToDouble(j -> distance(images.get(i), images.get(j))))
                .min()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "BPSK,4,OPTIMAL",
        "QPSK,5,OPTIMAL",
        "QAM16,4,OPTIMAL",
        "PSK8,4,OPTIMAL",
        "QAM32,3,OPTIMAL",
        "QPSK,5,REDUCED"
    })
    void theChosenTableIsAsGoodAsTheBestOfAllThatThePaperTries(
            Modulation modulation, int transmit, Antennas.Table kind) {
        Antennas antennas = new Antennas(transmit, 2, 3, 1, kind, Antennas.Power.EQUAL);
        Signal[][] gains = noise(3, transmit, 3);
        TableSelector selector = new TableSelector(new Signalling(modulation, antennas));
        int[] table = new int[antennas.tableSize()];
        for (int frame = 0; frame < 20; frame++) {
            int at = frame;
            int strong = IntStream.range(0, transmit)
                    .boxed()
                    .sorted(Comparator.comparingDouble(tx -> -Arrays.stream(gains)
                            .mapToDouble(row -> row[tx].power(at))
                            .sum()))
                    .limit(kind == Antennas.Table.REDUCED ? (transmit + 2) / 2 : transmit)
                    .mapToInt(tx -> 1 << tx)
                    .sum();
            int[] allowed = IntStream.range(0, antennas.combinations())
                    .map(antennas::mask)
                    .filter(mask -> (mask & strong) != 0)
                    .toArray();
            double best = LongStream.range(0, Combinations.count(allowed.length, table.length))
                    .mapToDouble(number -> minimumDistance(
                            gains,
                            at,
                            Arrays.stream(Combinations.at(number, allowed.length, table.length))
                                    .map(i -> allowed[i])
                                    .toArray(),
                            modulation.points()))
                    .max()
                    .orElseThrow();
            selector.best(gains, frame, table);
            assertThat(allowed).contains(table);
            assertThat(minimumDistance(gains, frame, table, modulation.points()))
                    .isCloseTo(best, within(1e-4));
        }
    }
}
