package org.batonsdr.network.policy;

import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.batonsdr.plugin.Arguments;
import org.batonsdr.plugin.Parameter;
import org.batonsdr.plugin.Signature;

/** Baton's own policies. */
public final class Policies {
    private Policies() {}

    public static final class InTurn implements PolicyFamily {
        @Override
        public Signature signature() {
            return Signature.of("in-turn", "Another mode in every round, so that all meet the same channel");
        }

        @Override
        public Policy create(Arguments arguments, List<Mode> modes) {
            PrimitiveIterator.OfInt turns =
                    IntStream.iterate(0, mode -> (mode + 1) % modes.size()).iterator();
            return turns::nextInt;
        }

        @Override
        public boolean readsCurves() {
            return false;
        }
    }

    public static final class Goodput implements PolicyFamily {
        @Override
        public Signature signature() {
            return Signature.of("goodput", "The mode that delivers the most bits");
        }

        @Override
        public Policy create(Arguments arguments, List<Mode> modes) {
            return new LinkAdaptation(modes, 0.1).maximising((mode, fer) -> mode.bitsPerRound() * (1 - fer));
        }
    }

    public static final class Reliable implements PolicyFamily {
        @Override
        public Signature signature() {
            return Signature.of(
                    "reliable",
                    "The fastest mode that holds a frame error rate, or else the one that comes nearest",
                    Parameter.number("fer", 1e-4, 0.5, "the frame error rate to hold")
                            .orElse(0.01));
        }

        @Override
        public Policy create(Arguments arguments, List<Mode> modes) {
            double target = arguments.number("fer");
            return new LinkAdaptation(modes, target)
                    .maximising((mode, fer) -> fer <= target ? (double) mode.bitsPerRound() : -fer);
        }
    }
}
