package org.batonsdr.scheme;

import java.util.Optional;
import org.batonsdr.modem.SymbolSource;

/** The work of a node that makes its slot from others, on a batch, in simulation and on the air alike. Not thread-safe. */
public interface Relay {
    /** What it sends, valid until the next call. */
    SymbolSource answer(Reception heard);

    /** The set of frames that the last answer leaves out. Whoever adds to it before sending leaves those out too. */
    long[] silent();

    /** What to tell the destination of the last batch: see {@link RelayReliability}. */
    int reliability();

    /** The same, as told of one frame. It differs from frame to frame only after {@link #calibrate}. */
    default int reliability(int frame) {
        return reliability();
    }

    /**
     * Notes that the last batch came over the true channel, where later ones will be biased by importance sampling. What it measures
     * over a batch then comes from the batches so noted, so that it treats each frame as it would among ordinary ones.
     */
    default void calibrate() {}

    /** What users must know of its decoder before they trust the error rates. */
    default Optional<String> caveat() {
        return Optional.empty();
    }
}
