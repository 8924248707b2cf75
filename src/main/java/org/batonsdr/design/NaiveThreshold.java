package org.batonsdr.design;

import org.batonsdr.Progress;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.channel.Fading;
import org.batonsdr.channel.ModelLink;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.DecoderChoice;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.ReedSolomonCode;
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
    /** From this t on, a Reed-Solomon decoder finds a wrong word less than once in 10^32 failures: 1/t!, by McEliece and Swanson. */
    private static final int NEVER_MISLED = 30;

    private static final String TASK = "finding naive's threshold";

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
            sourceProbe.share = relayProbe.share = (db - LOWEST_DB) / (HIGHEST_DB + STEP_DB - LOWEST_DB);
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
        Progress.report(TASK, 1);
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
        private final boolean countsSuffice;
        private long errors;
        /** Of the longest that the whole search can be. */
        private double share;

        Probe(LinearCode code, DecoderChoice decoding, Signalling signalling, Fading fading) {
            this.code = code;
            decoder = decoding.newDecoder(code, FRAMES);
            link = new ModelLink(signalling, signalling.antennas().receive(), fading, FRAMES);
            messages = new BitPlanes(code.messageBits(), FRAMES);
            words = new BitPlanes(code.wordBits(), FRAMES);
            decoded = new BitPlanes(code.messageBits(), FRAMES);
            heard = new SoftBits(new SoftPlanes(code.wordBits(), FRAMES));
            countsSuffice = code instanceof ReedSolomonCode
                    && decoder.method().startsWith("algebraic")
                    && (code.n() - code.k()) / 2 >= NEVER_MISLED;
        }

        double ber(double esn0Db) {
            link.setEsn0Db(esn0Db);
            errors = 0;
            int batches = 0;
            for (; batches < MAX_BATCHES && errors < ENOUGH_ERRORS; batches++) {
                Progress.report(TASK, share);
                messages.fill(random);
                code.encode(messages, words);
                link.carry(words, null, heard, random);
                errors += countsSuffice ? errorsBeyondRadius() : errorsOfDecoder();
            }
            return (double) errors / batches / FRAMES / code.messageBits();
        }

        private long errorsOfDecoder() {
            decoder.decode(heard.bits(), decoded);
            decoded.add(messages);
            long count = 0;
            for (int bit = 0; bit < decoded.length(); bit++) {
                count += Bits.weight(decoded.plane(bit));
            }
            return count;
        }

        /** The same without decoding: up to t wrong symbols are corrected, and with more the message stays as it came. */
        private long errorsBeyondRadius() {
            words.add(heard.bits().hard());
            int[] wrongSymbols = new int[FRAMES];
            for (int first = 0; first < code.wordBits(); first += code.symbolBits()) {
                for (int group = 0; group < Bits.longs(FRAMES); group++) {
                    long wrong = 0;
                    for (int bit = first; bit < first + code.symbolBits(); bit++) {
                        wrong |= words.plane(bit)[group];
                    }
                    for (; wrong != 0; wrong &= wrong - 1) {
                        wrongSymbols[Long.SIZE * group + Long.numberOfTrailingZeros(wrong)]++;
                    }
                }
            }
            long[] failed = new long[Bits.longs(FRAMES)];
            for (int frame = 0; frame < FRAMES; frame++) {
                if (wrongSymbols[frame] > (code.n() - code.k()) / 2) {
                    Bits.flip(failed, frame);
                }
            }
            long count = 0;
            for (int bit = 0; bit < code.messageBits(); bit++) {
                long[] plane = words.plane(code.positionOfMessageBit(bit));
                for (int group = 0; group < failed.length; group++) {
                    count += Long.bitCount(plane[group] & failed[group]);
                }
            }
            return count;
        }
    }
}
