package org.batonsdr.scheme;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.DecoderChoice;

/**
 * Decoding of long codewords when a relay may have been silent. It tries all slots, then ever fewer, and takes the first message
 * whose CRC holds. A likelihood would not do: in a deep fade some wrong long codeword always fits the source's slot best.
 */
final class CrcAidedDecoder implements SchemeDecoder {
    /** Settled frames get this LLR everywhere: a clean codeword, on which a decoder that stops early spends nothing. */
    private static final float CLEAN = 10;

    private final LinearScheme scheme;
    private final Reception reception;
    private final SoftPlanes fewer;
    private final SchemeDecoder trusting;
    private final SchemeDecoder partial;
    private final SchemeDecoder alone;
    private final int[] sets;
    private final BitPlanes proposals;
    private final BitPlanes payloads;
    private final Crc crc;
    private final long[] open;
    private final long[] failing;
    private final long[] taken;

    CrcAidedDecoder(LinearScheme scheme, DecoderChoice choice, Reception reception) {
        this.scheme = scheme;
        this.reception = reception;
        int frames = reception.frames();
        int slots = scheme.blocks().size();
        fewer = new SoftPlanes(
                slots > 2 ? scheme.wordBits() : scheme.blocks().get(0).length(), frames);
        trusting = scheme.newTrustingOwnDecoder(choice, reception);
        SoftPlanes first = fewer.slice(0, scheme.blocks().get(0).length());
        alone = SchemeDecoder.of(scheme.newLeaderDecoder(choice, frames), () -> first, scheme.messageBits(), frames);
        partial = slots > 2 ? scheme.newOwnDecoder(choice, fewer) : alone;
        sets = IntStream.iterate(1, set -> set < (1 << slots) - 1, set -> set + 2)
                .boxed()
                .sorted(Comparator.comparing(Integer::bitCount).reversed())
                .mapToInt(Integer::intValue)
                .toArray();
        proposals = new BitPlanes(scheme.messageBits(), frames);
        payloads = new BitPlanes(scheme.payloadBits(), frames);
        crc = new Crc(proposals, scheme.forwarding().crcBits());
        open = new long[Bits.longs(frames)];
        failing = new long[open.length];
        taken = new long[open.length];
    }

    @Override
    public BitPlanes decode() {
        proposals.copyFrom(trusting.decode());
        payloads.copyFrom(proposals);
        crc.findFailures(open);
        for (int i = 0; i < sets.length && Bits.next(open, 0) < payloads.frames(); i++) {
            keepOnly(sets[i]);
            proposals.copyFrom((sets[i] == 1 ? alone : partial).decode());
            crc.findFailures(failing);
            for (int group = 0; group < open.length; group++) {
                taken[group] = open[group] & (~failing[group] | heardOnly(sets[i], group));
                open[group] &= failing[group];
            }
            payloads.copyFrom(proposals, taken);
        }
        return payloads;
    }

    private void keepOnly(int set) {
        for (int position = 0, slot = 0; position < fewer.length(); position++) {
            Block current = scheme.blocks().get(slot);
            slot += position == current.offset() + current.length() ? 1 : 0;
            float[] heard = reception.word().llrs(position);
            float[] kept = fewer.llrs(position);
            for (int frame = 0; frame < kept.length; frame++) {
                kept[frame] = !Bits.get(open, frame) ? CLEAN : (set >> slot & 1) != 0 ? heard[frame] : 0;
            }
            fewer.decide(position);
        }
    }

    /** The frames in which just these slots seem to have been sent. Where no CRC holds, that attempt has the fewest wrong bits. */
    private long heardOnly(int set, int group) {
        long frames = 0;
        for (int frame = 64 * group; frame < Math.min(payloads.frames(), 64 * group + 64); frame++) {
            int heard = 1;
            for (int slot = 1; slot < scheme.blocks().size(); slot++) {
                float silence = requireNonNull(reception.slot(slot).silence())[frame];
                heard |= silence < RelayReliability.silenceCost(reception.reliability(slot, frame)) ? 1 << slot : 0;
            }
            frames |= heard == set ? 1L << frame : 0;
        }
        return frames;
    }

    @Override
    public String method() {
        return trusting.method() + ", and without the relay where the CRC fails";
    }

    @Override
    public List<String> caveats() {
        return trusting.caveats();
    }
}
