package org.batonsdr.code.trellis;

import static org.batonsdr.BadInputException.require;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.batonsdr.Text;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.Split;

/**
 * LTE's turbo code, with any interleaver. For each message bit the word holds that bit and the two encoders' parities. The
 * first encoder's tail follows and then the second's, each as three pairs of input and parity. Tails are never punctured.
 */
final class TurboCode extends LinearCode {
    static final int STREAMS = 3;
    private static final int TAIL_BITS = 2 * Trellis.LTE.memory();
    /** A code that needs more than these to decode a word without noise is of no use with noise. */
    private static final int TRIAL_ITERATIONS = 8;

    /** Above this share of unprotected bits, staggered parities lose clearly fewer frames than even ones. */
    private static final double MAX_UNPROTECTED = 0.05;

    /** How a length is reached. */
    enum Thinning {
        AUTO,
        EVEN,
        STAGGERED
    }

    private final int[] interleaver;
    private final boolean[] sent;
    private final int[][] places;

    private TurboCode(String name, int[] interleaver, boolean[] sent) {
        super(name, Puncturing.count(sent), interleaver.length);
        this.interleaver = interleaver;
        this.sent = sent;
        int[] all = Puncturing.places(sent);
        int k = interleaver.length;
        places = new int[2][2 * k + TAIL_BITS];
        for (int encoder = 0; encoder < 2; encoder++) {
            for (int step = 0; step < k; step++) {
                places[encoder][2 * step] = encoder == 0 ? all[STREAMS * step] : Puncturing.UNSENT;
                places[encoder][2 * step + 1] = all[STREAMS * step + 1 + encoder];
            }
            System.arraycopy(all, STREAMS * k + encoder * TAIL_BITS, places[encoder], 2 * k, TAIL_BITS);
        }
    }

    /**
     * @param interleaverArguments what names the interleaver after k
     * @param length if given, it is reached by puncturing both parities in turn
     */
    static TurboCode of(
            int[] interleaver,
            String interleaverArguments,
            Puncturing puncturing,
            OptionalInt length,
            Thinning thinning) {
        int k = interleaver.length;
        boolean[] sent = Arrays.copyOf(puncturing.mask(k, STREAMS), STREAMS * k + 2 * TAIL_BITS);
        Arrays.fill(sent, STREAMS * k, sent.length, true);
        int most = Puncturing.count(sent);
        int n = length.orElse(most);
        String start = "turbo(k=" + k + interleaverArguments + puncturing.argument();
        boolean[] body = Arrays.copyOf(sent, STREAMS * k);
        int[] first = Puncturing.bitsOf(1, body, streams(k));
        int[] second = Puncturing.bitsOf(2, body, streams(k));
        int parities = first.length + second.length;
        require(
                n <= most && n >= most - parities,
                "%s) cannot have n=%d; use %d to %d",
                start,
                n,
                most - parities,
                most);
        int fromFirst = (int) ((long) (most - n) * first.length / Math.max(1, parities));
        Puncturing.dropEvenly(sent, first, fromFirst, 0.75);
        Puncturing.dropEvenly(sent, second, most - n - fromFirst, 0.25);
        boolean poor = unprotected(sent, k) > MAX_UNPROTECTED;
        boolean[] other = sent.clone();
        stagger(other, first, 0.25);
        stagger(other, second, 0.75);
        boolean gains = poor && unprotected(other, k) < unprotected(sent, k) / 2;
        boolean staggers = n < most && (thinning == Thinning.AUTO ? gains : thinning == Thinning.STAGGERED);
        String thinned = staggers ? ", thinning=staggered" : gains ? ", thinning=even" : "";
        TurboCode code = new TurboCode(
                start + (n < most ? ", n=" + n + thinned : "") + ")", interleaver, staggers ? other : sent);
        require(
                code.isDecodableFrom(code.sent),
                "%s cannot be decoded even without noise; puncture fewer of the message's own bits, in the first row",
                code);
        double share = unprotected(code.sent, k);
        if (share > MAX_UNPROTECTED) {
            code.warn(Text.format(
                    "%s keeps parity bits in step with its encoders' period of 7, so one leaves %.0f%% of the message unprotected, which raises"
                            + " the error floor; give n= alone, without puncture= or thinning=",
                    code, 100 * share));
        }
        return code;
    }

