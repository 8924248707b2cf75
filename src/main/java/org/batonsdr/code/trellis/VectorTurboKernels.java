package org.batonsdr.code.trellis;

import static jdk.incubator.vector.ShortVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static org.batonsdr.code.trellis.VectorTrellisKernels.LANES;
import static org.batonsdr.code.trellis.VectorTrellisKernels.SHORTS;
import static org.batonsdr.code.trellis.VectorTrellisKernels.ZERO;

import jdk.incubator.vector.ShortVector;

/**
 * The turbo decoder's kernels, with LTE's eight states written out so that their metrics stay in registers. A branch is
 * named for its bits that are 1. There are no helper methods: the compiler stops inlining them in methods this long, and
 * would then put every vector on the heap. For the same reason no method is called on a vector that a loop carries, whose
 * class the compiler can only guess.
 */
final class VectorTurboKernels {
    private VectorTurboKernels() {}

    static void forward(short[] llrs, int firstStep, int steps, short[] metrics, int at, int firstKept) {
        ShortVector a0 = fromArray(SHORTS, metrics, at * LANES);
        ShortVector a1 = fromArray(SHORTS, metrics, (at + 1) * LANES);
        ShortVector a2 = fromArray(SHORTS, metrics, (at + 2) * LANES);
        ShortVector a3 = fromArray(SHORTS, metrics, (at + 3) * LANES);
        ShortVector a4 = fromArray(SHORTS, metrics, (at + 4) * LANES);
        ShortVector a5 = fromArray(SHORTS, metrics, (at + 5) * LANES);
        ShortVector a6 = fromArray(SHORTS, metrics, (at + 6) * LANES);
        ShortVector a7 = fromArray(SHORTS, metrics, (at + 7) * LANES);
        for (int i = 0; i < steps; i++) {
            int step = 2 * (firstStep + i) * LANES;
            ShortVector none = ZERO.sub(a0);
            ShortVector inputLlr = fromArray(SHORTS, llrs, step);
            ShortVector input = none.sub(inputLlr);
            ShortVector parityLlr = fromArray(SHORTS, llrs, step + LANES);
            ShortVector parity = none.sub(parityLlr);
            ShortVector both = none.sub(inputLlr.add(parityLlr));
            ShortVector next0 = none.add(a0).max(both.add(a1));
            ShortVector next1 = input.add(a2).max(parity.add(a3));
            ShortVector next2 = parity.add(a4).max(input.add(a5));
            ShortVector next3 = both.add(a6).max(none.add(a7));
            ShortVector next4 = both.add(a0).max(none.add(a1));
            ShortVector next5 = parity.add(a2).max(input.add(a3));
            ShortVector next6 = input.add(a4).max(parity.add(a5));
            ShortVector next7 = none.add(a6).max(both.add(a7));
            a0 = next0;
            a1 = next1;
            a2 = next2;
            a3 = next3;
            a4 = next4;
            a5 = next5;
            a6 = next6;
            a7 = next7;
            if (i >= firstKept) {
                int row = (at + 8 * i + 8) * LANES;
                a0.intoArray(metrics, row);
                a1.intoArray(metrics, row + LANES);
                a2.intoArray(metrics, row + 2 * LANES);
                a3.intoArray(metrics, row + 3 * LANES);
                a4.intoArray(metrics, row + 4 * LANES);
                a5.intoArray(metrics, row + 5 * LANES);
                a6.intoArray(metrics, row + 6 * LANES);
                a7.intoArray(metrics, row + 7 * LANES);
            }
        }
    }

