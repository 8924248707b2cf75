package org.batonsdr.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;

/** The dashboard's files, all from inside the jar. */
final class Assets {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

    private Assets() {}

    static Optional<Reply> find(String path) {
        String name = path.equals("/") ? "index.html" : path.substring(1);
        if (!name.matches("[\\w-]+(\\.esm|\\.min)?\\.(html|js|css|svg)")) {
            return Optional.empty();
        }
        try (InputStream in = Assets.class.getResourceAsStream(name.startsWith("uPlot") ? UPLOT + name : name)) {
            String type = TYPES.get(name.substring(name.lastIndexOf('.') + 1)) + "; charset=utf-8";
            return in == null
                    ? Optional.empty()
                    : Optional.of(new Reply(HttpResponseStatus.OK, type, new String(in.readAllBytes(), UTF_8)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
