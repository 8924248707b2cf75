package org.batonsdr.app.cli;

import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.function.Supplier;
import org.apache.commons.io.function.Uncheck;
import picocli.CommandLine.Option;

/** The option {@code --json}, and where a command's results go with and without it. */
final class Output {
    @Option(
            names = "--json",
            order = 98,
            description = "Print one JSON object on standard output, and all else on standard error.")
    private boolean json;

    /** Prints text that is part of the result. */
    void println(Object text) {
        Terminal.clear();
        (json ? System.err : System.out).println(text);
    }

    void printJson(Supplier<JsonNode> object) {
        if (json) {
            // Streamed, since a report's gains can be too many to hold as text.
            JsonMapper mapper = JsonMapper.builder()
                    .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                    .build();
            Uncheck.run(() -> mapper.writeValue(System.out, object.get()));
            System.out.println();
        }
    }
}
