package org.batonsdr.results;

import java.util.Map;
import org.batonsdr.BadInputException;
import org.batonsdr.network.Link;

/**
 * What became of one round's frames: a row of {@code rounds.csv}.
 *
 * @param seconds the air time from the point's first counted round to this one
 * @param airSeconds how long the round took
 * @param mode empty in a run without modes
 * @param decoder the one by which frames count as delivered
 * @param esn0Db of the links that were measured; minus infinity for one that was not heard
 * @param label the user's word for the place or the event; may be empty
 */
public record RoundCounts(
        int point,
        double snrDb,
        double seconds,
        double airSeconds,
        String mode,
        String decoder,
        Frames frames,
        Map<Link, Double> esn0Db,
        String label) {
    private static final int MAX_LABEL_LENGTH = 80;

    /** Of those that were {@code sent}, the frames that are neither missed, dropped nor delivered arrived with errors. */
    public record Frames(long sent, long missed, long dropped, long delivered, long deliveredBits) {
        public static final Frames NONE = new Frames(0, 0, 0, 0, 0);

        public Frames plus(Frames more) {
            return new Frames(
                    sent + more.sent,
                    missed + more.missed,
                    dropped + more.dropped,
                    delivered + more.delivered,
                    deliveredBits + more.deliveredBits);
        }

        public Frames minus(Frames less) {
            return new Frames(
                    sent - less.sent,
                    missed - less.missed,
                    dropped - less.dropped,
                    delivered - less.delivered,
                    deliveredBits - less.deliveredBits);
        }
    }

    /** Takes a run's rounds as they are counted. */
    @FunctionalInterface
    public interface Sink {
        /** {@code firstFrame} is how many frames the round's point had before it. After a resume, a round may come again. */
        void accept(long firstFrame, RoundCounts round);
    }

    /** Returns a label that fits in a row, and refuses any other. */
    public static String checkedLabel(String text) {
        BadInputException.require(
                text.length() <= MAX_LABEL_LENGTH && text.chars().noneMatch(Character::isISOControl),
                "a label is one line of at most %d characters; shorten it",
                MAX_LABEL_LENGTH);
        return text.strip();
    }

    public RoundCounts with(Frames other, String otherLabel) {
        return new RoundCounts(point, snrDb, seconds, airSeconds, mode, decoder, other, esn0Db, otherLabel);
    }
}
