package org.batonsdr.code.trellis;

import java.util.Arrays;
import java.util.Optional;
import org.batonsdr.Text;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Combinations;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.CodewordDecoder;
import org.batonsdr.code.GroupDecoder;
import org.batonsdr.code.SoftOutput;
import org.batonsdr.code.codec.RowQuantizer;

/**
 * Runs BCJR on a turbo code's two trellises in turn, each with what the other learnt. A frame fails if they still disagree
 * at the end. One that stops early keeps its result while the rest of its group goes on.
 */
final class TurboDecoder extends TrellisDecoder implements SoftOutput {
    /** A step adds three of these and a prior, which stays within {@link ForwardBackward#stepLimit}. */
    static final int CHANNEL_LIMIT = 384;

    /** How sure both trellises must be of every bit for a frame to stop: as a rule, an LLR of 1 or 2. */
    static final int SURE = CHANNEL_LIMIT / 16;

    /** Max-log overrates what it learns, so only three quarters of that are passed on; log-MAP passes on all. */
    record Options(int iterations, boolean logMap, boolean stopEarly) {}

    private final TurboCode code;
    private final Options options;
    private final TrellisKernels kernels;
    private final int steps;

    private final ForwardBackward algorithm;
    private final TurboExchange exchange;
    /** For each trellis, the rows of each step's input and parity. */
    private final short[][] llrs;
    /** For each trellis, the step of each message bit. */
    private final int[][] stepOfBit;

    private final short[] tail;

    TurboDecoder(TurboCode code, Options options, int frames, TrellisKernels kernels) {
        super(
                Text.format(
                        "turbo, %s, %s%d iteration%s",
                        options.logMap ? "log-MAP" : "scaled max-log-MAP",
                        options.stopEarly ? "up to " : "",
                        options.iterations,
                        options.iterations == 1 ? "" : "s"),
                code,
                frames,
                kernels,
                CHANNEL_LIMIT);
        this.code = code;
        this.options = options;
        this.kernels = kernels;

        steps = code.k() + Trellis.LTE.memory();

        algorithm = new ForwardBackward(
                kernels,
                Trellis.LTE.labels(),
                2,
                steps,
                0,
                options.logMap ? ForwardBackward.WINDOW_BYTES : ForwardBackward.FAST_WINDOW_BYTES);
        exchange = new TurboExchange(code.k(), lanes, options.logMap ? 4 : 3);
        llrs = new short[2][2 * steps * lanes];
        tail = new short[2 * Trellis.LTE.memory() * lanes];
        stepOfBit = new int[][] {Combinations.all(code.k()), new int[code.k()]};
        for (int step = 0; step < code.k(); step++) {
            stepOfBit[1][code.interleaver()[step]] = step;
        }
    }

    @Override
    public Optional<CodewordDecoder> codewordDecoder() {
        return options.logMap ? Optional.empty() : Optional.of(new SingleTurbo(code, options, kernels));
    }

    @Override
    public Optional<GroupDecoder> groupDecoder() {
        return RowQuantizer.best()
                .filter(rows -> 2 * rows.pairs() == lanes && code.n() >= rows.pairs())
                .map(Group::new);
    }

    /** A short codeword has few windows. */
    @Override
    int fewFrames() {
        return Math.min(lanes / 5, 1 + code.k() / 128);
    }

    @Override
    long decodeGroup(SoftPlanes received, BitPlanes messages) {
        load(received);
        long disagreeing = iterate(options.iterations);
        for (int bit = 0; bit < code.k(); bit++) {
            quantizer.storeSigns(exchange.posteriors, bit, messages, bit);
        }
        return disagreeing;
    }

    @Override
    public void refine(SoftPlanes word, SoftPlanes message, SoftPlanes wordExtrinsic, SoftPlanes messageExtrinsic) {
        quantizer.sample(word, message);
        for (int frame = 0; frame < word.frames(); frame += lanes) {
            quantizer.moveTo(frame);
            load(word);
            for (int bit = 0; bit < code.k(); bit++) {
                quantizer.load(message, bit, exchange.channel, bit);
                for (int lane = 0; lane < lanes; lane++) {
                    llrs[0][2 * bit * lanes + lane] += exchange.channel[bit * lanes + lane];
                }
            }
            iterate(options.iterations - 1);
            // The last iteration is the slower one that gives the parities' LLRs too.
            Arrays.fill(exchange.active, (short) -1);
            for (int trellis = 0; trellis < 2; trellis++) {
                algorithm.run(llrs[trellis], 2);
                passOn(trellis);
                for (int row = 0; row < 2 * steps; row++) {
                    int place = code.place(trellis, row / 2, row % 2);
                    quantizer.storeExtrinsic(
                            llrs[trellis],
                            row,
                            word,
                            row % 2 == 1 || row >= 2 * code.k() ? place : Puncturing.UNSENT,
                            wordExtrinsic);
                }
            }
            for (int bit = 0; bit < code.k(); bit++) {
                quantizer.storeExtrinsic(exchange.posteriors, bit, word, code.place(0, bit, 0), wordExtrinsic);
                quantizer.storeExtrinsic(exchange.posteriors, bit, message, bit, messageExtrinsic);
            }
        }
    }

