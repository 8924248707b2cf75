package org.batonsdr.app.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.batonsdr.Text;
import org.batonsdr.algebra.Polynomial;
import org.batonsdr.code.DecoderChoice;
import org.batonsdr.code.DenseCode;
import org.batonsdr.code.DerivedCode;
import org.batonsdr.code.GeneratorPolynomial;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.MatrixCode;
import org.batonsdr.code.Spectrum;
import org.batonsdr.experiment.notation.CodeNotation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "code",
        description = "Show a code's size, distance, weight spectrum and generator.",
        footer = {"  baton code 'rs(15,3)'", "  baton code 'goppa(m=4, n=14, r=2)' --ranking 5"})
final class CodeCommand extends ComputingCommand {
    private static final int MAX_SHOWN_LENGTH = 128;
    private static final int MAX_NAME_CHARACTERS = 1000;

    @Parameters(
            paramLabel = "SPEC",
            description =
                    "Such as rs(15,3), bch(15, t=2), golay(24), polar(128,64) or parity(FILE); `baton list` shows all.")
    private String spec = "";

    @Mixin
    private final RankingOption ranking = new RankingOption();

    @Override
    public void run() {
        CodeNotation.Parsed parsed =
                new CodeNotation(Optional.of(Path.of("")), computing.searches()).parse(spec, ranking.listed());
        LinearCode code = parsed.code();
        // A long code that is not given by a dense matrix would only be buried under one.
        boolean showsMatrix = code.n() <= MAX_SHOWN_LENGTH || isBlockCode(code);
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("code", showsMatrix || code.name().length() <= MAX_NAME_CHARACTERS ? code.name() : spec)
                .put("n", code.n())
                .put("k", code.k())
                .put("symbol_bits", code.symbolBits())
                .put("decoder", code.defaultDecoder());
        output.println(code.label().equals(code.name()) && !(code instanceof MatrixCode) ? code.name() : spec);
        showSpectrum(code, json);
        output.println(Text.format(
                "rate %.4g; decoded by %s unless component_decoder says otherwise",
                (double) code.k() / code.n(), code.defaultDecoder()));
        DesignText.warnOfCodes(DecoderChoice.AUTO, List.of(code), json, output);
        if (showsMatrix) {
            GeneratorPolynomial.of(code).ifPresent(coefficients -> {
                coefficients.forEach(json.putArray("polynomial")::add);
                output.println("polynomial, from x^0 up: "
                        + coefficients.stream().map(String::valueOf).collect(Collectors.joining(" ")));
            });
        }
        parsed.search().ifPresent(found -> {
            DesignText.putSearch(json, found);
            output.println("search: " + DesignText.search(found));
            if (ranking.isWanted()) {
                output.println(DesignText.ranking(found, Polynomial::toString, json));
            }
        });
        if (showsMatrix && code.symbolBits() == 1 && code.hasGenerator()) {
            code.generator().toStrings().forEach(json.putArray("generator")::add);
            if (code.n() <= MAX_SHOWN_LENGTH) {
                output.println(
                        "generator:\n" + String.join("\n", code.generator().toStrings()));
            }
        }
        output.printJson(() -> json);
    }

    private static boolean isBlockCode(LinearCode code) {
        return code instanceof DerivedCode derived ? isBlockCode(derived.inner()) : code instanceof DenseCode;
    }

    private void showSpectrum(LinearCode code, ObjectNode json) {
        Spectrum spectrum = code.spectrum();
        DesignText.putSpectrum(json, "d", spectrum);
        output.println(Text.format(
                "n = %d, k = %d, d %s%s",
                code.n(),
                code.k(),
                spectrum.knownTo() == 0 ? "is not known" : "= " + DesignText.distance(spectrum),
                code.symbolBits() > 1 ? ", in symbols of " + code.symbolBits() + " bits" : ""));
        if (spectrum.distance().isEmpty()) {
            output.println("spectrum: too many words to count");
        } else {
            output.println("spectrum: "
                    + (code.n() <= MAX_SHOWN_LENGTH
                            ? DesignText.spectrum(spectrum)
                            : "too long to show; --json has it"));
        }
    }
}
