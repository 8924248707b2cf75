package org.batonsdr.scheme;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.modem.Evidence;
import org.batonsdr.modem.Heard;
import org.batonsdr.modem.Signalling;
import org.jspecify.annotations.Nullable;

/** All that the destination has heard of one batch of frames. Not thread-safe. */
public final class Reception {
    private final SoftPlanes word;
    private final List<Heard> slots = new ArrayList<>();
    private final int[] trust;
    private final @Nullable Evidence evidence;
    private final @Nullable SoftPlanes combined;
    private boolean combinedIsFresh;
    private double esn0Db;

    public Reception(Scheme scheme, Signalling signalling, int frames) {
        int sourceBits = scheme.source().wordBits();
        word = new SoftPlanes(scheme.wordBits(), frames);
        evidence = scheme.sendsCopies() ? new Evidence(signalling, sourceBits, frames) : null;
        combined = scheme.sendsCopies() ? new SoftPlanes(sourceBits, frames) : null;
        for (Slot slot : scheme.slots()) {
            boolean maybeSilent = !slots.isEmpty() && scheme.forwarding().maybeSilent();
            slots.add(new Heard(word.slice(slot.offset(), slot.length()), maybeSilent, evidence));
        }
        trust = new int[slots.size()];
    }

    /** Starts on a new batch, sent at the given Es/N0 on the source's link. */
    public void begin(double esn0Db) {
        this.esn0Db = esn0Db;
        combinedIsFresh = false;
        if (evidence != null) {
            evidence.clear();
        }
    }

    /** Where a slot's detector writes. */
    public Heard slot(int slot) {
        return slots.get(slot);
    }

    /** Records what a slot's sender said of its words: see {@link Trust}. */
    public void setTrust(int slot, int value) {
        trust[slot] = value;
    }

    int trust(int slot) {
        return trust[slot];
    }

    SoftPlanes word() {
        return word;
    }

    int frames() {
        return word.frames();
    }

    double esn0Db() {
        return esn0Db;
    }

    /** The copies of the source's word, combined by maximal ratio. */
    SoftPlanes combined() {
        if (!combinedIsFresh) {
            requireNonNull(evidence).demap(requireNonNull(combined));
            combinedIsFresh = true;
        }
        return requireNonNull(combined);
    }
}
