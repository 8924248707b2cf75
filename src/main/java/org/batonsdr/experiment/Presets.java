package org.batonsdr.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.batonsdr.input.Spelling;
import org.batonsdr.input.YamlDocument;

/** The experiments that ship inside the jar. */
public final class Presets {
    private static final List<String> NAMES = List.of(
            "goppa-15",
            "goppa-31",
            "goppa-63",
            "rs-15",
            "tdcg-m1",
            "tdcg-m2",
            "tdcg-m3",
            "bch-m4",
            "bch-m5",
            "bch-m6",
            "rm-16",
            "rm-32",
            "ogcc-1",
            "ogcc-2",
            "ogcc-3",
            "ogcc-sm-1",
            "ogcc-sm-2",
            "ogcc-sm-3",
            "nc-rs-m1",
            "nc-rs-m2",
            "nc-rs-m3",
            "goppa-15-best",
            "tdcg-m2-best",
            "rm-16-best",
            "ogcc-1-best",
            "nc-rs-m2-best");

    private Presets() {}

    public static List<String> names() {
        return NAMES;
    }

    /** A preset's file. */
    public static Optional<String> text(String name) {
        String plain = Spelling.plain(name);
        if (!NAMES.contains(plain)) {
            return Optional.empty();
        }
        try (InputStream in =
                requireNonNull(Presets.class.getResourceAsStream("/org/batonsdr/presets/" + plain + ".yaml"))) {
            return Optional.of(new String(in.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String description(String name) {
        return YamlDocument.parse(text(name).orElseThrow(), name)
                .get("description")
                .text();
    }
}
