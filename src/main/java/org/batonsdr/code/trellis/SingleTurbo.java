package org.batonsdr.code.trellis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.batonsdr.algebra.Combinations;

/** {@link TurboDecoder}'s max-log iterations for one codeword, on {@link TrellisWindows}. A cell is one step of one window. */
final class SingleTurbo extends SingleTrellisDecoder {
    private final TurboCode code;
    private final TurboDecoder.Options options;
    private final TrellisKernels kernels;
    private final TrellisWindows first;
    private final TrellisWindows second;
    /** Its bits are the first trellis's cells. */
    private final TurboExchange exchange;

    private final int[] rows;
    /** The second trellis's inputs or posteriors, in the first one's order. */
    private final short[] deinterleaved;

    // For each cell: where its input is among a trellis's LLRs, and where the other trellis has the same bit.
    private final int[] cells;
    private final int[] inFirst;
    private final int[] inSecond;

    // For each cell or each bit of a tail, where its LLR is among the quantized ones.
    private final int[] inputs;
    private final int[][] parities = new int[2][];
    private final int[][] tails = new int[2][2 * Trellis.LTE.memory()];

    // For each message bit: where its posterior is, and its value if that is zero.
    private final int[] posteriors;
    private final int[] ties;

    SingleTurbo(TurboCode code, TurboDecoder.Options options, TrellisKernels kernels) {
        super(code, kernels, TurboDecoder.CHANNEL_LIMIT);
        this.code = code;
        this.options = options;
        this.kernels = kernels;
        int k = code.k();
        int lanes = kernels.lanes();
        first = new TrellisWindows(k, kernels);
        second = new TrellisWindows(k, kernels);
        exchange = new TurboExchange(first.length, lanes, 3);
        Arrays.fill(exchange.active, (short) -1);
        rows = Combinations.all(first.length);
        deinterleaved = new short[first.llrs.length];

        cells = new int[first.length * first.windows];
        int[] steps = new int[cells.length];
        int[] cellOfStep = new int[k];
        posteriors = new int[k];
        for (int i = 0; i < cells.length; i++) {
            int row = i / first.windows;
            int window = i % first.windows;
            cells[i] = 2 * row * lanes + window;
            steps[i] = first.step(window, row);
            cellOfStep[steps[i]] = cells[i];
            posteriors[steps[i]] = row * lanes + window;
        }
        int[] stepOfBit = new int[k];
        IntStream.range(0, k).forEach(step -> stepOfBit[code.interleaver()[step]] = step);
        inFirst = Arrays.stream(steps)
                .map(step -> cellOfStep[code.interleaver()[step]])
                .toArray();
        inSecond = Arrays.stream(steps).map(bit -> cellOfStep[stepOfBit[bit]]).toArray();
        inputs = Arrays.stream(steps)
                .map(step -> indexOf(code.place(0, step, 0)))
                .toArray();
        IntStream.range(0, 2).forEach(encoder -> {
            parities[encoder] = Arrays.stream(steps)
                    .map(step -> indexOf(code.place(encoder, step, 1)))
                    .toArray();
            Arrays.setAll(tails[encoder], i -> code.place(encoder, k + i / 2, i % 2));
        });
        ties = IntStream.range(0, k).map(Quantizer::coin).toArray();
    }

    @Override
    boolean decodeQuantized(int[] message, int[] codeword) {
        load();
        // As under a split, where a relay has nothing to gain from a second iteration.
        int iterations = isHeard(parities[1]) || isHeard(tails[1]) ? options.iterations() : 1;
        int agreement;
        do {
            agreement = iterate();
        } while (--iterations > 0 && !(options.stopEarly() && agreement >= TurboDecoder.SURE));
        for (int bit = 0; bit < message.length; bit++) {
            message[bit] = (exchange.posteriors[posteriors[bit]] - ties[bit]) >>> 31;
        }
        code.encodeSliced(message, codeword);
        return agreement > 0;
    }

    private void load() {
        int lanes = kernels.lanes();
        gather(quantized, inputs, first.llrs, 0);
        gather(quantized, parities[0], first.llrs, lanes);
        gather(quantized, parities[1], second.llrs, lanes);
        first.setTail(quantized, tails[0]);
        second.setTail(quantized, tails[1]);
        for (int row = 0; row < first.length; row++) {
            System.arraycopy(first.llrs, 2 * row * lanes, exchange.channel, row * lanes, lanes);
        }
        Arrays.fill(exchange.priors, (short) 0);
    }

    private boolean isHeard(int[] indices) {
        for (int index : indices) {
            if (quantized[index] != 0) {
                return true;
            }
        }
        return false;
    }

    /** Runs both trellises, and gives their {@link TurboExchange#agreement}. */
    private int iterate() {
        first.run();
        kernels.exchange(exchange, first.llrs, rows, deinterleaved, rows);
        gather(deinterleaved, inFirst, second.llrs, 0);
        second.run();
        gather(second.llrs, inSecond, deinterleaved, 0);
        kernels.exchange(exchange, deinterleaved, rows, first.llrs, rows);
        int agreement = Short.MAX_VALUE;
        for (int window = 0; window < first.windows; window++) {
            agreement = Math.min(agreement, exchange.agreement[window]);
        }
        return agreement;
    }

    private void gather(short[] from, int[] indices, short[] to, int offset) {
        for (int i = 0; i < cells.length; i++) {
            to[cells[i] + offset] = from[indices[i]];
        }
    }
}
