package org.batonsdr.papers;

import java.util.ArrayList;
import java.util.List;
import org.batonsdr.papers.Trial.Grid;

/** The figures and gains of the paper on cumulative Goppa codes. Its schemes M1 to M3 count from 0 here. */
final class CumulativeGoppaResults {
    private static final String BOUNDED = "component_decoder=bounded";
    private static final String SOFT = "component_decoder=soft-ml";
    private static final String HALF_DISTANCE = "decoding to half the true distance";
    private static final String SOFT_ML = "ML decoders that take soft input";

    private static final String[] OPTIMAL = {"[0, 1, 3]", "[2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13]"};
    private static final String[] RANDOM = {
        "[0, 1, 2]",
        "[0, 1, 2, 3, 4, 5, 6, 7, 10, 11, 12]",
        "[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17]"
    };
    private static final Grid[] GRIDS = {new Grid(-8, 1, 11), new Grid(-4, 2, 26), new Grid(-7, 1, 7)};
    private static final long[] FRAMES = {400_000, 400_000, 40_000};
    private static final double[] LOWEST = {1e-5, 1e-5, 1e-4};

    private static final Trial REED_MULLER = Trial.of("rm-16", "majority", GRIDS[1], FRAMES[1])
            .with("channel.relay_gain_db=2")
            .named("Reed-Muller");
    private static final Trial REED_SOLOMON = smart(1).with(
                    "scheme={kind: split, source: 'rs(15,6)'}", "decoders=whole", "component_decoder=algebraic")
            .named("adaptive Reed-Solomon");
    private static final Trial TURBO = smart(1).with(
                    "scheme={kind: split, source: turbo(k=128)}", "decoders=joint", "component_decoder=turbo")
            .on(new Grid(-6, 0.5, 4), 30_000)
            .named("turbo");
    private static final Trial REPETITION =
            smart(1).with("scheme={kind: repeat, source: uncoded(14)}", "decoders=mrc", "component_decoder=auto");

    private static final String REED_MULLER_ASSUMED =
            "the Reed-Muller scheme decodes by majority logic, and its relay has the same 2 dB";
    private static final String REED_SOLOMON_ASSUMED =
            "adaptive Reed-Solomon cooperation is RS(15,6), of which the relay sends 7 symbols, decoded algebraically; over an ideal link it never has to adapt";
    private static final String TURBO_ASSUMED =
            "turbo cooperation is LTE's code of rate 1/3 on 128 bits, whose second parity the relay sends; the space-time code and the second user are left out, since the paper does not describe them";

    private CumulativeGoppaResults() {}

    static Paper.Results all() {
        List<PaperFigure> figures = new ArrayList<>();
        List<Gain> gains = new ArrayList<>();
        for (int m = 0; m < 3; m++) {
            addFigures(figures, m);
            addGains(gains, m);
        }
        gains.add(overOther("rm-16 with majority logic", 0.9, REED_MULLER).assuming(REED_MULLER_ASSUMED));
        gains.add(overOther("adaptive Reed-Solomon cooperation", 2.5, REED_SOLOMON)
                .assuming(REED_SOLOMON_ASSUMED));
        gains.add(overOther("turbo cooperation", 2.8, TURBO)
                .assuming(TURBO_ASSUMED)
                .boundedBy(Bound.repetition(REPETITION)));
        return new Paper.Results(
                "Its SNR is read as Es/N0, its ML decoders as hard ones, and its non-cooperative scheme as the source's word alone.",
                figures,
                gains,
                List.of());
    }

    private static Trial smart(int m) {
        return Trial.of("tdcg-m" + (m + 1), "smart", GRIDS[m], FRAMES[m]);
    }

    private static Trial naive(int m) {
        return smart(m).with("decoders=naive");
    }

    private static Trial alone(int m) {
        return smart(m).with("decoders=direct", "scheme.kind=direct");
    }

    private static Trial relayAt(int m, int db) {
        return smart(m).with("channel.source_relay_db=" + db).named("relay at " + db + " dB");
    }

