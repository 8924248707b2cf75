package org.batonsdr.scheme;

import static org.batonsdr.BadInputException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.DecoderChoice;
import org.batonsdr.code.Decoding;
import org.batonsdr.code.osd.OrderedStatistics;
import org.batonsdr.modem.SymbolSource;
import org.jspecify.annotations.Nullable;

/** A decoding relay's work on a batch: decode the leader's codewords, judge them, and encode its own slot. Not thread-safe. */
final class Forwarder implements Relay {
    /** An adaptive relay skips a frame that is wrong with a higher probability than this. */
    private static final double MAX_DOUBT = 0.05;

    private final LinearScheme scheme;
    private final Decoder decoder;
    private final @Nullable OrderedStatistics judge;
    private final SchemeEncoder encoder;
    private final Crc crc;
    private final BitPlanes decoded;
    private final SymbolSource answer;
    private final SoftPlanes judged;
    private final float[] llrs;
    private final long[] word;
    private final long[] errors;
    private final long[] silent;
    /** For an adaptive relay, the probability that each frame which it sent is wrong. */
    private final double[] doubts;

    private final List<Verdicts> calibrated = new ArrayList<>();
    private Verdicts last = new Verdicts(0, 0);

    /** How many frames of a batch were skipped, and how many of the others an adaptive relay expects to be wrong. */
    private record Verdicts(int skipped, double wrong) {}

    /** An adaptive relay always decodes softly, since its judgement comes from that search. */
    Forwarder(LinearScheme scheme, int slot, DecoderChoice choice, int frames) {
        this.scheme = scheme;
        boolean adaptive = scheme.forwarding().mode() == Forwarding.Mode.ADAPTIVE;
        require(
                !adaptive || !LinearScheme.hasOwnDecoder(scheme.source()),
                "an adaptive relay judges words by ordered statistics, which does not suit %s; use forward: crc",
                scheme.source());
        decoder = adaptive
                ? scheme.leaderCode().newDecoder(Decoding.SOFT_ML, frames)
                : scheme.newLeaderDecoder(choice, frames);
        judge = adaptive ? scheme.leaderCode().softSearch().newWordDecoder() : null;
        encoder = new SchemeEncoder(scheme, frames);
        decoded = encoder.messages().slice(0, scheme.source().messageBits());
        crc = new Crc(decoded, scheme.forwarding().crcBits());
        llrs = new float[scheme.blocks().get(0).length()];
        judged = new SoftPlanes(adaptive ? llrs.length : 0, frames);
        word = new long[Bits.longs(llrs.length)];
        errors = new long[word.length];
        silent = new long[Bits.longs(frames)];
        doubts = new double[frames];
        answer = SymbolSource.of(encoder.words(scheme.blocks().get(slot)), silent);
    }

    @Override
    public SymbolSource answer(Reception reception) {
        SoftPlanes heard = reception.slot(0).bits();
        if (judge != null) {
            judge(judge, heard);
        } else {
            decoder.decode(heard, decoded);
        }
        if (scheme.forwarding().mode().hasCrc()) {
            checkCrc();
        }
        for (int bit = decoded.length(); bit < scheme.messageBits(); bit++) {
            System.arraycopy(reception.own().plane(bit), 0, encoder.messages().plane(bit), 0, silent.length);
        }
        encoder.encodeMessages();
        return answer;
    }

    @Override
    public long[] silent() {
        return silent;
    }

    @Override
    public int reliability() {
        return reliability(last);
    }

    @Override
    public int reliability(int frame) {
        if (calibrated.isEmpty()) {
            return reliability();
        }
        Verdicts others = calibrated.get(frame % calibrated.size());
        int skipped = Math.min(doubts.length, others.skipped + (Bits.get(silent, frame) ? 1 : 0));
        return reliability(new Verdicts(skipped, others.wrong + doubts[frame]));
    }

    @Override
    public void calibrate() {
        calibrated.add(last);
    }

    private int reliability(Verdicts batch) {
        if (judge != null) {
            return RelayReliability.encode((double) batch.skipped / doubts.length, batch.wrong / doubts.length);
        }
        if (!scheme.forwarding().mode().hasCrc()) {
            return 0;
        }
        // About one wrong word in 2^bits slips through for each that is caught.
        double caught = (batch.skipped + 0.5) / (doubts.length + 1);
        return RelayReliability.encode(
                caught, Math.scalb(caught, -scheme.forwarding().crcBits()));
    }

    @Override
    public Optional<String> caveat() {
        return decoder.caveat();
    }

    private void checkCrc() {
        crc.findFailures(silent);
        for (int frame = 0; frame < decoded.frames(); frame++) {
            silent[frame >>> 6] |= decoder.failed(frame) ? 1L << frame : 0;
        }
        last = new Verdicts(Bits.weight(silent), 0);
    }

    private void judge(OrderedStatistics search, SoftPlanes heard) {
        Arrays.fill(silent, 0);
        Arrays.fill(doubts, 0);
        double expectedWrong = 0;
        for (int frame = 0; frame < decoded.frames(); frame++) {
            heard.getWord(frame, llrs);
            double doubt = search.findErrorsWithProbability(llrs, errors);
            if (doubt > MAX_DOUBT) {
                Bits.flip(silent, frame);
            } else {
                doubts[frame] = doubt;
                expectedWrong += doubt;
            }
            heard.hard().getWord(frame, word);
            Bits.xor(word, errors);
            judged.hard().setWord(frame, word);
        }
        // These are codewords, so the decoder only reads their messages off.
        decoder.decode(judged, decoded);
        last = new Verdicts(Bits.weight(silent), expectedWrong);
    }
}
