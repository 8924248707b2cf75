package org.batonsdr.scheme;

import java.util.List;
import org.batonsdr.code.LinearCode;

/** No cooperation: the source's word alone. */
public final class DirectScheme extends Scheme {
    public DirectScheme(LinearCode source) {
        super(source, List.of(source.generator()), Forwarding.ALWAYS);
    }

    @Override
    public List<DecoderKind> decoders() {
        return List.of(DecoderKind.DIRECT, DecoderKind.JOINT);
    }

    @Override
    String whyNot(DecoderKind kind) {
        return "kind direct has no relay's word";
    }
}
