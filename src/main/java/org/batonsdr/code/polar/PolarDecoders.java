package org.batonsdr.code.polar;

import static org.batonsdr.BadInputException.require;

import java.util.List;
import org.batonsdr.code.BuiltInDecoder;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.LinearCode;
import org.batonsdr.plugin.Parameter;
import org.batonsdr.plugin.Provider;
import org.batonsdr.plugin.ProviderTable;
import org.batonsdr.plugin.Signature;

/** Provides {@code sc} and {@code scl}. */
public final class PolarDecoders implements ProviderTable {
    private static final int MAX_LIST_BITS = 1 << 22;

    @Override
    public List<Provider> providers() {
        return List.of(
                new BuiltInDecoder(
                        Signature.of(
                                "scl",
                                "successive cancellation with a list, for polar codes",
                                Parameter.integer("list", 1, ListCancellation.MAX_PATHS, "how many paths it keeps")
                                        .orElse(8)),
                        (code, arguments, frames) -> newDecoder("scl", code, arguments.integer("list"), frames)),
                new BuiltInDecoder(
                        Signature.of("sc", "successive cancellation, for polar codes"),
                        (code, arguments, frames) -> newDecoder("sc", code, 1, frames)));
    }

    private static Decoder newDecoder(String name, LinearCode code, int list, int frames) {
        if (code instanceof NrPolarCode nr) {
            return new SegmentDecoder(
                    nr.segments(),
                    nr.segments().stream()
                            .map(segment -> new PolarDecoder(segment.block(), list, frames, NodeKernels.BEST))
                            .toList(),
                    frames);
        }
        PolarCode polar = BuiltInDecoder.requireKind(PolarCode.class, "polar", code, name);
        require(
                list * polar.mother().length() <= MAX_LIST_BITS,
                "a list of %d takes too much memory for %s; use a list of up to %d",
                list,
                code,
                MAX_LIST_BITS / polar.mother().length());
        return new PolarDecoder(polar, list, frames, NodeKernels.BEST);
    }
}