    static void backward(short[] llrs, int firstStep, int steps, short[] metrics, int at, int backward) {
        int home = backward * LANES;
        ShortVector b0 = fromArray(SHORTS, metrics, home);
        ShortVector b1 = fromArray(SHORTS, metrics, home + LANES);
        ShortVector b2 = fromArray(SHORTS, metrics, home + 2 * LANES);
        ShortVector b3 = fromArray(SHORTS, metrics, home + 3 * LANES);
        ShortVector b4 = fromArray(SHORTS, metrics, home + 4 * LANES);
        ShortVector b5 = fromArray(SHORTS, metrics, home + 5 * LANES);
        ShortVector b6 = fromArray(SHORTS, metrics, home + 6 * LANES);
        ShortVector b7 = fromArray(SHORTS, metrics, home + 7 * LANES);
        // A step's result is stored as the next begins, since JDK 17 may put a store at the end of so long a loop on
        // the heap.
        int posteriorAt = 2 * firstStep * LANES;
        ShortVector posterior = fromArray(SHORTS, llrs, posteriorAt);
        for (int i = steps - 1; i >= 0; i--) {
            ZERO.add(posterior).intoArray(llrs, posteriorAt);
            int step = 2 * (firstStep + i) * LANES;
            ShortVector none = ZERO.sub(b0);
            ShortVector inputLlr = fromArray(SHORTS, llrs, step);
            ShortVector input = none.sub(inputLlr);
            ShortVector parityLlr = fromArray(SHORTS, llrs, step + LANES);
            ShortVector parity = none.sub(parityLlr);
            ShortVector both = none.sub(inputLlr.add(parityLlr));
            // The rest of the best path from each state, if its next input is a zero or a one. State 0's zero is the
            // origin.
            ShortVector one0 = both.add(b4);
            ShortVector zero1 = none.add(b4);
            ShortVector one1 = both.add(b0);
            ShortVector zero2 = parity.add(b5);
            ShortVector one2 = input.add(b1);
            ShortVector zero3 = parity.add(b1);
            ShortVector one3 = input.add(b5);
            ShortVector zero4 = parity.add(b2);
            ShortVector one4 = input.add(b6);
            ShortVector zero5 = parity.add(b6);
            ShortVector one5 = input.add(b2);
            ShortVector zero6 = none.add(b7);
            ShortVector one6 = both.add(b3);
            ShortVector zero7 = none.add(b3);
            ShortVector one7 = both.add(b7);
            b0 = one0.max(ZERO);
            b1 = zero1.max(one1);
            b2 = zero2.max(one2);
            b3 = zero3.max(one3);
            b4 = zero4.max(one4);
            b5 = zero5.max(one5);
            b6 = zero6.max(one6);
            b7 = zero7.max(one7);
            if (i == 0) {
                b0.intoArray(metrics, home);
                b1.intoArray(metrics, home + LANES);
                b2.intoArray(metrics, home + 2 * LANES);
                b3.intoArray(metrics, home + 3 * LANES);
                b4.intoArray(metrics, home + 4 * LANES);
                b5.intoArray(metrics, home + 5 * LANES);
                b6.intoArray(metrics, home + 6 * LANES);
                b7.intoArray(metrics, home + 7 * LANES);
            }
            int row = (at + 8 * i) * LANES;
            ShortVector a0 = fromArray(SHORTS, metrics, row);
            ShortVector a1 = fromArray(SHORTS, metrics, row + LANES);
            ShortVector a2 = fromArray(SHORTS, metrics, row + 2 * LANES);
            ShortVector a3 = fromArray(SHORTS, metrics, row + 3 * LANES);
            ShortVector a4 = fromArray(SHORTS, metrics, row + 4 * LANES);
            ShortVector a5 = fromArray(SHORTS, metrics, row + 5 * LANES);
            ShortVector a6 = fromArray(SHORTS, metrics, row + 6 * LANES);
            ShortVector a7 = fromArray(SHORTS, metrics, row + 7 * LANES);
            ShortVector zero = a0.max(a1.add(zero1))
                    .max(a2.add(zero2))
                    .max(a3.add(zero3))
                    .max(a4.add(zero4))
                    .max(a5.add(zero5))
                    .max(a6.add(zero6))
                    .max(a7.add(zero7));
            ShortVector one = a0.add(one0)
                    .max(a1.add(one1))
                    .max(a2.add(one2))
                    .max(a3.add(one3))
                    .max(a4.add(one4))
                    .max(a5.add(one5))
                    .max(a6.add(one6))
                    .max(a7.add(one7));
            posterior = zero.sub(one);
            posteriorAt = step;
        }
        ZERO.add(posterior).intoArray(llrs, posteriorAt);
    }

    /** Its bytecode must stay over 325 bytes, or the compiler inlines it into methods that then grow too long. */
    static void exchange(TurboExchange exchange, short[] posteriors, int[] fromSteps, short[] inputs, int[] toSteps) {
        ShortVector active = fromArray(SHORTS, exchange.active, 0);
        ShortVector agreement = ShortVector.broadcast(SHORTS, Short.MAX_VALUE);
        ShortVector highest = ShortVector.broadcast(SHORTS, (short) TurboExchange.PRIOR_LIMIT);
        ShortVector lowest = ShortVector.broadcast(SHORTS, (short) -TurboExchange.PRIOR_LIMIT);
        ShortVector quarters = ShortVector.broadcast(SHORTS, exchange.quarters);
        ShortVector half = ShortVector.broadcast(SHORTS, (short) 2);
        for (int bit = 0; bit < fromSteps.length; bit++) {
            ShortVector now = fromArray(SHORTS, posteriors, 2 * fromSteps[bit] * LANES);
            ShortVector before = fromArray(SHORTS, exchange.posteriors, bit * LANES);
            ShortVector channel = fromArray(SHORTS, exchange.channel, bit * LANES);
            ShortVector prior = fromArray(SHORTS, exchange.priors, bit * LANES);
            agreement = now.min(before).max(now.max(before).neg()).min(agreement);
            ShortVector limited = now.sub(channel).sub(prior).min(highest).max(lowest);
            ShortVector weighted = limited.mul(quarters)
                    .add(half)
                    .add(limited.lanewise(ASHR, 15))
                    .lanewise(ASHR, 2);
            prior = prior.add(weighted.sub(prior).and(active));
            prior.intoArray(exchange.priors, bit * LANES);
            before.add(now.sub(before).and(active)).intoArray(exchange.posteriors, bit * LANES);
            channel.add(prior).intoArray(inputs, 2 * toSteps[bit] * LANES);
        }
        ZERO.add(agreement).intoArray(exchange.agreement, 0);
    }
}
