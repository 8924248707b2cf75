package org.batonsdr.papers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.commons.text.StringEscapeUtils.escapeHtml4;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.Version;
import org.batonsdr.papers.Reproduction.Checked;

/** A paper's page: each figure beside the claims that were read from it, and then its tables. */
record PaperPage(String name, String citation, String reading, List<Checked> claims, List<DrawnFigure> figures) {
    String html() {
        return Text.format(
                """
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>%s, reproduced by Baton</title>
                <style>
                %s</style>
                </head>
                <body>
                <header>
                <p class="quiet">baton reproduce %1$s, release %s</p>
                <h1>%s</h1>
                <p>%s</p>
                <p class="tally">%s</p>
                <p class="quiet">Every curve is Baton's, with 95%% intervals. A bar of a printed gain starts on the better curve, and should
                end on the curve of its colour. A gain agrees if it lies within %s dB of the printed one, and its whole interval within %s dB.
                It differs if the whole interval lies beyond the first, and is undecided in between, or if the paper's own few frames could
                account for the difference. Other readings are guesses at what the authors ran; those that do not fit are listed too.</p>
                </header>
                %s
                %s<h2>Tables and examples</h2>
                <table>
                <tr><th>claim<th>printed<th>computed<th></tr>
                %s</table>
                </body>
                </html>
                """,
                name,
                style(),
                Version.CURRENT,
                text(citation),
                text(reading),
                join(
                        Tally.of(claims).counts().entrySet().stream(),
                        count ->
                                badge(Text.label(count.getKey()), count.getKey().words() + ": " + count.getValue())),
                Text.number(Quote.TOLERANCE_DB),
                Text.number(Quote.REACH_DB),
                overview(),
                join(figures.stream(), this::section),
                join(
                        claimsOf(OptionalInt.empty()),
                        checked -> row(text(checked.claim().what()), checked)));
    }

    private static String style() {
        try (InputStream in = PaperPage.class.getResourceAsStream("page.css")) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String overview() {
        return "<h2>Quoted gains</h2>\n<table>\n<tr><th>claim<th>printed<th>computed<th>verdict</tr>\n"
                + join(
                        claims.stream()
                                .filter(checked -> checked.outcome().finding().isPresent()),
                        checked -> row(
                                Text.format(
                                        "<a href=\"#fig-%d\">Fig.&nbsp;%1$d</a> %s",
                                        checked.claim().figure().orElseThrow(),
                                        text(checked.claim().what())),
                                checked))
                + "</table>";
    }

    private Stream<Checked> claimsOf(OptionalInt figure) {
        return claims.stream().filter(checked -> checked.claim().figure().equals(figure));
    }

    private String section(DrawnFigure figure) {
        List<Checked> own = claimsOf(OptionalInt.of(figure.number())).toList();
        List<String> stated = own.stream()
                .flatMap(checked -> checked.outcome().finding().stream())
                .flatMap(finding -> finding.assumptions().stream())
                .toList();
        return Text.format(
                """
                <section id="fig-%d">
                <figure><img alt="Fig. %1$d. %s" src="data:image/svg+xml;base64,%s">
                <figcaption><a href="%s.svg">SVG</a> <a href="%4$s.csv">CSV</a> <a href="%4$s.yaml">experiment</a></figcaption></figure>
                <div>
                <h2>Fig. %1$d. %2$s</h2>
                %s%s</div>
                </section>
                """,
                figure.number(),
                text(figure.title()),
                Base64.getEncoder().encodeToString(figure.svg().getBytes(UTF_8)),
                figure.stem(),
                own.isEmpty()
                        ? "<p class=\"quiet\">The paper quotes no number from this figure.</p>\n"
                        : join(own.stream(), PaperPage::card),
                list(Stream.concat(
                        figure.assumptions().stream()
                                .filter(assumption -> !stated.contains(assumption))
                                .map(assumption -> "assumed: " + assumption),
                        Stream.concat(
                                        figure.warnings().stream(),
                                        own.stream().flatMap(checked -> checked.outcome().warnings().stream()))
                                .distinct()
                                .map(warning -> "warning: " + warning))));
    }

    private static String card(Checked checked) {
        return Text.format(
                "<article>%s<h3>%s</h3><p>Printed <b>%s</b>, computed %s.</p>\n%s</article>\n",
                badge(checked.outcome()),
                text(checked.claim().what()),
                text(checked.claim().printed()),
                text(checked.outcome().computed()),
                list(checked.outcome().finding().stream().flatMap(finding -> finding.notes().stream())));
    }

    private static String row(String what, Checked checked) {
        Claim.Outcome outcome = checked.outcome();
        return Text.format(
                "<tr><td>%s<td>%s<td>%s<td>%s</tr>\n",
                what,
                text(checked.claim().printed()),
                text(outcome.finding()
                        .map(finding -> finding.readings().get(0).gain().toString())
                        .orElse(outcome.computed())),
                badge(outcome));
    }

    private static String list(Stream<String> items) {
        String inner = join(items, item -> "<li>" + text(item));
        return inner.isEmpty() ? "" : "<ul>" + inner + "</ul>\n";
    }

    private static String badge(Claim.Outcome outcome) {
        String plain = switch (outcome.fit()) {
            case FITS -> "agrees";
            case DIFFERS -> "differs";
            case UNCLEAR -> "undecided";
        };
        return outcome.finding()
                .map(finding ->
                        badge(Text.label(finding.verdict()), finding.verdict().words()))
                .orElse(badge(plain, plain));
    }

    private static String badge(String kind, String words) {
        return "<span class=\"badge " + kind + "\">" + words + "</span> ";
    }

    private static String text(String plain) {
        return escapeHtml4(plain).replace(" +- ", "&nbsp;&plusmn;&nbsp;").replace(" dB", "&nbsp;dB");
    }

    private static <T> String join(Stream<T> items, Function<T, String> html) {
        return items.map(html).collect(Collectors.joining());
    }
}
