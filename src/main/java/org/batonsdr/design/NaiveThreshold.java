package org.batonsdr.design;

import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.channel.Fading;
import org.batonsdr.channel.ModelLink;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.DecoderChoice;
import org.batonsdr.code.LinearCode;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.modem.Signalling;
import org.batonsdr.modem.SoftBits;

/**
 * Finds the Es/N0 from which the {@code naive} decoder should believe the relay: where the BER of the relay's code, on
 * its link, falls below the source code's for good. As in the papers, it simulates both beforehand.
 */
public final class NaiveThreshold {
    private static final int FRAMES = 256;
    private static final int MAX_BATCHES = 32;
    private static final int ENOUGH_ERRORS = 3000;
    /** Fewer bit errors than this say nothing about which code is better. */
    private static final int FEW_ERRORS = 150;

    private static final double LOWEST_DB = -10;
    private static final double HIGHEST_DB = 30;
    private static final double STEP_DB = 2;

    private NaiveThreshold() {}

    /** The threshold in dB: minus infinity if the relay's word is always better, and infinity if it never gets better. */
    public static double find(
            LinearCode source,
            LinearCode relay,
            DecoderChoice decoding,
            Signalling signalling,
            Fading fading,
            double relayGainDb) {
        Probe sourceProbe = new Probe(source, decoding, signalling, fading);
        Probe relayProbe = new Probe(relay, decoding, signalling, fading);
        double threshold = Double.NEGATIVE_INFINITY;
        double previous = 0;
        for (double db = LOWEST_DB; db <= HIGHEST_DB; db += STEP_DB) {
            double sourceBer = sourceProbe.ber(db);
            if (sourceProbe.errors < FEW_ERRORS) {
                break;
            }
            double relayBer = relayProbe.ber(db + relayGainDb);
            double lead = (relayBer - sourceBer) / (relayBer + sourceBer);
            if (lead > 0) {
                threshold = Double.POSITIVE_INFINITY;
            } else if (previous > 0) {
                threshold = Math.round(10 * (db + STEP_DB * lead / (previous - lead))) / 10.0;
            }
            previous = lead;
        }
        return threshold;
    }

    private static final class Probe {
        private final LinearCode code;
        private final Decoder decoder;
        private final ModelLink link;
        private final RandomStream random = new RandomStream(RandomStream.Purpose.CALIBRATION, 0);
        private final BitPlanes messages;
        private final BitPlanes words;
        private final BitPlanes decoded;
        private final SoftBits heard;
        private long errors;

        Probe(LinearCode code, DecoderChoice decoding, Signalling signalling, Fading fading) {
            this.code = code;
            decoder = decoding.newDecoder(code, FRAMES);
            link = new ModelLink(signalling, signalling.antennas().receive(), fading, FRAMES);
            messages = new BitPlanes(code.messageBits(), FRAMES);
            words = new BitPlanes(code.wordBits(), FRAMES);
            decoded = new BitPlanes(code.messageBits(), FRAMES);
            heard = new SoftBits(new SoftPlanes(code.wordBits(), FRAMES));
        }

        double ber(double esn0Db) {
            link.setEsn0Db(esn0Db);
            errors = 0;
            int batches = 0;
            for (; batches < MAX_BATCHES && errors < ENOUGH_ERRORS; batches++) {
                messages.fill(random);
                code.encode(messages, words);
                link.carry(words, null, heard, random);
                decoder.decode(heard.bits(), decoded);
                decoded.add(messages);
                for (int bit = 0; bit < decoded.length(); bit++) {
                    errors += Bits.weight(decoded.plane(bit));
                }
            }
            return (double) errors / batches / FRAMES / code.messageBits();
        }
    }
}
