package org.batonsdr.scheme;

import java.util.Collections;
import java.util.List;
import org.batonsdr.Lazy;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.osd.SoftSearch;

/** The two classic baselines: each relay sends the source's word again, either decoded or just amplified. */
public final class CopyScheme extends Scheme {
    private final boolean amplifies;
    private final Lazy<SoftSearch> search;

    private CopyScheme(LinearCode source, int relays, boolean amplifies, Forwarding forwarding) {
        super(source, Collections.nCopies(1 + relays, source.generator()), forwarding);
        this.amplifies = amplifies;
        search = new Lazy<>(() -> new SoftSearch(source.name(), generator().columnRange(0, source.wordBits())));
    }

    /** Decode and forward, with repetition. */
    public static CopyScheme repeating(LinearCode source, int relays, Forwarding forwarding) {
        return new CopyScheme(source, relays, false, forwarding);
    }

    /** Amplify and forward. */
    public static CopyScheme amplifying(LinearCode source, int relays) {
        return new CopyScheme(source, relays, true, Forwarding.ALWAYS);
    }

    @Override
    public boolean sendsCopies() {
        return true;
    }

    @Override
    public boolean amplifies() {
        return amplifies;
    }

    @Override
    public List<DecoderKind> decoders() {
        return List.of(DecoderKind.DIRECT, DecoderKind.MRC, DecoderKind.JOINT);
    }

    @Override
    SchemeDecoder newPaperDecoder(DecoderKind kind, DecoderOptions options, Reception reception) {
        return decoding(
                source().newDecoder(options.component(), reception.frames()),
                reception::combined,
                source().messageBits(),
                reception);
    }

    @Override
    SchemeDecoder newJointDecoder(Reception reception) {
        return decoding(search.get().newDecoder(reception.frames()), reception::combined, payloadBits(), reception);
    }
}
