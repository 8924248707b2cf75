package org.batonsdr.scheme;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.code.Spectrum;

/**
 * Decoding when a relay may have been silent or wrong. Several decoders propose a payload, each believing other relays,
 * and the most probable proposal wins.
 *
 * <p>A relay's codeword can count against a proposal only up to a cap: the cost of assuming that the relay skipped the frame,
 * or sent another codeword. So a relay overrules the source's codeword only by as much as it is known to be reliable, and as the
 * source's link improves no error floor remains.
 */
final class RelayAwareDecoder implements SchemeDecoder {
    private final SchemeEncoder encoder;
    private final Reception reception;
    private final List<SchemeDecoder> candidates;
    private final BitPlanes[] proposals;

    private final BitPlanes[] slotWords;
    /** By candidate, slot and frame. */
    private final float[][][] costs;

    private final float spread;

    private final float[] caps;
    private final BitPlanes payloads;
    private final long[] payload;

    RelayAwareDecoder(Scheme scheme, Reception reception, List<SchemeDecoder> candidates) {
        encoder = new SchemeEncoder(scheme, reception.frames());
        this.reception = reception;
        this.candidates = candidates;
        proposals = new BitPlanes[candidates.size()];
        slotWords = scheme.blocks().stream().map(encoder::words).toArray(BitPlanes[]::new);
        costs = new float[candidates.size()][slotWords.length][reception.frames()];
        caps = new float[slotWords.length];
        payloads = new BitPlanes(scheme.payloadBits(), reception.frames());
        payload = new long[Bits.longs(scheme.payloadBits())];
        spread = spread(scheme);
    }

    /** The log of how many ways a relay has to be wrong, as far as it is safe to assume. */
    static float spread(Scheme scheme) {
        Spectrum spectrum = scheme.source().spectrum();
        double neighbours = spectrum.distance().stream()
                .mapToDouble(d -> spectrum.count(d).doubleValue())
                .findAny()
                .orElse(1);
        return (float) StrictMath.log(Math.max(1, Math.min(16, neighbours / 4)));
    }

    @Override
    public BitPlanes decode() {
        for (int candidate = 0; candidate < proposals.length; candidate++) {
            proposals[candidate] = candidates.get(candidate).decode();
            encoder.encode(proposals[candidate]);
            for (int slot = 0; slot < slotWords.length; slot++) {
                reception.slot(slot).bits().cost(slotWords[slot], costs[candidate][slot]);
            }
        }
        payloads.copyFrom(proposals[0]);
        for (int frame = 0; frame < payloads.frames(); frame++) {
            int chosen = choose(frame);
            if (chosen > 0) {
                proposals[chosen].getWord(frame, payload);
                payloads.setWord(frame, payload);
            }
        }
        return payloads;
    }

    private int choose(int frame) {
        caps[0] = Float.MAX_VALUE;
        for (int slot = 1; slot < caps.length; slot++) {
            float nearest = Float.MAX_VALUE;
            for (float[][] candidate : costs) {
                nearest = Math.min(nearest, candidate[slot][frame]);
            }
            int reliability = reception.reliability(slot, frame);
            float ifSilent = RelayReliability.silenceCost(reliability)
                    - requireNonNull(reception.slot(slot).silence())[frame];
            caps[slot] = Math.min(ifSilent, RelayReliability.errorCost(reliability) + spread + nearest);
        }
        int chosen = 0;
        float least = Float.MAX_VALUE;
        for (int candidate = 0; candidate < costs.length; candidate++) {
            float total = 0;
            for (int slot = 0; slot < caps.length; slot++) {
                total += Math.min(costs[candidate][slot][frame], caps[slot]);
            }
            if (total < least) {
                least = total;
                chosen = candidate;
            }
        }
        return chosen;
    }

    @Override
    public String method() {
        return candidates.get(0).method() + ", weighing the relay";
    }

    @Override
    public List<String> caveats() {
        return candidates.get(0).caveats();
    }
}
