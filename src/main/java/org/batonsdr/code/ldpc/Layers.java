package org.batonsdr.code.ldpc;

import static java.lang.Float.floatToRawIntBits;
import static java.lang.Float.intBitsToFloat;

import java.util.Arrays;
import org.batonsdr.code.ldpc.Schedule.Layer;
import org.batonsdr.dsp.IncubatorModule;

/**
 * The state of layered sum-product decoding for some frames, one to a vector lane. Each check takes its old
 * messages out of its bits' LLRs, and puts new ones in.
 *
 * <p>Two LLRs of sizes a and b combine to min(a,b) + c(a+b) - c(|a-b|), with c(x) = ln(1 + e^-x). A parabola stands in for
 * c, and LLRs are kept in the unit that makes its factor 1. They are floats: nothing saturates, so faded, erased and known
 * bits can share a word, and an exact zero stays one.
 *
 * <p>This class works on one frame. {@link VectorLayers} does the same float operations in the same order for each of many.
 */
class Layers extends FrameLanes {
    /** What a log-likelihood ratio is multiplied by. With {@link #KNEE}, c(x) is 0.066 max(0, 3.2 - x)^2. */
    static final float UNIT = 0.066f;

    static final float KNEE = 3.2f * UNIT;
    /** The size of an LLR that leaves no doubt, and a limit to every message. */
    static final float CERTAIN = 1e12f;

    /** The LLR of a bit that is known to be zero, which no message can overturn. */
    static final float KNOWN_ZERO = 16 * CERTAIN;

    static final int SIGN = 1 << 31;

    final int bits;
    final int[] bitOfEdge;
    /** Bit b of lane l is at {@code b * lanes + l}. */
    final float[] llrs;
    /** From check to bit: edge e of lane l is at {@code e * lanes + l}. */
    final float[] messages;
    /** The current layer's LLRs without its own messages, laid out as those are. */
    final float[] incoming;
    /** Their sizes; from {@link #before} on, those of each check's earlier edges combined; from {@link #after} on, its later ones. */
    final float[] sizes;

    final int before;
    private final int after;
    /** The product of each check's incoming signs. */
    final int[] signs;

    /** For each lane, all ones, or zeros while its messages are still those of an earlier frame. */
    final int[] current;

    /** Each bit's hard decisions, a bit for each lane. */
    private final int[] decisions;

    private final Schedule schedule;

    /**
     * The message to a check's bit combines what comes from the bits before it with what comes from those after it. The passes
     * share one call site so that each is compiled by itself: JDK 17 puts vectors on the heap in a method that grows too large.
     */
    private final Pass[] passes = {
        this::withdraw, this::combineForward, this::combineBackward, this::combineBoth, this::send
    };

    private interface Pass {
        void run(Layer layer);
    }

    Layers(Schedule schedule, int lanes) {
        super(lanes);
        this.schedule = schedule;
        bits = schedule.bits;
        bitOfEdge = schedule.bitOfEdge;
        llrs = new float[(bits + 1) * lanes];
        messages = new float[bitOfEdge.length * lanes];
        int mostEdges =
                Arrays.stream(schedule.layers).mapToInt(Layer::edges).max().orElse(0);
        incoming = new float[mostEdges * lanes];
        sizes = new float[3 * incoming.length];
        before = incoming.length;
        after = 2 * before;
        current = new int[lanes];
        decisions = new int[bits + 1];
        signs = new int[Schedule.MAX_CHECKS_A_LAYER * lanes];
    }

    /** On the Vector API where this JVM has it. */
    static Layers best(Schedule schedule) {
        return IncubatorModule.twin(Layers.class, schedule).orElseGet(() -> new Layers(schedule, 1));
    }

    @Override
    final void restart(int lane) {
        current[lane] = 0;
        llrs[bits * lanes + lane] = KNOWN_ZERO;
    }

    @Override
    final void iterate() {
        for (Layer layer : schedule.layers) {
            update(layer);
        }
        Arrays.fill(current, -1);
    }

    final void update(Layer layer) {
        for (Pass pass : passes) {
            pass.run(layer);
        }
    }

