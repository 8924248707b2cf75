package org.batonsdr.modem;

/** How bits become transmitted symbols: the antenna bits first, then the constellation's, with zeros to fill the last. */
public record Signalling(Modulation modulation, Antennas antennas, Interleaving interleaving) {
    public Signalling(Modulation modulation, Antennas antennas) {
        this(modulation, antennas, Interleaving.NONE);
    }

    /** The same with no symbol shared between frames. */
    public Signalling keepingFramesApart() {
        return interleaving == Interleaving.ACROSS_FRAMES
                ? new Signalling(modulation, antennas, Interleaving.WITHIN_WORD)
                : this;
    }

    public int bitsPerSymbol() {
        return antennas.indexBits() + modulation.bits();
    }

    /** The symbols that a word takes, padding included. */
    public int symbols(int bits) {
        return (bits + bitsPerSymbol() - 1) / bitsPerSymbol();
    }
}
