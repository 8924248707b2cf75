package org.batonsdr.scheme;

import org.batonsdr.code.DecoderChoice;

/**
 * What a scheme's decoders need to know.
 *
 * @param component how they decode each single word
 * @param naiveThresholdDb the Es/N0 from which {@code naive} believes the relay
 */
public record DecoderOptions(DecoderChoice component, double naiveThresholdDb) {}
