package org.batonsdr.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.batonsdr.Lazy;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.channel.Fading;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.modem.HeardSymbols;
import org.batonsdr.modem.SoftBits;
import org.batonsdr.modem.SymbolSource;
import org.batonsdr.network.Network;
import org.batonsdr.network.RelayChoice;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;
import org.batonsdr.scheme.LinearScheme;
import org.batonsdr.scheme.Reception;
import org.batonsdr.scheme.Relay;
import org.batonsdr.scheme.RelayReliability;
import org.jspecify.annotations.Nullable;

/** One slot in a simulation: its sender's work, and its hops to all who listen. Not thread-safe. */
final class SimulatedSlot {
    /** The size of the LLRs that an ideal link gives: certain, yet safe to exponentiate. */
    private static final float IDEAL_LLR = 50;

    final Slot slot;
    /** The codewords that a sender without errors would send. */
    final BitPlanes words;

    final List<Hop> hops = new ArrayList<>();

    private final ResolvedExperiment experiment;
    private final Map<Role, Reception> receptions;
    /** The listeners that get the bits as they are. */
    private final Set<SoftBits> flawlessListeners = new LinkedHashSet<>();
    /** Whether its sender has nothing to decode, or cannot get it wrong. */
    private final boolean flawless;

    private final long[] unwanted;
    private final SymbolSource trueWords;
    private final List<SimulatedSlot> inputs;
    private Lazy<Relay> relay;
    private SymbolSource source;
    private long[] silent;
    private boolean prepared;
    private boolean calibrated;

    /** {@code earlier} are the slots before it, by index. {@code receptions} has the nodes that take part. */
    SimulatedSlot(
            ResolvedExperiment experiment,
            Slot slot,
            Map<Integer, SimulatedSlot> earlier,
            BitPlanes words,
            Map<Role, Reception> receptions) {
        this.experiment = experiment;
        this.slot = slot;
        this.words = words;
        this.receptions = receptions;
        Network network = experiment.network();
        OperatingPoint point = experiment.at(0);
        inputs = network.inputs(slot).stream()
                .map(input -> requireNonNull(earlier.get(input.index())))
                .toList();
        flawless = inputs.isEmpty()
                || ((slot.amplifies() || experiment.scheme() instanceof LinearScheme)
                        && inputs.stream()
                                .allMatch(input -> input.hopTo(slot.sender()).isEmpty()));
        boolean contends = network.choice() == RelayChoice.OPPORTUNISTIC && !inputs.isEmpty();
        for (Role listener :
                network.listeners(slot).stream().filter(receptions::containsKey).toList()) {
            boolean ideal = point.isIdeal(slot.sender(), listener);
            if (!ideal || !inputs.isEmpty()) {
                SoftBits heard = requireNonNull(receptions.get(listener)).slot(slot.block());
                SoftBits target = contends ? heard.beside() : heard;
                hops.add(Hop.of(
                        experiment, slot, listener, ideal, decodes(network, listener) ? target : null, words.frames()));
            } else if (network.decodedAt(listener).contains(slot)) {
                giveBitsTo(listener);
            }
        }
        if (slot.amplifies() && !flawless) {
            inputs.get(0).hopTo(slot.sender()).orElseThrow().amplifiers().add(this);
        } else if (!flawless) {
            inputs.stream()
                    .filter(input -> input.hopTo(slot.sender()).isEmpty())
                    .forEach(input -> input.giveBitsTo(slot.sender()));
        }
        unwanted = new long[Bits.longs(words.frames())];
        silent = unwanted;
        trueWords = SymbolSource.of(words, inputs.isEmpty() ? null : unwanted);
        source = trueWords;
        relay = newRelay();
    }

    private void giveBitsTo(Role listener) {
        flawlessListeners.add(requireNonNull(receptions.get(listener)).slot(slot.block()));
    }

    private Lazy<Relay> newRelay() {
        return new Lazy<>(() -> experiment.newRelay(slot, words.frames()));
    }

    private boolean decodes(Network network, Role listener) {
        return network.decodedAt(listener).contains(slot)
                || network.slots().stream()
                        .anyMatch(later -> later.sender().equals(listener)
                                && !later.amplifies()
                                && network.inputs(later).contains(slot));
    }

    /** Empty if the listener gets the bits as they are. */
    Optional<Hop> hopTo(Role listener) {
        return hops.stream().filter(hop -> hop.link().to().equals(listener)).findFirst();
    }

    /** The hops on which its sender hears what it is made from. */
    List<Hop> incoming() {
        return inputs.stream()
                .flatMap(input -> input.hopTo(slot.sender()).stream())
                .toList();
    }

