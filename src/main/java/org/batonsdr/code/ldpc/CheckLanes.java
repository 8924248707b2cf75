package org.batonsdr.code.ldpc;

import java.util.Arrays;
import org.batonsdr.algebra.SoftPlanes;

/**
 * Iterates on one codeword, with a check in each lane. The rule is that of the batches' {@link ShortLayers} or {@link Layers}, to
 * which each of the {@link CheckGroups} looks like one check of many frames. Not thread-safe.
 */
abstract class CheckLanes {
    final CheckGroups groups;
    final RowKernels kernels;
    final RowKernels.Moves gather;
    final RowKernels.Moves scatter;
    final int bits;

    private CheckLanes(CheckGroups groups, int bits, RowKernels kernels) {
        this.groups = groups;
        this.bits = bits;
        this.kernels = kernels;
        gather = new RowKernels.Moves(groups.inCodeword, groups.inRows, groups.masks);
        scatter = new RowKernels.Moves(groups.inRows, groups.inCodeword, groups.masks);
    }

    /** Iterates from the loaded LLRs until their decisions are a codeword, and tells whether they are. */
    final boolean run(int iterations) {
        for (int iteration = 0; iteration < iterations; iteration++) {
            keepMessages(iteration > 0);
            for (int group = 0; group < groups.count(); group++) {
                update(group);
            }
            if (isSolved()) {
                return true;
            }
        }
        return false;
    }

    private boolean isSolved() {
        for (int group = 0; group < groups.count(); group++) {
            if (isViolated(group)) {
                return false;
            }
        }
        for (int bit = 0; bit < bits; bit++) {
            if (isUndecided(bit)) {
                return false;
            }
        }
        return true;
    }

    abstract void keepMessages(boolean keep);

    abstract void update(int group);

    abstract boolean isViolated(int group);

    abstract boolean isUndecided(int bit);

    /** Writes the hard decisions on some bits. */
    abstract void decide(int[] chosen, int[] decisions);

    /** In 16 bits. */
    static final class Shorts extends CheckLanes {
        private final ShortLayers rule;
        private final short[] llrs;
        private final short[] maskRows;

        Shorts(CheckGroups groups, int bits, RowKernels kernels) {
            super(groups, bits, kernels);
            rule = groups.lanes == 1 ? new ShortLayers(groups.rows, 1) : ShortLayers.best(groups.rows);
            llrs = new short[groups.place(bits) + groups.lanes];
            // Less any message, this is still so far above the limit that it leaves the other sizes as they are.
            Arrays.fill(llrs, 0, groups.lanes, (short) (2 * rule.limit + ShortLayers.KNEE));
            maskRows = new short[groups.maskRows.length];
            for (int i = 0; i < maskRows.length; i++) {
                maskRows[i] = (short) groups.maskRows[i];
            }
        }

        void load(float[] received, int[] sentBits) {
            int first = groups.place(0);
            Arrays.fill(llrs, first, llrs.length, (short) 0);
            for (int position = 0; position < sentBits.length; position++) {
                llrs[first + sentBits[position]] = ShortLayers.quantized(received[position]);
            }
        }

        @Override
        void keepMessages(boolean keep) {
            Arrays.fill(rule.current, (short) (keep ? -1 : 0));
        }

        @Override
        void update(int group) {
            kernels.move(gather, groups.starts[group], groups.starts[group + 1], maskRows, llrs, rule.llrs);
            rule.updateChecks(group, group + 1);
            kernels.move(scatter, groups.starts[group], groups.idleStarts[group], maskRows, rule.llrs, llrs);
        }

        @Override
        boolean isViolated(int group) {
            kernels.move(gather, groups.starts[group], groups.starts[group + 1], maskRows, llrs, rule.llrs);
            return kernels.isViolated(rule.llrs, groups.rows.layers[group].degree());
        }

        @Override
        boolean isUndecided(int bit) {
            return llrs[groups.place(bit)] == 0;
        }

        @Override
        void decide(int[] chosen, int[] decisions) {
            for (int i = 0, first = groups.place(0); i < chosen.length; i++) {
                decisions[i] = llrs[first + chosen[i]] >>> 31;
            }
        }
    }

    /** In floats. */
    static final class Floats extends CheckLanes {
        private final Layers rule;
        private final float[] llrs;

        Floats(CheckGroups groups, int bits, RowKernels kernels) {
            super(groups, bits, kernels);
            rule = groups.lanes == 1 ? new Layers(groups.rows, 1) : Layers.best(groups.rows);
            llrs = new float[groups.place(bits) + groups.lanes];
            Arrays.fill(llrs, 0, groups.lanes, Layers.KNOWN_ZERO);
        }

        void clear() {
            Arrays.fill(llrs, groups.place(0), llrs.length, 0);
            llrs[groups.place(bits)] = Layers.KNOWN_ZERO;
        }

        void load(float[] received, int[] sentBits, float gain, float most) {
            for (int position = 0, first = groups.place(0); position < sentBits.length; position++) {
                llrs[first + sentBits[position]] = Layers.UNIT * SoftPlanes.clip(gain * received[position], most);
            }
        }

        @Override
        void keepMessages(boolean keep) {
            Arrays.fill(rule.current, keep ? -1 : 0);
        }

        @Override
        void update(int group) {
            kernels.move(gather, groups.starts[group], groups.starts[group + 1], groups.maskRows, llrs, rule.llrs);
            rule.update(groups.rows.layers[group]);
            kernels.move(scatter, groups.starts[group], groups.idleStarts[group], groups.maskRows, rule.llrs, llrs);
        }

        @Override
        boolean isViolated(int group) {
            kernels.move(gather, groups.starts[group], groups.starts[group + 1], groups.maskRows, llrs, rule.llrs);
            return kernels.isViolated(rule.llrs, groups.rows.layers[group].degree());
        }

        @Override
        boolean isUndecided(int bit) {
            return llrs[groups.place(bit)] == 0;
        }

        @Override
        void decide(int[] chosen, int[] decisions) {
            for (int i = 0, first = groups.place(0); i < chosen.length; i++) {
                decisions[i] = Float.floatToRawIntBits(llrs[first + chosen[i]]) >>> 31;
            }
        }
    }
}
