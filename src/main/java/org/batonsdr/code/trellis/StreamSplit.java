package org.batonsdr.code.trellis;

import static org.batonsdr.BadInputException.require;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.Split;

/** Shares a word that is made of streams: the relay takes the last streams whole, and of the next an even share. */
final class StreamSplit {
    private final LinearCode code;
    private final boolean[] sent;
    private final int[] streams;
    private final Predicate<boolean[]> decodable;

    /**
     * @param sent whether each of the encoder's bits is in the word
     * @param streams the stream of each of the encoder's bits
     * @param decodable whether some of the encoder's bits, free of noise, give the decoder the message
     */
    StreamSplit(LinearCode code, boolean[] sent, int[] streams, Predicate<boolean[]> decodable) {
        this.code = code;
        this.sent = sent;
        this.streams = streams;
        this.decodable = decodable;
    }

    Split at(OptionalDouble relayShare, int firstRelayStream) {
        int relayBits = relayShare.isPresent()
                ? (int) Math.round(code.n() * relayShare.getAsDouble())
                : defaultRelayBits(firstRelayStream);
        require(relayBits > 0 || relayShare.isPresent(), "%s has no bits to spare for a relay; puncture it less", code);
        require(relayBits > 0, "the relay's share of %s is less than a bit; raise relay_share", code);
        require(
                leavesMessage(relayBits),
                "the source's %d bits of %s do not give the relay the message; lower relay_share",
                code.n() - relayBits,
                code);
        boolean[] source = Puncturing.without(sent, streams, relayBits);
        boolean[] relay = new boolean[sent.length];
        for (int bit = 0; bit < sent.length; bit++) {
            relay[bit] = sent[bit] && !source[bit];
        }
        return new Split(
                code,
                IntStream.concat(positions(source), positions(relay)).toArray(),
                code.n() - relayBits,
                Optional.empty(),
                relayBits >= code.k() && decodable.test(relay)
                        ? ""
                        : "the relay's part does not give the message by itself, so this split cannot have diversity 2");
    }

    /** The later streams, or fewer bits where puncturing would leave the source too little. */
    private int defaultRelayBits(int firstRelayStream) {
        int later = (int) IntStream.range(0, sent.length)
                .filter(bit -> sent[bit] && streams[bit] >= firstRelayStream)
                .count();
        int bits = Math.min(later, code.n() - code.k());
        while (bits > 0 && !leavesMessage(bits)) {
            bits = bits * 7 / 8;
        }
        return bits;
    }

    private boolean leavesMessage(int relayBits) {
        return code.n() - relayBits >= code.k() && decodable.test(Puncturing.without(sent, streams, relayBits));
    }

    private IntStream positions(boolean[] part) {
        int[] places = Puncturing.places(sent);
        return IntStream.range(0, part.length).filter(bit -> part[bit]).map(bit -> places[bit]);
    }
}