    private void combineForward(Layer layer) {
        int row = layer.checks() * lanes;
        System.arraycopy(sizes, 0, sizes, before + row, row);
        combine(before + row, row, before + 2 * row, (layer.degree() - 2) * row, lanes);
    }

    private void combineBackward(Layer layer) {
        int row = layer.checks() * lanes;
        int last = (layer.degree() - 1) * row;
        System.arraycopy(sizes, last, sizes, after + last - row, row);
        combine(after + last - lanes, last - lanes, after + last - row - lanes, row - last, -lanes);
    }

    /** Leaves the sizes of the messages from {@link #before} on. */
    private void combineBoth(Layer layer) {
        int row = layer.checks() * lanes;
        System.arraycopy(sizes, after, sizes, before, row);
        combine(before + row, after + row, before + row, (layer.degree() - 2) * row, lanes);
    }

    @Override
    final int solved(int wanted) {
        decide(decisions);
        int solved = wanted;
        int[] bitsByCheck = schedule.bitsByCheck;
        int[] checkEnds = schedule.checkEnds;
        for (int check = 0, edge = 0; check < checkEnds.length && solved != 0; check++) {
            int violated = 0;
            for (; edge < checkEnds[check]; edge++) {
                violated ^= decisions[bitsByCheck[edge]];
            }
            solved &= ~violated;
        }
        return solved == 0 ? 0 : solved & ~undecided();
    }

    @Override
    final boolean isUndecided(int bit, int lane) {
        return llrs[bit * lanes + lane] == 0;
    }

    @Override
    final void keep(int lane, int[] word, int place) {
        int mask = 1 << place;
        for (int bit = 0; bit < word.length; bit++) {
            word[bit] ^= (word[bit] ^ Float.floatToRawIntBits(llrs[bit * lanes + lane]) >> 31) & mask;
        }
    }

    /** Takes in each edge's LLR, its size and its sign. */
    void withdraw(Layer layer) {
        Arrays.fill(signs, 0);
        int first = layer.first();
        for (int at = 0, check = 0; at < layer.edges(); at++, check = check + 1 < layer.checks() ? check + 1 : 0) {
            float message = intBitsToFloat(floatToRawIntBits(messages[first + at]) & current[0]);
            incoming[at] = llrs[bitOfEdge[first + at]] - message;
            int llr = floatToRawIntBits(incoming[at]);
            sizes[at] = intBitsToFloat(Math.min(llr & ~SIGN, floatToRawIntBits(CERTAIN)));
            signs[check] ^= llr;
        }
    }

    /**
     * Combines two runs of {@link #sizes} into a third, in order, at the offsets from 0 by {@code step} until {@code end}.
     * Sizes are compared as integers, which keeps their order and is quicker.
     */
    void combine(int a, int b, int out, int end, int step) {
        for (int i = 0; i != end; i += step) {
            int x = floatToRawIntBits(sizes[a + i]);
            int y = floatToRawIntBits(sizes[b + i]);
            float small = intBitsToFloat(Math.min(x, y));
            float room = KNEE - intBitsToFloat(Math.max(x, y));
            float near = intBitsToFloat(Math.max(floatToRawIntBits(room + small), 0));
            float far = intBitsToFloat(Math.max(floatToRawIntBits(room - small), 0));
            sizes[out + i] = small - (near * near - far * far);
        }
    }

    void send(Layer layer) {
        int first = layer.first();
        for (int at = 0, check = 0; at < layer.edges(); at++, check = check + 1 < layer.checks() ? check + 1 : 0) {
            float llr = incoming[at];
            int sign = (signs[check] ^ floatToRawIntBits(llr)) & SIGN;
            float message = intBitsToFloat(sign ^ floatToRawIntBits(sizes[before + at]));
            messages[first + at] = message;
            llrs[bitOfEdge[first + at]] = llr + message;
        }
    }

    void decide(int[] decisions) {
        for (int bit = 0; bit < bits; bit++) {
            decisions[bit] = floatToRawIntBits(llrs[bit]) >>> 31;
        }
    }

    /** The lanes that have an LLR of zero. */
    int undecided() {
        for (int bit = 0; bit < bits; bit++) {
            if (llrs[bit] == 0) {
                return 1;
            }
        }
        return 0;
    }
}
