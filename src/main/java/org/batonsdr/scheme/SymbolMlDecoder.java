package org.batonsdr.scheme;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.code.SoftSearch;
import org.batonsdr.modem.Signalling;

/**
 * Maximum likelihood on the symbols themselves, by trying every payload. A relay that may have been silent or wrong counts
 * against a payload only up to a cap, as in {@link RelayAwareDecoder}.
 */
final class SymbolMlDecoder implements SchemeDecoder {
    private final SymbolCodebook codebook;
    private final Reception reception;
    /** Copies are already summed in the first slot's combiner. */
    private final int slots;

    private final boolean wary;
    private final float spread;
    private final float[] metrics;
    private final float[] totals;
    private final float[] costs;
    private final BitPlanes payloads;
    private final long[] best = new long[1];

    SymbolMlDecoder(LinearScheme scheme, SymbolCodebook codebook, Reception reception) {
        this.codebook = codebook;
        this.reception = reception;
        slots = scheme.network().sendsCopies() ? 1 : scheme.blocks().size();
        wary = scheme.maySkip();
        spread = wary ? RelayAwareDecoder.spread(scheme) : 0;
        metrics = new float[1 << reception.signalling().bitsPerSymbol()];
        totals = new float[1 << scheme.payloadBits()];
        costs = new float[totals.length];
        payloads = new BitPlanes(scheme.payloadBits(), reception.frames());
    }

    static boolean suits(Scheme scheme, Signalling signalling) {
        return signalling.needsExactMetric()
                && SymbolCodebook.fits(scheme, signalling, SoftSearch.MAX_EXACT_BITS)
                && !(scheme.network().sendsCopies() && scheme.maySkip());
    }

    @Override
    public BitPlanes decode() {
        for (int frame = 0; frame < payloads.frames(); frame++) {
            measure(0, frame, totals);
            for (int slot = 1; slot < slots; slot++) {
                measure(slot, frame, costs);
                float cap = wary ? cap(slot, frame) : Float.MAX_VALUE;
                for (int payload = 0; payload < totals.length; payload++) {
                    totals[payload] += costs[payload] < cap ? costs[payload] : cap;
                }
            }
            best[0] = cheapest(totals);
            payloads.setWord(frame, best);
        }
        return payloads;
    }

    private void measure(int slot, int frame, float[] sums) {
        Arrays.fill(sums, 0);
        for (int symbol = 0; symbol < codebook.symbols(slot); symbol++) {
            requireNonNull(reception.slot(slot).combiner()).measure(symbol, frame, metrics);
            char[] labels = codebook.labels(slot, symbol);
            for (int payload = 0; payload < sums.length; payload++) {
                sums[payload] += metrics[labels[payload]];
            }
        }
    }

    /** Silence has the metric zero. */
    private float cap(int slot, int frame) {
        int reliability = reception.reliability(slot, frame);
        return Math.min(
                RelayReliability.silenceCost(reliability),
                RelayReliability.errorCost(reliability) + spread + costs[cheapest(costs)]);
    }

    private static int cheapest(float[] values) {
        int least = 0;
        for (int i = 1; i < values.length; i++) {
            least = values[i] < values[least] ? i : least;
        }
        return least;
    }

    @Override
    public String method() {
        return "exact ML on the symbols" + (wary ? ", weighing the relay" : "");
    }
}
