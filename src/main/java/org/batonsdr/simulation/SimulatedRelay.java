package org.batonsdr.simulation;

import java.util.List;
import java.util.function.Supplier;
import org.batonsdr.Lazy;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.channel.Fading;
import org.batonsdr.channel.ModelLink;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.Signal;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.modem.Antennas;
import org.batonsdr.modem.SoftBits;
import org.batonsdr.modem.SymbolSource;
import org.batonsdr.scheme.LinearScheme;
import org.batonsdr.scheme.Reception;
import org.batonsdr.scheme.Relay;
import org.batonsdr.scheme.RelayReliability;
import org.batonsdr.scheme.Scheme;
import org.batonsdr.scheme.SchemeEncoder;
import org.batonsdr.simulation.rare.Sampler;
import org.jspecify.annotations.Nullable;

/** One helper's slot in a simulation, with its two links. Not thread-safe. */
final class SimulatedRelay {
    /** The size of the ratios that a relay gets over an ideal link: certain, yet safe to exponentiate. */
    private static final float IDEAL_RATIO = 50;

    private final ModelLink onward;
    private final Lazy<ModelLink> incoming;
    private final Scheme scheme;
    private final int slot;
    private final boolean followsFade;
    private final Reception reception;
    private final BitPlanes leaderWords;
    private final BitPlanes ownWords;
    private final SymbolSource trueWords;
    private final Lazy<SoftBits> heard;
    private final Supplier<Relay> newRelay;
    private final Signal[][] cascade;
    /** The frames that a flawless relay leaves out. */
    private final long[] unwanted;

    private Lazy<Relay> relay;
    private boolean calibrated;
    private long[] silent;
    private boolean ideal;

    SimulatedRelay(ResolvedExperiment experiment, int slot, SchemeEncoder encoder, Reception reception, int frames) {
        this.slot = slot;
        this.reception = reception;
        scheme = experiment.scheme();
        followsFade =
                scheme.amplification().followsFade(experiment.channel().fading().speed() == Fading.Speed.SLOW);
        Antennas antennas = experiment.signalling().antennas();
        onward = BatchSimulator.newLink(experiment, antennas.receive(), frames);
        incoming = new Lazy<>(() -> BatchSimulator.newLink(experiment, antennas.relayReceive(), frames));
        leaderWords = encoder.words(scheme.blocks().get(0));
        unwanted = new long[Bits.longs(frames)];
        silent = unwanted;
        ownWords = encoder.words(scheme.blocks().get(slot));
        trueWords = SymbolSource.of(ownWords, unwanted);
        heard = new Lazy<>(() -> new SoftBits(new SoftPlanes(leaderWords.length(), frames)));
        newRelay = () -> experiment.newRelay(slot, frames);
        relay = new Lazy<>(newRelay);
        cascade = Signal.matrix(antennas.receive(), 1, frames);
    }

    /** Takes the place of the relay with this index, and returns its link to the destination and, unless that is ideal, the one from the source. */
    List<Sampler.Link> connect(int index, double incomingDb, double onwardDb) {
        ideal = Double.isInfinite(incomingDb);
        Sampler.Link out = new Sampler.Link(onward, index, slot, true, onwardDb, ownWords);
        return ideal
                ? List.of(out)
                : List.of(out, new Sampler.Link(incoming.get(), index, 0, false, incomingDb, leaderWords));
    }

    /** Hears the symbol position that has just been sent over {@code direct}. An amplifier passes it on at once. */
    void listen(ModelLink direct, int symbol, RandomStream random) {
        if (ideal) {
            return;
        }
        incoming.get().overhear(direct, symbol, random);
        if (scheme.amplifies()) {
            onward.amplify(incoming.get(), followsFade, symbol, cascade, random);
            onward.detect(symbol, reception.slot(slot));
        } else {
            incoming.get().detect(symbol, heard.get());
        }
    }

    /** Sends its slot; if the destination has made a request, only the frames that are {@code wanted}. */
    void answer(BitPlanes payloads, long @Nullable [] wanted, RandomStream random) {
        boolean flawless = ideal && scheme instanceof LinearScheme;
        if (scheme.amplifies() && !flawless) {
            return;
        }
        SymbolSource answer = flawless ? trueWords : decide(payloads);
        silent = flawless ? unwanted : relay.get().silent();
        // The relay judges its frames before a request leaves more of them out.
        if (calibrated) {
            reception.setReliability(slot, relay.get()::reliability);
        } else {
            reception.setReliability(
                    slot, flawless ? RelayReliability.FULL : relay.get().reliability());
        }
        for (int group = 0; wanted != null && group < silent.length; group++) {
            silent[group] = (flawless ? 0 : silent[group]) | ~wanted[group];
        }
        onward.carry(answer, reception.slot(slot), random);
    }

    private SymbolSource decide(BitPlanes payloads) {
        for (int position = 0; ideal && position < leaderWords.length(); position++) {
            heard.get().bits().setKnown(position, leaderWords.plane(position), IDEAL_RATIO);
        }
        return relay.get().answer(heard.get().bits(), payloads);
    }

    /** Whether what it does with a frame depends on the rest of the batch, over the links that it was tuned to. */
    boolean measuresBatches() {
        return !scheme.amplifies() && (!(scheme instanceof LinearScheme) || (!ideal && scheme.maySkip()));
    }

    /** See {@link Relay#calibrate}. */
    void calibrate() {
        relay.get().calibrate();
        calibrated = true;
    }

    void forgetCalibration() {
        relay = calibrated ? new Lazy<>(newRelay) : relay;
        calibrated = false;
    }

    boolean skipped(int frame) {
        return Bits.get(silent, frame);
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