    /** Tells a plug-in's nodes the Es/N0 of this slot's links. */
    void tellLinks(OperatingPoint point) {
        for (Role listener : experiment.network().listeners(slot)) {
            Reception reception = receptions.get(listener);
            if (reception != null) {
                reception.setLink(slot.block(), esn0DbTo(listener, point), Reception.Told.NOW);
            }
        }
        requireNonNull(receptions.get(slot.sender())).setOnwardEsn0Db(esn0DbTo(Role.DESTINATION, point));
    }

    double esn0DbTo(Role listener, OperatingPoint point) {
        return point.isIdeal(slot.sender(), listener) ? Hop.IDEAL_DB : point.db(slot.sender(), listener);
    }

    /** Has its sender decide what to send, from all that it has heard so far. */
    void prepare() {
        if (!prepared && !flawless && !slot.amplifies()) {
            source = relay.get().answer(requireNonNull(receptions.get(slot.sender())));
            silent = relay.get().silent();
        } else if (!prepared) {
            Arrays.fill(unwanted, 0);
        }
        prepared = true;
    }

    /** What its sender tells of a frame: see {@link RelayReliability}. */
    int reliability(int frame) {
        if (flawless) {
            return RelayReliability.FULL;
        }
        return slot.amplifies()
                ? inputs.get(0).reliability(frame)
                : calibrated ? relay.get().reliability(frame) : relay.get().reliability();
    }

    /** Sends the slot; if the destination has made a request, only the frames that are {@code wanted}. */
    void send(long @Nullable [] wanted, RandomStream random) {
        prepare();
        prepared = false;
        // A relay judges its frames before a request leaves more of them out.
        for (int i = 0; slot.maySkip() && i < hops.size(); i++) {
            Reception listener =
                    requireNonNull(receptions.get(hops.get(i).link().to()));
            if (calibrated) {
                listener.setReliability(slot.block(), this::reliability);
            } else {
                listener.setReliability(slot.block(), reliability(0));
            }
        }
        for (int group = 0; wanted != null && group < silent.length; group++) {
            silent[group] |= ~wanted[group];
        }
        if (flawless || !slot.amplifies()) {
            transmit(random);
        }
    }

    private void transmit(RandomStream random) {
        for (SoftBits heard : flawlessListeners) {
            for (int position = 0; position < words.length(); position++) {
                heard.bits().setKnown(position, words.plane(position), IDEAL_LLR);
            }
            HeardSymbols kept = heard.symbols();
            if (kept != null) {
                kept.setKnown(words, (float) Decibels.toRatio(-Hop.IDEAL_DB));
            }
        }
        int symbols = slot.signalling(experiment.signalling()).symbols(slot.bits());
        for (int symbol = 0; symbol < symbols; symbol++) {
            for (int i = 0; i < hops.size(); i++) {
                if (i == 0) {
                    hops.get(0).model().send(source, symbol, random);
                } else {
                    hops.get(i).model().overhear(hops.get(0).model(), symbol, random);
                }
                hops.get(i).deliver(symbol, random);
            }
        }
    }

    /** Sends on the symbol position that has just come over {@code first}. */
    void amplify(Hop first, int symbol, RandomStream random) {
        boolean slow =
                !first.ideal() && experiment.channel().fading(first.link()).speed() == Fading.Speed.SLOW;
        for (int i = 0; i < hops.size(); i++) {
            hops.get(i)
                    .model()
                    .amplify(first.model(), slot.amplification().orElseThrow().followsFade(slow), symbol, random);
            hops.get(i).deliver(symbol, random);
        }
    }

    /** Whether what it does with a frame depends on the rest of the batch. */
    boolean measuresBatches() {
        return !flawless && !slot.amplifies() && slot.maySkip();
    }

    /** See {@link Relay#calibrate}. */
    void calibrate() {
        relay.get().calibrate();
        calibrated = true;
    }

    void forgetCalibration() {
        relay = calibrated ? newRelay() : relay;
        calibrated = false;
    }

    boolean skipped(int frame) {
        return Bits.get(silent, frame);
    }

    /** Leaves out a frame that it has prepared. */
    void skip(int frame) {
        silent[frame >>> 6] |= 1L << frame;
    }

    /** How many of a run of the last batch's frames it sent. */
    int sent(int fromFrame, int toFrame) {
        int count = 0;
        for (int group = 0; group < silent.length; group++) {
            count += Long.bitCount(~silent[group] & Bits.mask(toFrame, group) & ~Bits.mask(fromFrame, group));
        }
        return count;
    }
}
