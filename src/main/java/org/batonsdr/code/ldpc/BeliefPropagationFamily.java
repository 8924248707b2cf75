package org.batonsdr.code.ldpc;

import org.batonsdr.BadInputException;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.DecoderFamily;
import org.batonsdr.code.LinearCode;
import org.batonsdr.plugin.Arguments;
import org.batonsdr.plugin.Parameter;
import org.batonsdr.plugin.Signature;

/** Provides {@code bp}. */
public final class BeliefPropagationFamily implements DecoderFamily {
    @Override
    public Signature signature() {
        return Signature.of(
                "bp",
                "layered belief propagation, for LDPC codes",
                Parameter.integer("iterations", 1, 10_000, "the most iterations; it stops as soon as it has a word")
                        .orElse(50));
    }

    @Override
    public Decoder newDecoder(LinearCode code, Arguments arguments, int frames) {
        if (!(code instanceof LdpcCode ldpc)) {
            throw new BadInputException("bp decodes only ldpc(..) codes, not " + code + "; use " + code.defaultDecoder()
                    + ", or give its parity checks as ldpc(FILE)");
        }
        Schedule schedule = ldpc.schedule();
        return new BeliefPropagation(
                ldpc, Layers.best(schedule), ShortLayers.best(schedule), arguments.integer("iterations"), frames);
    }
}
