package org.batonsdr.scheme;

import static org.batonsdr.BadInputException.require;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.batonsdr.Lazy;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.DecoderChoice;
import org.batonsdr.code.SoftSearch;
import org.batonsdr.modem.Signalling;
import org.batonsdr.network.Amplification;

/** The two classic baselines: each relay sends the source's codeword again, either decoded or just amplified. */
final class CopyScheme extends LinearScheme {
    /** Maximal-ratio combining of the copies, then the source code's decoder. */
    static final String MRC = "mrc";

    private final boolean amplifies;
    private final Amplification amplification;
    private final Lazy<SoftSearch> search =
            new Lazy<>(() -> new SoftSearch(source().label(), generator().columnRange(0, source().wordBits())));

    CopyScheme(SchemeSettings settings, boolean amplifies) {
        super(settings, settings.source(), settings.slotBits(settings.source().wordBits()));
        this.amplifies = amplifies;
        amplification = amplifies
                ? Amplification.valueOf(
                        settings.arguments().text("amplify_gain").toUpperCase(Locale.ROOT))
                : Amplification.FIXED;
    }

    @Override
    Runnable bindEncoder(BitPlanes messages, BitPlanes words) {
        BitPlanes[] copies = blocks().stream()
                .map(slot -> words.slice(slot.offset(), slot.length()))
                .toArray(BitPlanes[]::new);
        return () -> {
            source().encode(messages, copies[0]);
            for (int slot = 1; slot < copies.length; slot++) {
                copies[slot].copyFrom(copies[0]);
            }
        };
    }

    @Override
    Star.Relaying relaying() {
        return new Star.Relaying(
                amplifies ? "message, amplified" : "message",
                payloadBits(),
                true,
                amplifies ? Optional.of(amplification) : Optional.empty(),
                forwarding().maybeSilent());
    }

    @Override
    public void requireSuits(Signalling signalling) {
        require(
                !amplifies
                        || (signalling.antennas().transmit() == 1
                                && signalling.antennas().relayReceive() == 1),
                "an amplifying relay repeats one antenna on one antenna; set transmit and relay_receive to 1");
    }

    @Override
    public List<String> usualDecoders() {
        return usesOwnDecoders() ? List.of(DIRECT, JOINT) : decoders();
    }

    @Override
    protected SchemeDecoder newNamedDecoder(String name, DecoderOptions options, Reception reception) {
        if (usesOwnDecoders() && maySkip()) {
            return new CrcAidedDecoder(this, options.component(), reception);
        }
        return onCombined(options.newDecoder(source(), reception.frames()), messageBits(), reception)
                .first(payloadBits());
    }

    @Override
    SchemeDecoder newJointDecoder(Reception reception) {
        SoftSearch.requireSize(source().label(), source().wordBits(), payloadBits(), "use mrc");
        return onCombined(search.get().newDecoder(reception.frames()), payloadBits(), reception);
    }

    private static SchemeDecoder onCombined(Decoder decoder, int bits, Reception reception) {
        return SchemeDecoder.of(decoder, reception::combined, bits, reception.frames());
    }

    @Override
    boolean usesOwnDecoders() {
        return hasOwnDecoder(source());
    }

    /** Both codewords are of one code, so adding their LLRs loses nothing, and leaves nothing to iterate. */
    @Override
    SchemeDecoder newTrustingOwnDecoder(DecoderChoice choice, Reception reception) {
        return onCombined(choice.newSoftDecoder(source(), reception.frames()), messageBits(), reception);
    }

    @Override
    SchemeDecoder newOwnDecoder(DecoderChoice choice, SoftPlanes word) {
        SoftPlanes sum = new SoftPlanes(source().wordBits(), word.frames());
        SoftPlanes[] copies = blocks().stream()
                .map(slot -> word.slice(slot.offset(), slot.length()))
                .toArray(SoftPlanes[]::new);
        return SchemeDecoder.of(
                choice.newSoftDecoder(source(), word.frames()),
                () -> {
                    sum.copyFrom(copies[0]);
                    for (int slot = 1; slot < copies.length; slot++) {
                        sum.add(copies[slot]);
                    }
                    sum.decideAll();
                    return sum;
                },
                messageBits(),
                word.frames());
    }
}
