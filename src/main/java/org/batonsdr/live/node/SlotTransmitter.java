package org.batonsdr.live.node;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.Payloads;
import org.batonsdr.live.protocol.PlanBook;
import org.batonsdr.modem.SoftBits;
import org.batonsdr.modem.SymbolSource;
import org.batonsdr.network.Role;
import org.batonsdr.scheme.Reception;
import org.batonsdr.scheme.Relay;
import org.batonsdr.scheme.RelayReliability;
import org.batonsdr.scheme.SchemeEncoder;
import org.batonsdr.waveform.BurstReader;
import org.batonsdr.waveform.BurstWriter;
import org.batonsdr.waveform.Header;
import org.batonsdr.waveform.SlotTracker;
import org.jspecify.annotations.Nullable;

/** Fills the bursts of one slot that a node sends. Not thread-safe. */
final class SlotTransmitter {
    /** A relay's note in a training burst is the Es/N0 at which it hears the source, in these steps from this floor. */
    private static final double NOTE_STEP_DB = 0.1;

    private static final double NOTE_FLOOR_DB = -20;

    final Timetable.TimeSlot slot;
    final BurstWriter writer;

    private final Role role;
    private final int frames;
    private final int leaderBits;
    private final Payloads payloads;
    private final ArrayDeque<SoftBits> spare = new ArrayDeque<>();
    private final BitPlanes leaderWords;
    private final SymbolSource leader;
    private @Nullable ResolvedExperiment current;
    private @Nullable SchemeEncoder encoder;
    private @Nullable Relay relay;

    SlotTransmitter(Timetable.TimeSlot slot, ResolvedExperiment experiment, Payloads payloads, int frames) {
        this.slot = slot;
        this.payloads = payloads;
        this.frames = frames;
        role = slot.sender();
        leaderBits = experiment.scheme().blocks().get(0).length();
        writer = new BurstWriter(slot.format(), experiment.signalling());
        leaderWords = new BitPlanes(slot.part() == 0 ? leaderBits : 0, frames);
        leader = SymbolSource.of(leaderWords, null);
        // A decoder's tables take too long to build within the first answer.
        follow(experiment);
    }

    static double incomingDb(int note) {
        return NOTE_FLOOR_DB + NOTE_STEP_DB * note;
    }

    void lead(PlanBook.Entry entry, long number) {
        follow(entry.experiment());
        leaderWords.copyFrom(requireNonNull(encoder).encode(payloads.of(entry.plan(), number, slot.turn())));
        writer.setPayload(leader, entry.table(role));
        writer.setHeader(Header.of(slot.index(), number, entry.plan().getVersion(), 0));
    }

    /**
     * Takes what its answer needs of a burst, which can be read only now. An amplifier's answer is then complete but for its
     * header. Returns the leader's words if the answer is made from them.
     */
    @Nullable
    SoftBits hear(Timetable.TimeSlot trigger, SlotTracker tracker, BurstReader reader, PlanBook.Entry entry) {
        if (slot.part() == 0 || !entry.uses(role)) {
            return null;
        }
        if (entry.experiment().scheme().amplifies()) {
            writer.setAmplified(tracker);
            return null;
        }
        SoftBits heard = spare.isEmpty() ? new SoftBits(new SoftPlanes(leaderBits, frames)) : spare.removeLast();
        reader.read(entry.table(trigger.sender()), tracker.meanNoisePower(), heard);
        return heard;
    }

    /**
     * Fills the burst; if the destination has made a request, with only the frames that are {@code wanted}. Returns how many of
     * the first {@code counted} frames a decoding relay sends.
     */
    int answer(Answer answer, long @Nullable [] wanted, int counted) {
        PlanBook.Entry entry = answer.entry();
        if (slot.part() == 0) {
            lead(entry, answer.number());
            return 0;
        }
        int reliability = RelayReliability.UNKNOWN;
        int sent = 0;
        SoftBits heard = answer.heard();
        if (heard != null) {
            follow(entry.experiment());
            Relay helper = requireNonNull(relay);
            SymbolSource symbols = helper.answer(reception(entry, answer.number(), heard));
            long[] silent = helper.silent();
            for (int group = 0; group < silent.length; group++) {
                silent[group] |= wanted == null ? 0 : group < wanted.length ? ~wanted[group] : -1;
                sent += Long.bitCount(~silent[group] & Bits.mask(counted, group));
            }
            writer.setPayload(symbols, entry.table(role));
            reliability = helper.reliability();
            spare.add(heard);
        } else if (!entry.uses(role)) {
            writer.setPilotsOnly();
        }
        int level = (int) Math.max(
                0,
                Math.min(
                        (1 << RelayReliability.BITS) - 1,
                        Math.round((answer.meanHeardDb() - NOTE_FLOOR_DB) / NOTE_STEP_DB)));
        writer.setHeader(Header.of(
                slot.index(),
                answer.number(),
                entry.plan().getVersion(),
                entry.plan().getFrameLimit() > 0 ? reliability : level));
        return sent;
    }

    /** A plan may bring a changed experiment. */
    private void follow(ResolvedExperiment experiment) {
        if (current == null || !experiment.scheme().equals(current.scheme())) {
            current = experiment;
            encoder = slot.part() == 0 ? new SchemeEncoder(experiment.scheme(), frames) : null;
            relay = slot.part() == 0
                    ? null
                    : experiment.newRelay(experiment.network().slots().get(slot.index()), frames);
        }
    }

    private Reception reception(PlanBook.Entry entry, long number, SoftBits heard) {
        Reception reception =
                new Reception(entry.experiment().scheme(), entry.experiment().signalling(), frames, role);
        reception.word().copyFrom(heard.bits());
        reception.know(payloads.of(entry.plan(), number, slot.turn()), slot.turn());
        return reception;
    }
}
