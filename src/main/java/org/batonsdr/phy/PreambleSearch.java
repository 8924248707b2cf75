package org.batonsdr.phy;

import java.util.Arrays;
import org.batonsdr.dsp.Kernels;
import org.batonsdr.dsp.SampleWindow;
import org.batonsdr.dsp.Signal;
import org.jspecify.annotations.Nullable;

/**
 * Finds a slot's burst with nothing known: the time and frequency, within a stretch of samples, at which the preamble
 * explains the largest share of the energy. A valid header there is the proof.
 *
 * <p>One search covers 4% of the symbol rate either side of a centre. Failed searches move that centre about, out to 28%,
 * so a large offset only takes some more rounds. Not thread-safe.
 */
final class PreambleSearch {
    private static final int SPS = Pulse.SAMPLES_PER_SYMBOL;
    private static final int PREAMBLE = BurstFormat.PREAMBLE;
    private static final int PIECE = 8;
    private static final int PIECES = PREAMBLE / PIECE;
    private static final int BINS_EACH_SIDE = 10;
    private static final double BIN_CYCLES = 0.5 / PREAMBLE;
    private static final double CENTRE_STEP = 0.06;
    private static final int[] CENTRES = {0, 0, 0, 0, 1, -1, 0, 0, 2, -2, 0, 0, 1, -1, 0, 0, 3, -3, 0, 0, 4, -4};
    private static final int CHUNK = 512;

    private final MatchedFilter filter = new MatchedFilter();
    private final HeaderReader headerReader;
    private final float[][] pieceTaps = new float[PIECES][PIECE];
    private final Signal[] turns = Signal.array(2 * BINS_EACH_SIDE + 1, PIECES);
    private final Signal[] symbols;
    /** By antenna and piece of the preamble: its correlation at each candidate start. */
    private final Signal[][] pieces;

    private final Signal sum = new Signal(CHUNK);
    private final float[] explained = new float[CHUNK];
    private final float[] energy = new float[CHUNK];
    private int attempts;
    private double centre;
    private float bestShare;

    /** The best candidate's first tick, and its offset in cycles a symbol. */
    double start;

    double frequency;

    PreambleSearch(BurstFormat format, int antennas) {
        headerReader = new HeaderReader(format);
        symbols = Signal.array(antennas, CHUNK + PREAMBLE);
        pieces = Signal.matrix(antennas, PIECES, CHUNK);
        for (int piece = 0; piece < PIECES; piece++) {
            System.arraycopy(format.head.re, piece * PIECE, pieceTaps[piece], 0, PIECE);
            for (int bin = 0; bin < turns.length; bin++) {
                turns[bin].setPhasor(piece, -(bin - BINS_EACH_SIDE) * BIN_CYCLES * PIECE * piece);
            }
        }
    }

    /** How many ticks a search reads past the stretch in which a burst may start. */
    static int overhang() {
        return MatchedFilter.reach(CHUNK + BurstFormat.HEAD, 1);
    }

    /** The header of the best candidate that starts within {@code ticks} of {@code from}, or null if it has none. */
    @Nullable
    Header find(SampleWindow window, long from, int ticks) {
        centre = CENTRE_STEP * CENTRES[attempts++ % CENTRES.length];
        filter.tune(centre);
        bestShare = 0;
        for (long chunk = from; chunk < from + ticks; chunk += CHUNK * SPS) {
            scan(window, chunk);
            scan(window, chunk + SPS / 2);
        }
        if (bestShare == 0) {
            return null;
        }
        filter.tune(frequency);
        filter.filter(window, start, 1, BurstFormat.HEAD, symbols);
        Header header = headerReader.read(symbols);
        if (header != null) {
            attempts--;
        }
        return header;
    }

    private void scan(SampleWindow window, long first) {
        filter.filter(window, (double) first, 1, CHUNK + PREAMBLE, symbols);
        measureEnergy();
        for (int antenna = 0; antenna < symbols.length; antenna++) {
            for (int piece = 0; piece < PIECES; piece++) {
                Signal correlation = pieces[antenna][piece];
                correlation.clear();
                Kernels.BEST.correlateAdd(
                        symbols[antenna].re, piece * PIECE, pieceTaps[piece], correlation.re, 0, CHUNK);
                Kernels.BEST.correlateAdd(
                        symbols[antenna].im, piece * PIECE, pieceTaps[piece], correlation.im, 0, CHUNK);
            }
        }
        for (int bin = 0; bin < turns.length; bin++) {
            combine(turns[bin]);
            for (int i = 0; i < CHUNK; i++) {
                if (explained[i] > bestShare * energy[i]) {
                    bestShare = explained[i] / energy[i];
                    start = (double) (first + (long) SPS * i);
                    frequency = centre + (bin - BINS_EACH_SIDE) * BIN_CYCLES;
                }
            }
        }
    }

    private void measureEnergy() {
        Arrays.fill(energy, 1e-20f);
        for (Signal antenna : symbols) {
            double running = antenna.energy(0, PREAMBLE);
            // The floor keeps rounding in the running sum from passing for a perfect match in silence.
            double floor = 1e-9 * antenna.energy(0, CHUNK + PREAMBLE);
            for (int i = 0; i < CHUNK; i++) {
                energy[i] += (float) (running + floor);
                running += (double) antenna.power(i + PREAMBLE) - antenna.power(i);
            }
        }
    }

    private void combine(Signal turn) {
        Arrays.fill(explained, 0);
        float[] re = sum.re;
        float[] im = sum.im;
        for (Signal[] antenna : pieces) {
            sum.clear();
            for (int piece = 0; piece < PIECES; piece++) {
                Kernels.BEST.scaleAdd(antenna[piece], turn.re[piece], turn.im[piece], sum, 0, CHUNK);
            }
            for (int i = 0; i < CHUNK; i++) {
                explained[i] += re[i] * re[i] + im[i] * im[i];
            }
        }
    }
}
