package org.batonsdr.scheme;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.batonsdr.modem.SoftBits;
import org.batonsdr.network.Network;
import org.batonsdr.network.Slot;

/**
 * Ranks, frame by frame, what the slots that a node hears may have held. No header says which frames a sender left out or
 * replaced, so the node tries the likeliest cases, as the base station does in Hunter and Nosratinia's coded cooperation. A case
 * gives each slot an option: zero is what the slot is meant to send, and {@link #SILENT} nothing. Not thread-safe.
 */
final class SlotGuesses {
    static final int INSTEAD = 1;
    static final int SILENT = 2;

    /** The cases are all the mixtures of so many departures from the likeliest. */
    private static final int MAX_DEPARTURES = 3;
    /** A case that is less likely than the first by more than this, in nats, is not tried. */
    private static final float IMPLAUSIBLE = 25;

    private static final int STEPS = 16;
    /** ln 2 - ln(1 + exp(-x)) for x in steps: the log of a bit's largest probability over one half. */
    private static final float[] CERTAINTY = new float[16 * STEPS + 2];

    static {
        for (int i = 0; i < CERTAINTY.length; i++) {
            CERTAINTY[i] = (float) (StrictMath.log(2) - StrictMath.log1p(StrictMath.exp(-(double) i / STEPS)));
        }
    }

    private final List<Slot> slots;
    /** Each slot's options besides the first, as {slot, option}. */
    private final List<int[]> options = new ArrayList<>();

    private final int departures;
    // By slot or departure, then frame.
    private final float[][] silenceCosts;
    private final int[][] likeliest;
    private final int[][] departureSlots;
    private final int[][] departureOptions;
    private final float[][] departureCosts;
    private final float[] costs;

    SlotGuesses(Network network, List<Slot> slots, int frames) {
        this.slots = slots;
        for (int i = 0; i < slots.size(); i++) {
            Slot slot = slots.get(i);
            int otherwise = slot.content().otherwise();
            if (otherwise != 0) {
                options.add(new int[] {i, INSTEAD});
            }
            if (slot.maySkip() && (otherwise == 0 || (otherwise & ~network.flowsFrom(slot.sender())) != 0)) {
                options.add(new int[] {i, SILENT});
            }
        }
        departures = Math.min(MAX_DEPARTURES, options.size());
        silenceCosts = new float[slots.size()][frames];
        likeliest = new int[slots.size()][frames];
        departureSlots = new int[departures][frames];
        departureOptions = new int[departures][frames];
        departureCosts = new float[departures][frames];
        costs = new float[3 * slots.size()];
    }

    /** How many cases there are; the first is the likeliest. */
    int cases() {
        return 1 << departures;
    }

    /** The log of how much likelier a slot's first option is than this one, before anything is heard. */
    static float priorCost(Reception reception, Slot slot, int option, int frame) {
        return option == 0 ? 0 : RelayReliability.silenceCost(reception.reliability(slot.block(), frame));
    }

    void rank(Reception reception) {
        options.stream().filter(option -> option[1] == SILENT).forEach(option -> weighSilence(reception, option[0]));
        for (int frame = 0; departures > 0 && frame < reception.frames(); frame++) {
            Arrays.fill(costs, Float.POSITIVE_INFINITY);
            for (int slot = 0; slot < slots.size(); slot++) {
                costs[3 * slot] = 0;
                likeliest[slot][frame] = 0;
            }
            for (int[] option : options) {
                int slot = option[0];
                if (!reception.isErased(slots.get(slot).block())) {
                    float cost = priorCost(reception, slots.get(slot), option[1], frame)
                            + (option[1] == SILENT ? silenceCosts[slot][frame] : 0);
                    costs[3 * slot + option[1]] = cost;
                    likeliest[slot][frame] =
                            cost < costs[3 * slot + likeliest[slot][frame]] ? option[1] : likeliest[slot][frame];
                }
            }
            findDepartures(frame);
        }
    }

    /** How much likelier the samples are under random bits than under silence, as a log. */
    private void weighSilence(Reception reception, int slot) {
        SoftBits heard = reception.slot(slots.get(slot).block());
        float[] cost = silenceCosts[slot];
        float[] silence = requireNonNull(heard.silence());
        for (int frame = 0; frame < cost.length; frame++) {
            cost[frame] = -silence[frame];
        }
        for (int position = 0; position < heard.bits().length(); position++) {
            float[] llrs = heard.bits().llrs(position);
            for (int frame = 0; frame < cost.length; frame++) {
                float place = Math.min(Math.abs(llrs[frame]) * STEPS, CERTAINTY.length - 2f);
                int below = (int) place;
                cost[frame] -= CERTAINTY[below] + (place - below) * (CERTAINTY[below + 1] - CERTAINTY[below]);
            }
        }
    }

    private void findDepartures(int frame) {
        for (int slot = 0; slot < slots.size(); slot++) {
            float least = costs[3 * slot + likeliest[slot][frame]];
            for (int option = 0; option < 3; option++) {
                costs[3 * slot + option] =
                        option == likeliest[slot][frame] ? Float.POSITIVE_INFINITY : costs[3 * slot + option] - least;
            }
        }
        for (int departure = 0; departure < departures; departure++) {
            int cheapest = 0;
            for (int i = 1; i < costs.length; i++) {
                cheapest = costs[i] < costs[cheapest] ? i : cheapest;
            }
            departureSlots[departure][frame] = cheapest / 3;
            departureOptions[departure][frame] = cheapest % 3;
            departureCosts[departure][frame] = costs[cheapest];
            costs[cheapest] = Float.POSITIVE_INFINITY;
        }
    }

    boolean isPlausible(int guess, int frame) {
        float cost = 0;
        for (int departure = 0; departure < departures; departure++) {
            cost += (guess >> departure & 1) != 0 ? departureCosts[departure][frame] : 0;
        }
        return cost < IMPLAUSIBLE;
    }

    /** A slot's option in one case of a frame. */
    int option(int guess, int slot, int frame) {
        for (int departure = 0; departure < departures; departure++) {
            if ((guess >> departure & 1) != 0 && departureSlots[departure][frame] == slot) {
                return departureOptions[departure][frame];
            }
        }
        return likeliest[slot][frame];
    }
}
