package org.batonsdr.papers;

import java.util.ArrayList;
import java.util.List;
import org.batonsdr.papers.Trial.Grid;

/** The figures and gains of the paper on distributed Goppa codes. */
final class DistributedGoppaResults {
    private static final int[] LENGTHS = {15, 31, 63};
    private static final String INTERLEAVER = "a bit interleaver, so that no two bits of a word share a fade";
    private static final String MODULO_G = "Euclid's algorithm modulo g, which corrects half as many errors";
    private static final String POLYNOMIAL =
            "the source's polynomial is x^2+x+a^5, since the printed one has roots among the locators, and the selection is searched anew";

    private DistributedGoppaResults() {}

    static Paper.Results all() {
        List<PaperFigure> figures = new ArrayList<>();
        List<Gain> gains = new ArrayList<>();
        Quote[] overNaive = {Quote.of(2, 1.03e-4), Quote.of(1.7, 2e-5), Quote.of(1.8, 4e-5)};
        for (int i = 0; i < LENGTHS.length; i++) {
            Trial smart = smart(i);
            // The paper prints the threshold for its shortest code only.
            Trial naive = smart.with("decoders=naive", "naive_threshold_db=" + (i == 0 ? "4" : "auto"));
            figures.add(figure(
                            3,
                            i,
                            "the relay's selection",
                            smart.named(i == 0 ? "exhaustive and partial search" : "searched"),
                            smart.with("scheme.select=random").named("random"))
                    .assuming("the random selection is Baton's, since the paper does not print its own"));
            figures.add(figure(6, i, "the two joint decoders", smart.named("smart"), naive.named("naive")));
            PaperFigure links = figure(
                    9,
                    i,
                    "the link to the relay",
                    smart.named("ideal link"),
                    relayAt(i, 24),
                    relayAt(i, 12),
                    bothWords(i));
            figures.add(i == 0 ? links : links.assuming("the links are those that the text gives for Fig. 9"));
            String what = "smart over naive, " + smart.preset() + (i == 2 ? " (on a valid polynomial)" : "");
            Gain gain = Gain.of(what, 6 + i, overNaive[i], smart, naive)
                    .boundedBy(Bound.flawlessHelper("even if the relay's word always arrives whole,"));
            gains.add(underOtherReadings(i == 2 ? gain.assuming(POLYNOMIAL) : gain));
        }
        gains.add(underOtherReadings(Gain.of(
                        "cooperation over the source sending both words, goppa-15",
                        9,
                        Quote.of(4, 4.2e-4),
                        smart(0),
                        bothWords(0)))
                .or("the source's word alone as the baseline", smart(0), smart(0).with("decoders=direct"))
                .boundedBy(Bound.strongerLink()));
        return new Paper.Results(
                "Its SNR is read as Es/N0, with Gray labels and no interleaver. Its non-cooperative scheme has the same rate, so the source sends both words.",
                figures,
                gains,
                List.of());
    }

    private static Trial smart(int i) {
        return Trial.of("goppa-" + LENGTHS[i], "smart", new Grid(0, 3, 51), 1_000_000);
    }

    private static Trial relayAt(int i, int db) {
        return smart(i).with("channel.source_relay_db=" + db).named("relay at " + db + " dB");
    }

    private static Trial bothWords(int i) {
        return smart(i).with("scheme.cooperative=false").named("non-cooperative");
    }

    private static Gain underOtherReadings(Gain gain) {
        return gain.orWith(INTERLEAVER, "interleave=true").orWith(MODULO_G, "component_decoder=euclid(square=false)");
    }

    private static PaperFigure figure(int ofShortest, int i, String title, Trial... curves) {
        PaperFigure figure = PaperFigure.of(
                ofShortest + i, "Length " + LENGTHS[i] + ": " + title, PaperFigure.ES_N0, 1e-5, List.of(curves));
        return i == 2 ? figure.assuming(POLYNOMIAL) : figure;
    }
}