    private void load(SoftPlanes word) {
        if (options.logMap) {
            algorithm.useLogMap(quantizer);
        }
        for (int step = 0; step < steps; step++) {
            quantizer.load(word, code.place(0, step, 0), llrs[0], 2 * step);
            quantizer.load(word, code.place(0, step, 1), llrs[0], 2 * step + 1);
            quantizer.load(word, code.place(1, step, 1), llrs[1], 2 * step + 1);
        }
        for (int step = code.k(); step < steps; step++) {
            quantizer.load(word, code.place(1, step, 0), llrs[1], 2 * step);
        }
    }

    /** Starts from the loaded LLRs, and gives a bit for each lane in which the trellises end up disagreeing. */
    private long iterate(int iterations) {
        for (int bit = 0; bit < code.k(); bit++) {
            System.arraycopy(llrs[0], 2 * bit * lanes, exchange.channel, bit * lanes, lanes);
        }
        Arrays.fill(exchange.priors, (short) 0);
        Arrays.fill(exchange.posteriors, (short) 0);
        Arrays.fill(exchange.active, (short) -1);
        long active = (1L << quantizer.frames()) - 1;
        long hearsSecond = lanesWithSecondParity(active);
        long disagreeing = 0;
        for (int iteration = 0; iteration < iterations && active != 0; iteration++) {
            runTrellis(0);
            runTrellis(1);
            disagreeing &= ~active;
            for (long left = active; left != 0; left &= left - 1) {
                int lane = Long.numberOfTrailingZeros(left);
                disagreeing |= exchange.agreement[lane] <= 0 ? 1L << lane : 0;
                if ((options.stopEarly && exchange.agreement[lane] >= SURE) || (hearsSecond >> lane & 1) == 0) {
                    active ^= 1L << lane;
                    exchange.active[lane] = 0;
                }
            }
        }
        return disagreeing;
    }

    /** The others, such as a relay's under a split, have nothing to gain from a second iteration. */
    private long lanesWithSecondParity(long all) {
        long found = 0;
        for (int row = 1; row < 2 * steps && (found & all) != all; row += row < 2 * code.k() - 1 ? 2 : 1) {
            for (int lane = 0; lane < lanes; lane++) {
                found |= llrs[1][row * lanes + lane] != 0 ? 1L << lane : 0;
            }
        }
        return found;
    }

    private void runTrellis(int trellis) {
        // No exchange renews the tail's inputs, which the run replaces.
        short[] rows = llrs[trellis];
        System.arraycopy(rows, rows.length - tail.length, tail, 0, tail.length);
        if (options.logMap) {
            algorithm.run(rows, 1);
        } else {
            algorithm.runLte(rows);
        }
        System.arraycopy(tail, 0, rows, rows.length - tail.length, tail.length);
        passOn(trellis);
    }

    private void passOn(int trellis) {
        kernels.exchange(exchange, llrs[trellis], stepOfBit[trellis], llrs[1 - trellis], stepOfBit[1 - trellis]);
    }

    /** The first try, on plain arrays. */
    private final class Group implements GroupDecoder {
        private final RowQuantizer rowQuantizer;
        private final int[] tile;
        /** For each position, twice its row, plus its trellis. */
        private final int[] targets = new int[code.n()];

        Group(RowQuantizer rowQuantizer) {
            this.rowQuantizer = rowQuantizer;
            tile = new int[rowQuantizer.pairs() * rowQuantizer.pairs()];
            for (int trellis = 0; trellis < 2; trellis++) {
                for (int row = 0; row < 2 * steps; row++) {
                    int place = code.place(trellis, row / 2, row % 2);
                    if (place != Puncturing.UNSENT) {
                        targets[place] = 2 * row + trellis;
                    }
                }
            }
        }

        @Override
        public int frames() {
            return lanes;
        }

        @Override
        public long decode(float[][] words, float[] peaks, int[] messages, int[] codewords) {
            quantizer.sampleWords(words);
            quantizer.moveTo(0);
            if (options.logMap) {
                algorithm.useLogMap(quantizer);
            }
            load(words);
            long disagreeing = iterate(options.iterations);
            for (int bit = 0; bit < messages.length; bit++) {
                messages[bit] = kernels.signs(exchange.posteriors, bit, Quantizer.coin(bit));
            }
            code.encodeSliced(messages, codewords);
            for (int lane = 0; lane < lanes; lane++) {
                if (quantizer.isOutvoted(lane, words[lane], codewords)) {
                    return DECLINED;
                }
            }
            return disagreeing;
        }

        private void load(float[][] words) {
            if (targets.length < TurboCode.STREAMS * code.k() + 4 * Trellis.LTE.memory()) {
                // For the punctured bits.
                Arrays.fill(llrs[0], (short) 0);
                Arrays.fill(llrs[1], (short) 0);
            }
            int count = rowQuantizer.pairs();
            for (int position = 0; position < targets.length; position += count) {
                int first = Math.min(position, targets.length - count);
                rowQuantizer.quantize(words, first, quantizer.scales(), CHANNEL_LIMIT, tile, 0);
                for (int i = 0; i < count; i++) {
                    rowQuantizer.copy(tile, i, llrs[targets[first + i] & 1], targets[first + i] >> 1);
                }
            }
        }
    }
}
