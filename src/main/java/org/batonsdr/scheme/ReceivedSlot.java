package org.batonsdr.scheme;

import org.batonsdr.Lazy;
import org.batonsdr.Supported;
import org.batonsdr.dsp.Signal;
import org.batonsdr.modem.HeardSymbols;
import org.batonsdr.modem.WordDemapper;

/**
 * What a node heard of one frame in one slot, valid during one call of a {@link WordRelay} or {@link FrameDecoder}. A
 * received symbol is its gain times the symbol that was sent, plus complex noise. The receiver has taken out the channel's
 * phase and combined its antennas by maximal ratio, so gains are real. Live, the scale is the receiver's, and only ratios count.
 *
 * <p>Symbols, gains and noise are kept only for a scheme that {@link WordScheme#readsSymbols}.
 * @see WordScheme
 * @see RelayOutput#heard
 * @see ReceivedFrame#slot
 */
@Supported
public final class ReceivedSlot {
    private final Reception reception;
    private final int block;
    private final int bits;
    private final Signal symbols;
    private final float[] gains;
    private final Lazy<WordDemapper> demapper;
    private int frame;
    private boolean loaded;

    ReceivedSlot(Reception reception, int block) {
        this.reception = reception;
        this.block = block;
        bits = reception.slot(block).bits().length();
        gains = new float[reception.signalling().symbols(bits)];
        symbols = new Signal(gains.length);
        demapper = new Lazy<>(() -> new WordDemapper(reception.signalling(), bits));
    }

    void moveTo(int number) {
        frame = number;
        loaded = false;
    }

    /** False if, live, its burst was not found or its sender had nothing to relay. Its LLRs, symbols and gains are then zero. */
    public boolean isHeard() {
        return !reception.isErased(block);
    }

    /** The mean Es/N0 of its link at each antenna: as set in simulation, as measured live, and minus infinity if not heard. */
    public double esn0Db() {
        return isHeard() ? reception.linkEsn0Db(block, frame) : Double.NEGATIVE_INFINITY;
    }

    /** What its sender gave to {@link RelayOutput#note}; -1 if it gave nothing, or this burst's header could not be read. */
    public int note() {
        return reception.told(block) == Reception.Told.NOW ? lastNote() : -1;
    }

    /** As {@link #note}, but from the latest header of this point that could be read. It suits a note that seldom changes. */
    public int lastNote() {
        return reception.told(block) == Reception.Told.NEVER
                ? -1
                : RelayReliability.note(reception.reliability(block, frame));
    }

    /** How many bits a symbol carries. */
    public int bitsPerSymbol() {
        return reception.signalling().bitsPerSymbol();
    }

    /** The received symbols. They may be overwritten. */
    public Signal symbols() {
        load();
        return symbols;
    }

    /** The channel's amplitude for each symbol, as the receiver knows it. It may be overwritten. */
    public float[] gains() {
        load();
        return gains;
    }

    /** The power of the noise in each symbol, over both axes. */
    public float noisePower() {
        return kept().noisePower(frame);
    }

    /** Writes the LLRs that this slot would have with other symbols, gains and noise, such as those of combined copies. */
    public void demap(Signal received, float[] amplitudes, float noisePower, float[] llrs) {
        kept();
        if (received.length() != gains.length || amplitudes.length != gains.length || llrs.length != bits) {
            throw new IllegalArgumentException(
                    "this slot has " + gains.length + " symbols and gains, and " + bits + " LLRs");
        }
        if (!(noisePower > 0)) {
            throw new IllegalArgumentException("a noise power is above zero, not " + noisePower);
        }
        demapper.get().demap(received, amplitudes, noisePower, llrs);
    }

    private void load() {
        if (!loaded) {
            kept().get(frame, symbols, gains);
            loaded = true;
        }
    }

    private HeardSymbols kept() {
        HeardSymbols kept = reception.slot(block).symbols();
        if (kept == null) {
            throw new IllegalStateException(
                    "symbols are not kept; override readsSymbols() in the scheme to return true");
        }
        return kept;
    }
}
