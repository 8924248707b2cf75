package org.batonsdr.live.node;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.function.Consumer;
import org.batonsdr.live.protocol.wire.BurstCounts;

/**
 * Counts that wait until the timing of later bursts has vouched for them: in each slot, a burst with a higher number must be
 * confirmed. By then any slip has shown. A slot that stays away for longer than a host could explain is a dead link, and holds
 * nothing up. Not thread-safe.
 */
final class HeldBursts {
    /** {@code order} counts the bursts that have been held. */
    private record Held(long order, BurstCounts counts) {}

    private final ArrayDeque<Held> held = new ArrayDeque<>();
    private final int patience;
    // For each slot: its last confirmed burst, and how many had been held by then.
    private final long[] confirmedNumber;
    private final long[] confirmedOrder;
    private long order;
    private boolean blind;

    /** {@code patience} is in rounds. */
    HeldBursts(int slots, int patience) {
        this.patience = patience;
        confirmedNumber = new long[slots];
        confirmedOrder = new long[slots];
        restart();
    }

    /** Forgets all bursts, as at the start of a session. */
    void restart() {
        held.clear();
        Arrays.fill(confirmedNumber, -1);
        Arrays.fill(confirmedOrder, order);
    }

    /**
     * For a recording that does not say what was sent. There a round counts only if something of it was on the air, and not while
     * its slots are still being found.
     */
    void setBlind(boolean blind) {
        this.blind = blind;
    }

    void add(BurstCounts counts) {
        held.add(new Held(++order, counts));
    }

    void confirm(int slot, long number) {
        if (blind && confirmedNumber[slot] < 0) {
            held.clear();
        }
        confirmedNumber[slot] = number;
        confirmedOrder[slot] = order;
    }

    /** Hands on, in order, those that have been vouched for. */
    void release(Consumer<BurstCounts> taker) {
        while (!held.isEmpty() && isVouchedFor(held.getFirst())) {
            BurstCounts counts = held.removeFirst().counts;
            if (!blind || Arrays.stream(confirmedNumber).anyMatch(number -> number > counts.getBurst())) {
                taker.accept(counts);
            }
        }
    }

    /** At the end of a recording nothing follows, so a burst's own head has to do. */
    void releaseLast(Consumer<BurstCounts> taker) {
        for (int slot = 0; slot < confirmedNumber.length; slot++) {
            boolean dead = confirmedNumber[slot] < 0 || order - confirmedOrder[slot] > patience;
            confirmedOrder[slot] = dead ? order - patience - 1 : order;
            confirmedNumber[slot] += dead ? 0 : 1;
        }
        release(taker);
    }

    /** A slot that runs ahead must also have been heard since, or it might have slipped into this burst unnoticed. */
    private boolean isVouchedFor(Held burst) {
        for (int slot = 0; slot < confirmedNumber.length; slot++) {
            boolean dead = (confirmedNumber[slot] < 0 && !blind) || order - confirmedOrder[slot] > patience;
            if (!dead && (confirmedNumber[slot] <= burst.counts.getBurst() || confirmedOrder[slot] < burst.order)) {
                return false;
            }
        }
        return true;
    }
}
