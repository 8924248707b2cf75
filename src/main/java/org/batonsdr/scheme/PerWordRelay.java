package org.batonsdr.scheme;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.dsp.Signal;
import org.batonsdr.modem.Modulator;
import org.batonsdr.modem.Signalling;
import org.batonsdr.modem.SymbolSource;
import org.jspecify.annotations.Nullable;

/** Takes a batch apart for a {@link WordRelay}, and gathers its answers. Not thread-safe. */
final class PerWordRelay implements Relay, RelayOutput {
    private final WordRelay relay;
    private final Signalling signalling;
    private final Modulator modulator;
    private final float[] llrs;
    private final float[] signs;
    private final BitPlanes words;
    private final SoftPlanes means;
    /** By symbol position. */
    private final Signal[] symbols;

    private final Signal row;
    private final long[] silent;
    private final long[] givenAsSymbols;
    private final SymbolSource asBits;
    private final SymbolSource asSymbols;
    private Power last = new Power(0, 0);
    private Power calibrated = last;
    private @Nullable Reception input;
    private @Nullable ReceivedSlot slot;
    private int note = -1;
    private int frame;
    private boolean analogue;

    /** The energy of so many symbols. */
    private record Power(double energy, double symbols) {}

    PerWordRelay(WordRelay relay, int heardBits, int slotBits, Signalling signalling, int frames) {
        this.relay = relay;
        this.signalling = signalling;
        modulator = new Modulator(signalling, frames);
        llrs = new float[heardBits];
        signs = new float[slotBits];
        words = new BitPlanes(slotBits, frames);
        means = new SoftPlanes(slotBits, frames);
        symbols = Signal.array(signalling.symbols(slotBits), frames);
        row = new Signal(frames);
        silent = new long[Bits.longs(frames)];
        givenAsSymbols = new long[silent.length];
        asBits = SymbolSource.of(words, silent);
        asSymbols = (symbol, unusedModulator, unusedTables, output) -> symbols[symbol].copyTo(0, output[0], 0, frames);
    }

    @Override
    public SymbolSource answer(Reception reception) {
        SoftPlanes heard = reception.slot(0).bits();
        Arrays.setAll(silent, group -> Bits.mask(heard.frames(), group));
        Arrays.fill(givenAsSymbols, 0);
        analogue = false;
        note = -1;
        if (!reception.equals(input)) {
            input = reception;
            slot = null;
        }
        for (frame = 0; frame < heard.frames(); frame++) {
            heard.getWord(frame, llrs);
            if (slot != null) {
                slot.moveTo(frame);
            }
            relay.forward(llrs, this);
        }
        if (!analogue) {
            return asBits;
        }
        normalise(modulateMeans());
        return asSymbols;
    }

    /** Completes the symbols, and returns their energy. */
    private double modulateMeans() {
        double energy = 0;
        for (int symbol = 0; symbol < symbols.length; symbol++) {
            modulator.modulateMeans(means, symbol, row);
            for (int i = 0; i < row.length(); i++) {
                if (Bits.get(silent, i)) {
                    symbols[symbol].set(i, 0, 0);
                } else if (!Bits.get(givenAsSymbols, i)) {
                    symbols[symbol].set(i, row.re[i], row.im[i]);
                }
            }
            energy += symbols[symbol].energy(0, row.length());
        }
        return energy;
    }

    private void normalise(double energy) {
        last = new Power(energy, (double) symbols.length * (row.length() - Bits.weight(silent)));
        Power power = calibrated.energy > 0 ? calibrated : last;
        double scale = power.energy > 0 ? Math.sqrt(power.symbols / power.energy) : 0;
        for (Signal position : symbols) {
            for (int i = 0; i < row.length(); i++) {
                position.set(i, position.re[i] * scale, position.im[i] * scale);
            }
        }
    }

    @Override
    public void bits(int[] bits) {
        begin(bits.length, signs.length, "bits");
        words.setBits(frame, bits);
        for (int i = 0; i < bits.length; i++) {
            signs[i] = 1 - 2 * (bits[i] & 1);
        }
        means.setWord(frame, signs);
    }

    @Override
    public void softBits(float[] values) {
        beginAnalogue(values, signs.length, 1, "soft bits");
        means.setWord(frame, values);
    }

    @Override
    public void symbols(float[] re, float[] im) {
        beginAnalogue(re, symbols.length, 1e9f, "symbols");
        beginAnalogue(im, symbols.length, 1e9f, "symbols");
        givenAsSymbols[frame >>> 6] |= 1L << frame;
        for (int symbol = 0; symbol < symbols.length; symbol++) {
            symbols[symbol].set(frame, re[symbol], im[symbol]);
        }
    }

    // These throw inside the plug-in's own call, so that the message names its line.
    private void begin(int given, int wanted, String what) {
        if (given != wanted) {
            throw new IllegalArgumentException("the relay's slot holds " + wanted + " " + what + ", not " + given);
        }
        silent[frame >>> 6] &= ~(1L << frame);
    }

    private void beginAnalogue(float[] values, int wanted, float limit, String what) {
        begin(values.length, wanted, what);
        if (signalling.antennas().transmit() > 1) {
            throw new IllegalArgumentException(what + " need one transmit antenna");
        }
        for (float value : values) {
            if (!(Math.abs(value) <= limit)) {
                throw new IllegalArgumentException(what + " lie within " + limit + " of zero, and one is " + value);
            }
        }
        analogue = true;
    }

    @Override
    public int symbolCount() {
        return symbols.length;
    }

    @Override
    public ReceivedSlot heard() {
        if (slot == null) {
            slot = new ReceivedSlot(requireNonNull(input), 0);
            slot.moveTo(frame);
        }
        return slot;
    }

    @Override
    public double onwardEsn0Db() {
        return requireNonNull(input).onwardEsn0Db();
    }

    @Override
    public void note(int value) {
        if (value < 0 || value > RelayReliability.MAX_NOTE) {
            throw new IllegalArgumentException(
                    "a note lies from 0 to " + RelayReliability.MAX_NOTE + ", not at " + value);
        }
        if (note >= 0 && note != value) {
            throw new IllegalArgumentException("the frames of a burst share one note, but gave " + note + " and "
                    + value + "; send what varies by frame in the slot");
        }
        note = value;
    }

    @Override
    public long[] silent() {
        return silent;
    }

    @Override
    public int reliability() {
        return note < 0 ? RelayReliability.UNKNOWN : RelayReliability.ofNote(note);
    }

    @Override
    public void calibrate() {
        calibrated = new Power(calibrated.energy + last.energy, calibrated.symbols + last.symbols);
    }
}
