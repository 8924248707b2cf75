package org.batonsdr.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Optional;
import org.batonsdr.Text;
import org.batonsdr.algebra.Polynomial;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.MatrixCode;
import org.batonsdr.notation.CodeNotation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "code",
        description = "Show a code's size, distance, weight spectrum and generator.",
        footer = {"  baton code 'rs(15,3)'", "  baton code 'goppa(m=4, n=14, r=2)' --ranking 5"})
final class CodeCommand implements Runnable {
    private static final int MAX_SHOWN_LENGTH = 128;

    @Parameters(
            paramLabel = "SPEC",
            description = "Such as rs(15,3), bch(21,6), tdcg(21,5), rm(2,4), goppa(m=4, n=15, g=x) or parity(FILE).")
    private String spec = "";

    @Mixin
    private final RankingOption ranking = new RankingOption();

    @Mixin
    private final Computing computing = new Computing();

    @Mixin
    private final Output output = new Output();

    @Override
    public void run() {
        CodeNotation.Parsed parsed =
                new CodeNotation(Optional.of(Path.of("")), computing.searches()).parse(spec, ranking.listed());
        LinearCode code = parsed.code();
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("code", code.name())
                .put("n", code.n())
                .put("k", code.k())
                .put("symbol_bits", code.symbolBits());
        DesignText.putSpectrum(json, "d", code.spectrum());
        output.println(code.label().equals(code.name()) && !(code instanceof MatrixCode) ? code.name() : spec);
        output.println(Text.format(
                "n = %d, k = %d, d = %s%s",
                code.n(),
                code.k(),
                DesignText.distance(code.spectrum()),
                code.symbolBits() > 1 ? ", in symbols of " + code.symbolBits() + " bits" : ""));
        output.println("spectrum: "
                + (code.n() <= MAX_SHOWN_LENGTH
                        ? DesignText.spectrum(code.spectrum())
                        : "too long to show; --json has it"));
        parsed.search().ifPresent(found -> {
            DesignText.putSearch(json, found);
            output.println("search: " + DesignText.search(found));
            if (ranking.isWanted()) {
                output.println(DesignText.ranking(found, Polynomial::toString, json));
            }
        });
        if (code.symbolBits() == 1 && code.hasGenerator()) {
            code.generator().toStrings().forEach(json.putArray("generator")::add);
            if (code.n() <= MAX_SHOWN_LENGTH) {
                output.println(
                        "generator:\n" + String.join("\n", code.generator().toStrings()));
            }
        }
        output.printJson(() -> json);
    }
}
