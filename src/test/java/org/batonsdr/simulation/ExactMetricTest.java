package org.batonsdr.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.batonsdr.testing.Fixtures.fer;
import static org.batonsdr.testing.Fixtures.setup;
import static org.batonsdr.testing.Fixtures.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.channel.Fading;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.Signal;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.modem.AntennaTables;
import org.batonsdr.modem.Antennas;
import org.batonsdr.modem.Detector;
import org.batonsdr.modem.Modulation;
import org.batonsdr.modem.Signalling;
import org.batonsdr.modem.SoftBits;
import org.batonsdr.scheme.Reception;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExactMetricTest {
    private static final int FRAMES = 200;

    private final RandomStream random = new RandomStream(RandomStream.Purpose.NOISE, 1);

    /** Hears noise alone through a gain of one, as one symbol position of a slot, and returns it. */
    private Signal hear(Signalling signalling, double noisePower, int symbol, SoftBits heard) {
        Signal[][] gains = Signal.matrix(1, 1, FRAMES);
        Fading.NONE.draw(random, gains[0][0]);
        Signal[] received = Signal.array(1, FRAMES);
        random.fillNoise(received[0], FRAMES, 1);
        Detector detector = new Detector(signalling, 1, FRAMES);
        detector.setChannel(gains, new AntennaTables(Antennas.SINGLE, FRAMES), noisePower);
        detector.detect(received, symbol, heard);
        return received[0];
    }

    private static double distance(Signal received, int frame, Signal points, int label) {
        return Math.pow(received.re[frame] - points.re[label], 2) + Math.pow(received.im[frame] - points.im[label], 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"8psk", "16qam", "32qam", "256qam"})
    void exactRatiosAreThoseOfTheSummedLikelihoods(String modulation) {
        Signalling signalling =
                setup("modulation=" + modulation, "metric=exact").signalling();
        SoftBits heard = new SoftBits(new SoftPlanes(signalling.bitsPerSymbol(), FRAMES));
        Signal received = hear(signalling, 0.1, 0, heard);
        Signal points = signalling.modulation().points();
        for (int frame = 0; frame < FRAMES; frame++) {
            for (int bit = 0; bit < signalling.bitsPerSymbol(); bit++) {
                double[] sums = new double[2];
                for (int label = 0; label < points.length(); label++) {
                    sums[label >> bit & 1] += Math.exp(-distance(received, frame, points, label) / 0.1);
                }
                assertThat((double) heard.bits().llrs(bit)[frame]).isCloseTo(Math.log(sums[0] / sums[1]), within(1e-3));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"reencode", "repeat"})
    void jointPicksTheFrameWhoseSymbolsAreNearest(String kind) {
        ResolvedExperiment setup = setup(
                "scheme={kind: " + kind + ", source: 'bch(15,7)', relay: 'bch(15,5)'}",
                "modulation=16qam",
                "metric=exact",
                "decoders=joint");
        Reception reception = new Reception(setup.scheme(), setup.signalling(), FRAMES);
        reception.begin(0);
        List<Signal> received = IntStream.range(0, 8)
                .mapToObj(i -> hear(setup.signalling(), 0.5, i % 4, reception.slot(i / 4)))
                .toList();
        BitPlanes decoded = setup.newDecoders(reception).get(0).decode();
        Signal points = Modulation.QAM16.points();
        long[] word = new long[1];
        for (int frame = 0; frame < FRAMES; frame++) {
            double[] distances = new double[128];
            for (int message = 0; message < distances.length; message++) {
                setup.scheme().generator().multiply(new long[] {message}, word);
                for (int i = 0; i < 8; i++) {
                    distances[message] += distance(
                            received.get(i),
                            frame,
                            points,
                            (int) (((word[0] >> (15 * (i / 4))) & 0x7FFF) >> (4 * (i % 4))) & 15);
                }
            }
            decoded.getWord(frame, word);
            assertThat(distances[(int) word[0]])
                    .isCloseTo(Arrays.stream(distances).min().orElseThrow(), within(1e-4));
        }
    }

    @Test
    void theBoundOfOneUncodedSymbolIsTheSumOfItsPairwiseErrors() {
        Signal points = Modulation.QAM16.points();
        double expected = IntStream.range(0, 256)
                .filter(pair -> pair / 16 != pair % 16)
                .mapToDouble(pair ->
                        Erfc.value(Math.sqrt(distance(points, pair / 16, points, pair % 16) * Decibels.toRatio(14) / 4))
                                / 2
                                / 16)
                .sum();
        ResolvedExperiment setup =
                setup("scheme={kind: direct, source: uncoded(4)}", "modulation=16qam", "decoders=joint");
        assertThat(setup.unionBound().orElseThrow().apply(14.0).fer()).isCloseTo(expected, withinPercentage(0.01));
    }

    /** With 300 errors, the margin of 25% is over four standard deviations. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"none, 9, 1.6", "fast, 16, 3"})
    void theBoundLiesAboveExactDecodingAndNearIt(String fading, double snrDb, double slack) {
        ResolvedExperiment setup = setup(
                "modulation=16qam",
                "metric=exact",
                "decoders=joint",
                "channel.fading=" + fading,
                "channel.snr_db=" + snrDb,
                "stop.frame_errors=300");
        assertThat(setup.unionBound().orElseThrow().apply(snrDb).fer()
                        / fer(simulate(setup).total(0)))
                .isBetween(0.75, 1.25 * slack);
    }
}
