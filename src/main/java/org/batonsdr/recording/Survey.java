package org.batonsdr.recording;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.batonsdr.dsp.Fft;
import org.batonsdr.dsp.Signal;

/** Guesses, from a piece of a recording and without a receiver, what type its samples are and where its signal lies. */
final class Survey {
    private static final int BYTES = 1 << 15;
    /** Eight-bit samples in sixteen bits fit several wrong types better than their own. */
    private static final int TYPES = 5;

    private static final int BANDS = 2;
    /** A type must explain the bytes this much better than the stated one to be worth a try. */
    private static final double MARGIN = 0.01;

    private static final int BINS_PER_SYMBOL_RATE = 64;
    private static final int SPECTRA = 128;
    /** The mean rise of a band over the whole spectrum that marks a signal, as a natural logarithm: 0.4 dB. */
    private static final double RISE = 0.1;

    private Survey() {}

    /** The types that fit the bytes from this share of the file on better than the stated one, the best first. */
    static List<SampleType> betterTypes(SampleFile file, double from) {
        Dataset dataset = file.datasets().get(0);
        List<Dataset.Segment> segments = dataset.segments();
        Dataset.Segment segment = segments.get((int) (from * segments.size()));
        // A multiple of every type's size, so that all of them start on a value.
        long skipped = (long) (from * segment.items() * dataset.itemBytes()) / 48 * 48;
        byte[] bytes = dataset.content().read(segment.offset() + skipped, (int)
                Math.min(BYTES, segment.items() * dataset.itemBytes() - skipped));
        Map<SampleType, Double> costs =
                file.type().relatives().stream().collect(Collectors.toMap(type -> type, type -> cost(bytes, type)));
        double stated = cost(bytes, file.type());
        return file.type().relatives().stream()
                .filter(type -> costs.getOrDefault(type, stated) < stated - MARGIN)
                .sorted(Comparator.comparingDouble(type -> costs.getOrDefault(type, stated)))
                .limit(TYPES)
                .toList();
    }

    /**
     * The share of their bits that the values would need if they were coded as Gaussian noise. Read as the wrong type,
     * they are spread far wider than their steps call for.
     */
    private static double cost(byte[] bytes, SampleType type) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(type.order());
        float[] values = new float[bytes.length / type.format().partBytes()];
        double energy = 0;
        for (int i = 0; i < values.length; i++) {
            values[i] = type.format().next(in);
            energy += (double) values[i] * values[i];
        }
        double spread = Math.sqrt(2 * Math.PI * Math.E * energy / values.length);
        double nats = 0;
        for (float value : values) {
            nats += value == 0 && type.format().step(0) < 1e-30
                    ? 0
                    : StrictMath.log(1 + spread / type.format().step(value));
        }
        // Small integers pass for floats that are vanishingly small.
        return spread > 1e-15 && spread < 1e15 ? nats / StrictMath.log(2) / (8.0 * bytes.length) : 2;
    }

    /** The centres in Hz of the strongest bands that are one symbol rate wide, the strongest first. */
    static List<Double> bands(SampleFile file, SampleType type, double sampleRate, double symbolRate, double from) {
        double rate = file.sampleRate().orElse(sampleRate);
        int bins = 2 * Integer.highestOneBit((int) (BINS_PER_SYMBOL_RATE * rate / symbolRate));
        double[] levels;
        try (Playback playback = new Playback(file, new Interpretation(type, false, 0), rate, from)) {
            levels = logSpectrum(playback, file.channels(), bins);
        }
        int half = (int) (symbolRate / rate * bins / 2);
        double mean = Arrays.stream(levels).sum() / bins;
        double[] rises = new double[bins];
        for (int centre = 0; centre < bins; centre++) {
            for (int bin = centre - half; bin <= centre + half; bin++) {
                rises[centre] += (levels[Math.floorMod(bin, bins)] - mean) / (2 * half + 1);
            }
        }
        List<Double> centres = new ArrayList<>();
        while (centres.size() < BANDS) {
            int best = 0;
            for (int centre = 1; centre < bins; centre++) {
                best = rises[centre] > rises[best] ? centre : best;
            }
            if (!(rises[best] > RISE)) {
                break;
            }
            centres.add(Math.IEEEremainder(best, bins) * rate / bins);
            for (int bin = best - 2 * half; bin <= best + 2 * half; bin++) {
                rises[Math.floorMod(bin, bins)] = 0;
            }
        }
        return centres;
    }

    /** In logarithms a strong tone counts for little beside a wide band. */
    private static double[] logSpectrum(Playback playback, int channels, int bins) {
        Fft fft = new Fft(bins);
        Signal[] block = Signal.array(channels, bins);
        double[] power = new double[bins];
        for (int done = 0; done < SPECTRA && playback.read(block, bins) == bins; done++) {
            for (int i = 0; i < bins; i++) {
                double x = 2.0 * i / bins - 1;
                block[0].set(i, block[0].re[i] * (1 - x * x), block[0].im[i] * (1 - x * x));
            }
            fft.forward(block[0]);
            for (int bin = 0; bin < bins; bin++) {
                power[bin] += block[0].power(bin);
            }
        }
        return Arrays.stream(power).map(sum -> StrictMath.log(sum + 1e-30)).toArray();
    }
}
