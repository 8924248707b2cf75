package org.batonsdr.scheme;

/** The destination's decoders. */
public enum DecoderKind {
    /** The source's word alone. */
    DIRECT,
    /** Both words apart; above a threshold the relay's symbols replace the source's. */
    NAIVE,
    /** The relay's decoded symbols go into the source's word before that is decoded. */
    SMART,
    /** Reed's decoder on the whole Plotkin word. */
    MAJORITY,
    /** The leader's word, then the helper's with the leader's taken out. */
    PARALLEL,
    /** Maximal-ratio combining of the copies, then the source code's decoder. */
    MRC,
    /** Soft maximum likelihood, or near it, on all that was received. */
    JOINT
}