    private static Trial bch(int m) {
        return Trial.of("bch-m" + (m + 4), "smart", GRIDS[m], FRAMES[m]).named("BCH, M" + (m + 4));
    }

    private static void addFigures(List<PaperFigure> figures, int m) {
        List<Trial> selections = new ArrayList<>();
        if (m < OPTIMAL.length) {
            selections.add(smart(m).with("scheme.select=" + OPTIMAL[m]).named("optimal, as printed"));
        }
        selections.add(smart(m).named("sub-optimal"));
        selections.add(smart(m).with("scheme.select=" + RANDOM[m]).named("random"));
        figures.add(figure(5, m, "the relay's selection", selections));
        figures.add(figure(8, m, "the two joint decoders", List.of(smart(m).named("smart"), naive(m).named("naive"))));
        figures.add(figure(
                11,
                m,
                "with and without cooperation",
                List.of(smart(m).named("cooperative"), alone(m).named("source alone"))));
        figures.add(figure(
                14, m, "the link to the relay", List.of(smart(m).named("ideal link"), relayAt(m, 15), relayAt(m, 0))));
        Trial own = smart(m).named("cumulative Goppa, M" + (m + 1));
        figures.add(
                m == 1
                        ? figure(17, m, "against other schemes", List.of(own, bch(m), REED_MULLER, REED_SOLOMON, TURBO))
                                .assuming(REED_MULLER_ASSUMED, REED_SOLOMON_ASSUMED, TURBO_ASSUMED)
                        : figure(17, m, "against BCH codes", List.of(own, bch(m))));
    }

    private static PaperFigure figure(int ofFirstScheme, int m, String title, List<Trial> curves) {
        return PaperFigure.of(ofFirstScheme + m, "M" + (m + 1) + ": " + title, PaperFigure.ES_N0, LOWEST[m], curves);
    }

    private static void addGains(List<Gain> gains, int m) {
        String preset = smart(m).preset();
        Quote overNaive = Quote.of(new double[] {0.8, 1, 1.1}[m], 1e-2);
        Quote overAlone = Quote.of(new double[] {1.9, 2.7, 3}[m], m == 1 ? 1.1e-2 : 1e-2);
        Quote overNoisy = Quote.of(new double[] {2.2, 1.8, 2.6}[m], m == 0 ? 1e-3 : 1e-2);
        Quote overBch = Quote.of(new double[] {1.1, 0.8, 1.7}[m], 1e-2);
        gains.add(underOtherDecoders(Gain.of("smart over naive, " + preset, 8 + m, overNaive, smart(m), naive(m))));
        gains.add(
                underOtherDecoders(Gain.of(
                                "smart over the source alone, " + preset, 11 + m, overAlone, smart(m), alone(m)))
                        .or("a source that sends both words", smart(m), smart(m).with("scheme.cooperative=false"))
                        .boundedBy(
                                Bound.flawlessHelper(
                                        "with ML decoders of the hard decisions that Algorithm 4 swaps, even if the relay's word always arrives whole,")));
        gains.add(underOtherDecoders(Gain.of(
                        "an ideal relay over one at 15 dB, " + preset, 14 + m, overNoisy, smart(m), relayAt(m, 15)))
                .boundedBy(Bound.relayErrors(alone(m))));
        gains.add(underOtherDecoders(Gain.of(preset + " over " + bch(m).preset(), 17 + m, overBch, smart(m), bch(m)))
                .or(
                        HALF_DISTANCE + ", but the BCH codes only to their designed t",
                        smart(m).with(BOUNDED),
                        bch(m).with("component_decoder=algebraic")));
    }

    private static Gain underOtherDecoders(Gain gain) {
        return gain.orWith(HALF_DISTANCE, BOUNDED).orWith(SOFT_ML, SOFT);
    }

    /** A scheme from another paper keeps its own decoder under every reading. */
    private static Gain overOther(String name, double db, Trial other) {
        return Gain.of("tdcg-m2 over " + name, 18, Quote.of(db, 1e-2), smart(1), other)
                .or(HALF_DISTANCE, smart(1).with(BOUNDED), other)
                .or(SOFT_ML, smart(1).with(SOFT), other);
    }
}
