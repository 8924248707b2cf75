package org.batonsdr.code.ldpc;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.batonsdr.dsp.IncubatorModule;

/**
 * The state of layered sum-product decoding for some frames, one to a vector lane. Each check takes its old
 * messages out of its bits' ratios, and puts new ones in.
 *
 * <p>Two ratios of sizes a and b combine to min(a,b) + c(a+b) - c(|a-b|), with c(x) = ln(1 + e^-x). A parabola stands in for
 * c, and ratios are kept in the unit that makes its factor 1. They are floats: nothing saturates, so faded, erased and known
 * bits can share a word, and an exact zero stays one.
 *
 * <p>Every implementation does the same float operations in the same order for each frame.
 */
abstract class Layers {
    /** What a log-likelihood ratio is multiplied by. With {@link #KNEE}, c(x) is 0.066 max(0, 3.2 - x)^2. */
    static final float UNIT = 0.066f;

    static final float KNEE = 3.2f * UNIT;
    /** The size of a ratio that leaves no doubt, and a limit to every message. */
    static final float CERTAIN = 1e12f;

    static final int SIGN = 1 << 31;

    final int lanes;
    final int bits;
    final int[] bitOfEdge;
    /** Bit b of lane l is at {@code b * lanes + l}. */
    final float[] ratios;
    /** From check to bit: edge e of lane l is at {@code e * lanes + l}. */
    final float[] messages;
    /** The current layer's ratios without its own messages, laid out as those are. */
    final float[] incoming;
    /** Their sizes, and after those two more such runs of partial results. */
    final float[] sizes;
    /** The product of each check's incoming signs. */
    final int[] signs;

    /** For each lane, all ones, or zeros while its messages are still those of an earlier frame. */
    final int[] current;

    private final Schedule schedule;

    Layers(Schedule schedule, int lanes) {
        this.schedule = schedule;
        this.lanes = lanes;
        bits = schedule.bits;
        bitOfEdge = schedule.bitOfEdge;
        ratios = new float[(bits + 1) * lanes];
        messages = new float[bitOfEdge.length * lanes];
        int mostEdges = IntStream.range(0, schedule.sizes.length)
                .map(layer -> schedule.sizes[layer] * schedule.degrees[layer])
                .max()
                .orElse(0);
        incoming = new float[mostEdges * lanes];
        sizes = new float[3 * incoming.length];
        current = new int[lanes];
        signs = new int[Schedule.MAX_CHECKS_A_LAYER * lanes];
    }

    /** On the Vector API where this JVM has it. */
    static Layers best(Schedule schedule) {
        if (IncubatorModule.isLoaded()) {
            try {
                return Class.forName(Layers.class.getPackageName() + ".VectorLayers")
                        .asSubclass(Layers.class)
                        .getDeclaredConstructor(Schedule.class)
                        .newInstance(schedule);
            } catch (ReflectiveOperationException | LinkageError e) {
                return new ScalarLayers(schedule);
            }
        }
        return new ScalarLayers(schedule);
    }

    /** Starts a new frame in a lane, whose ratios the caller then sets, every one of them. */
    final void restart(int lane) {
        current[lane] = 0;
        ratios[bits * lanes + lane] = 16 * CERTAIN;
    }

    /** Updates every check once. */
    final void iterate() {
        for (int layer = 0, first = 0; layer < schedule.sizes.length; layer++) {
            update(first, schedule.sizes[layer], schedule.degrees[layer]);
            first += schedule.sizes[layer] * schedule.degrees[layer];
        }
        Arrays.fill(current, -1);
    }

    /**
     * The message to a check's bit i combines what comes from the bits before i with what comes from those after it.
     *
     * <p>Each kernel is called from one place only. JDK 17 inlines every call, and in a method that grows past its budget of
     * nodes one vector operation may end up on the heap, which halves the speed.
     */
    private void update(int first, int checks, int degree) {
        Arrays.fill(signs, 0);
        for (int i = 0; i < degree; i++) {
            withdraw(first, i * checks, checks);
        }
        int row = checks * lanes;
        int last = degree - 1;
        for (int pass = 0; pass < 3; pass++) {
            for (int i = 1; i < last; i++) {
                int a = pass == 1 ? after(last - i, degree) : before(i, degree);
                int b = pass == 0 ? i : pass == 1 ? last - i : after(i, degree);
                int out = pass == 0 ? before(i + 1, degree) : pass == 1 ? after(last - i - 1, degree) : degree + i;
                combine(a * row, b * row, out * row, row);
            }
        }
        for (int i = 0; i < degree; i++) {
            send(
                    first,
                    i * checks,
                    (i == 0 ? after(0, degree) : i == last ? before(last, degree) : degree + i) * row,
                    checks);
        }
    }

    /** The run of {@link #sizes} that combines the edges before edge i. */
    private static int before(int i, int degree) {
        return i == 1 ? 0 : degree + i;
    }

    /** The same for the edges after it. */
    private static int after(int i, int degree) {
        return i == degree - 2 ? degree - 1 : 2 * degree + i;
    }

    /**
     * Writes each bit's hard decisions, a bit for each lane, and returns those of the {@code wanted} lanes whose decisions
     * are a word. A ratio of zero is no decision.
     */
    final int solved(int wanted, int[] decisions) {
        decide(decisions);
        int solved = wanted;
        int[] bitsByCheck = schedule.bitsByCheck;
        for (int layer = 0, first = 0; layer < schedule.sizes.length && solved != 0; layer++) {
            int degree = schedule.degrees[layer];
            for (int check = 0; check < schedule.sizes[layer]; check++, first += degree) {
                int violated = 0;
                for (int edge = first; edge < first + degree; edge++) {
                    violated ^= decisions[bitsByCheck[edge]];
                }
                solved &= ~violated;
            }
        }
        return solved == 0 ? 0 : solved & ~undecided();
    }

    /** Takes in one edge of each check, from the layer's edge {@code edge} on: its ratio, its size and its sign. */
    abstract void withdraw(int first, int edge, int checks);

    /** Combines two runs of {@link #sizes} into a third. */
    abstract void combine(int a, int b, int out, int count);

    /** Sends a message on one edge of each check, from the layer's edge {@code edge} on, with the sizes at {@code from}. */
    abstract void send(int first, int edge, int from, int checks);

    abstract void decide(int[] decisions);

    /** The lanes that have a ratio of zero. */
    abstract int undecided();
}