    /** Keeps as many of one parity's {@code bits} as are sent now, at other steps. */
    private static void stagger(boolean[] sent, int[] bits, double phase) {
        int count = (int) Arrays.stream(bits).filter(bit -> sent[bit]).count();
        Arrays.stream(bits).forEach(bit -> sent[bit] = false);
        for (int step : ParityThinning.staggered(
                Arrays.stream(bits).map(bit -> bit / STREAMS).toArray(), count, phase)) {
            sent[STREAMS * step + bits[0] % STREAMS] = true;
        }
    }

    /** The larger share of the message that an encoder leaves unprotected. */
    private static double unprotected(boolean[] sent, int k) {
        return IntStream.of(1, 2)
                .mapToDouble(parity -> ParityThinning.unprotected(
                        IntStream.range(0, k)
                                .filter(step -> sent[STREAMS * step + parity])
                                .toArray(),
                        k))
                .max()
                .orElseThrow();
    }

    /** Each tail belongs to its encoder's parity. */
    private static int[] streams(int k) {
        return IntStream.range(0, STREAMS * k + 2 * TAIL_BITS)
                .map(bit -> bit < STREAMS * k ? bit % STREAMS : 1 + (bit - STREAMS * k) / TAIL_BITS)
                .toArray();
    }

    /** Full rank is not enough, since iterations can stall on erasures. So the decoder itself is asked. */
    boolean isDecodableFrom(boolean[] bits) {
        if (IntStream.range(0, k()).allMatch(bit -> bits[STREAMS * bit])) {
            return true;
        }
        SoftPlanes word = new SoftPlanes(n(), 1);
        int[] all = Puncturing.places(sent);
        IntStream.range(0, bits.length).filter(bit -> bits[bit]).forEach(bit -> word.llrs(all[bit])[0] = 1);
        TurboDecoder decoder = new TurboDecoder(
                this, new TurboDecoder.Options(TRIAL_ITERATIONS, false, true), 1, TrellisKernels.SCALAR);
        decoder.decode(word, new BitPlanes(k(), 1));
        return !decoder.failed(0);
    }

    /** The message bit that each step of the second encoder reads. Not to be changed. */
    int[] interleaver() {
        return interleaver;
    }

    /** Where a step's input (output 0) or parity (output 1) is in the word, or {@link Puncturing#UNSENT}. */
    int place(int encoder, int step, int output) {
        return places[encoder][2 * step + output];
    }

    @Override
    public void encode(BitPlanes messages, BitPlanes words) {
        Trellis.LTE.encodeTerminated(messages, places[0], words);
        Trellis.LTE.encodeTerminated(messages.select(interleaver), places[1], words);
    }

    /** The same for up to 32 frames, with frame f in bit f of each element. {@link Trellis#LTE}'s register is written out. */
    void encodeSliced(int[] messages, int[] codewords) {
        for (int encoder = 0; encoder < 2; encoder++) {
            int newest = 0;
            int middle = 0;
            int oldest = 0;
            for (int step = 0; step < messages.length + Trellis.LTE.memory(); step++) {
                int feedback = middle ^ oldest;
                int input = step < messages.length ? messages[encoder == 0 ? step : interleaver[step]] : feedback;
                Puncturing.put(codewords, place(encoder, step, 0), input);
                Puncturing.put(codewords, place(encoder, step, 1), input ^ middle ^ newest);
                oldest = middle;
                middle = newest;
                newest = input ^ feedback;
            }
        }
    }

    @Override
    public String defaultDecoder() {
        return "turbo";
    }

    @Override
    protected Optional<int[]> findMessagePositions() {
        int[] positions = IntStream.range(0, k()).map(bit -> place(0, bit, 0)).toArray();
        return Arrays.stream(positions).allMatch(place -> place != Puncturing.UNSENT)
                ? Optional.of(positions)
                : Optional.empty();
    }

    /** By default the relay sends the second parity, with its tail. */
    @Override
    public Split split(OptionalDouble relayShare) {
        return new StreamSplit(this, sent, streams(k()), this::isDecodableFrom).at(relayShare, 2);
    }
}
