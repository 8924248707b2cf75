package org.batonsdr.live.protocol;

import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.scheme.SchemeDecoder;

/**
 * Each burst's payload: the test pattern, plus any {@link RealPayload}. The pattern is a function of the seed and the burst's
 * number, so a sink can count errors itself. Not thread-safe.
 */
public final class Payloads {
    private final long seed;
    private final RealPayload real;
    private final RandomStream random = new RandomStream(RandomStream.Purpose.PAYLOAD, 0);
    private final BitPlanes planes;

    public Payloads(ResolvedExperiment experiment, int frames, RealPayload real) {
        seed = experiment.seed();
        this.real = real;
        planes = new BitPlanes(experiment.scheme().payloadBits(), frames);
    }

    /** Valid until the next call. */
    public BitPlanes of(Plan plan, long burst, int turn) {
        fillWithPattern(planes, burst, turn);
        real.add(plan, burst, turn, planes);
        return planes;
    }

    /** A decoder that also delivers the real payload, if there is any, in what it decodes of one turn of a round. */
    public SchemeDecoder delivering(SchemeDecoder decoder, Plan plan, int turn, BurstCounts.Builder round) {
        return !real.exists()
                ? decoder
                : SchemeDecoder.of("", () -> {
                    BitPlanes decoded = decoder.decode();
                    BitPlanes bits = new BitPlanes(planes.length(), planes.frames());
                    fillWithPattern(bits, round.getBurst(), turn);
                    bits.add(decoded);
                    real.deliver(plan, turn, bits, round);
                    return decoded;
                });
    }

    private void fillWithPattern(BitPlanes target, long burst, int turn) {
        random.restart(RandomStream.Purpose.PAYLOAD, seed, burst, turn);
        target.fill(random);
    }
}
