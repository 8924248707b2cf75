package org.batonsdr.papers;

import java.util.ArrayList;
import java.util.List;
import org.batonsdr.Text;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.papers.Trial.Grid;

/** The figures and gains of the paper on generalised spatial modulation. Its scenarios 1 to 3 count from 0 here. */
final class SpatialModulationResults {
    private static final String AXIS = "Eb/N0 of each active antenna (dB)";
    private static final String PER_BIT = "channel.snr_is=ebn0";
    private static final String REDUCED = "antennas.table=reduced";
    private static final String MODULO_G = "component_decoder=euclid(square=false)";
    private static final double LOWEST = 1e-6;

    /** Section 7: "the number of simulated iterations". */
    private static final long PAPER_FRAMES = 100_000;

    private static final Grid[] GRIDS = {new Grid(-2, 1, 18), new Grid(-4, 1, 14), new Grid(-5, 1, 11)};
    private static final long[] FRAMES = {1_000_000, 500_000, 80_000};
    private static final int[] ACTIVE = {2, 2, 3};

    /** Table 5 and 7: the message bits for each symbol of both slots. */
    private static final double[] BITS_PER_SYMBOL = {3 * 6.0 / 24, 5 * 12.0 / 49, 9 * 24.0 / 72};

    /** The poor and the good link to the relay. */
    private static final int[][] RELAY_DB = {{8, 14}, {5, 12}, {3, 10}};

    private static final String[][] SIZES = {
        {"m=4, n=10", "m=4, n=14"}, {"m=5, n=22", "m=5, n=27"}, {"m=6, n=30", "m=6, n=42"}
    };

    /** Table 6: the random polynomials of source and relay. */
    private static final String[][][] RANDOM = {
        {{"x+a^10", "x^2+x+a^11"}, {"x+a^12", "x^2+a^5*x+a^13"}},
        {
            {"x^2+x+a^12", "x^3+a^4*x+a^13"},
            {"x^2+a^7*x+a^26", "x^3+a^5*x^2+a^11*x+a^24"},
            {"x^2+a^12*x+a^10", "x^3+a^20*x^2+a^5*x+a^12"}
        },
        {{"x+a^49", "x^3+a*x^2+a^25*x+a^33"}, {"x", "x^3+a^2*x^2+a^5*x+a^23"}, {"x+a^30", "x^3+a^34*x+a^15"}}
    };

    private static final String ANTENNAS_ASSUMED =
            "without spatial modulation a node sends on one antenna, and relay and destination keep their four";
    private static final String GOPPA_ASSUMED =
            "the earlier Goppa schemes use the (16,8,5) and (16,4,7) codes, the best selection and smart decoding";
    private static final String EUCLID_ASSUMED =
            "GCC runs Euclid's algorithm modulo g, since the paper calls it weaker than Patterson's";
    private static final String LDPC_ASSUMED =
            "LDPC cooperation is a (24,6) code of Baton's, half of which the relay sends, with 50 iterations of belief propagation";

    private SpatialModulationResults() {}

    static Paper.Results all() {
        List<PaperFigure> figures = new ArrayList<>();
        for (int s = 0; s < 3; s++) {
            addFigures(figures, s);
        }
        List<Gain> gains = new ArrayList<>();
        addGains(gains);
        addOtherSchemes(figures, gains);
        return new Paper.Results(
                "Its SNR per bit is read as Eb/N0 on all three links, and each active antenna has full power, as in its equation 7. Its non-cooperative scheme is read as the source sending both words, and its 100,000 iterations as the frames at each point.",
                figures,
                gains.stream().map(gain -> gain.readFrom(PAPER_FRAMES)).toList(),
                List.of());
    }

    private static Trial optimal(int s) {
        return Trial.of("ogcc-" + (s + 1), "smart", GRIDS[s], FRAMES[s]).with(PER_BIT, "antennas.power=per-antenna");
    }

    private static Trial reduced(int s) {
        return optimal(s).with(REDUCED).named("reduced search (RC-TAC)");
    }

    private static Trial randomTable(int s) {
        return optimal(s)
                .with("antennas.table=random")
                .on(GRIDS[s], 2 * FRAMES[s])
                .named("random table");
    }

    private static Trial sm(int s) {
        return Trial.of("ogcc-sm-" + (s + 1), "smart", GRIDS[s], 3 * FRAMES[s])
                .with(PER_BIT)
                .named("OGCC-SM");
    }

    private static Trial polynomials(int s, int row) {
        return optimal(s)
                .with(
                        "scheme.source=goppa(" + SIZES[s][0] + ", g=" + RANDOM[s][row][0] + ")",
                        "scheme.relay=goppa(" + SIZES[s][1] + ", g=" + RANDOM[s][row][1] + ")")
                .named(Text.format("Random-%d-%d", s + 1, row + 1));
    }

    private static String relayAt(int perBitDb, double bitsPerSymbol) {
        return Text.format("channel.source_relay_db=%.2f", perBitDb + Decibels.of(bitsPerSymbol));
    }

    private static Trial link(int s, boolean good) {
        int db = RELAY_DB[s][good ? 1 : 0];
        return reduced(s).with(relayAt(db, BITS_PER_SYMBOL[s])).named("relay at " + db + " dB");
    }

    private static Trial alone(int s) {
        return reduced(s).with("scheme.cooperative=false").named("non-cooperative");
    }

    private static void addFigures(List<PaperFigure> figures, int s) {
        List<Trial> codes = new ArrayList<>(List.of(optimal(s).named("Optimal-" + (s + 1))));
        for (int row = 0; row < RANDOM[s].length; row++) {
            codes.add(polynomials(s, row));
        }
        PaperFigure ofCodes = figure(4, s, "the Goppa polynomials", codes);
        figures.add(
                s == 2
                        ? ofCodes.assuming("Random-3-4 is left out, since its x+a^28 has a root among the locators")
                        : ofCodes);
        figures.add(figure(7, s, "GSM against SM", List.of(optimal(s).named("OGCC-GSM"), sm(s))));
        figures.add(figure(
                10, s, "the antenna table", List.of(optimal(s).named("optimal table"), reduced(s), randomTable(s))));
        figures.add(figure(
                13,
                s,
                "the link to the relay",
                List.of(reduced(s).named("ideal link"), link(s, true), link(s, false), alone(s))));
    }

    private static PaperFigure figure(int ofFirstScenario, int s, String title, List<Trial> curves) {
        return PaperFigure.of(ofFirstScenario + s, "Scenario " + (s + 1) + ": " + title, AXIS, LOWEST, curves);
    }

    private static void addGains(List<Gain> gains) {
        for (int s = 0; s < 2; s++) {
            String what = Text.format("optimal polynomials over Random-%d-1, scenario %d", s + 1, s + 1);
            gains.add(Gain.of(what, 4 + s, Quote.over(3.5, s == 0 ? 3e-6 : 1.3e-6), optimal(s), polynomials(s, 0))
                    .boundedBy(Bound.equalCodes()));
        }
        Quote[] overSm = {Quote.of(2, 3.3e-6), Quote.of(1.8, 2.2e-6), Quote.of(1.5, 5e-5)};
        Quote[] overAlone = {Quote.of(2.2, 2e-5), Quote.of(3, 2.8e-6), Quote.of(1.6, 5e-6)};
        for (int s = 0; s < 3; s++) {
            gains.add(Gain.of("GSM over SM, scenario " + (s + 1), 7 + s, overSm[s], optimal(s), sm(s))
                    .or("equal total power", optimal(s).shifted(Decibels.of(ACTIVE[s])), sm(s)));
            gains.add(Gain.of("cooperation, scenario " + (s + 1), 13 + s, overAlone[s], link(s, true), alone(s))
                    .or("an ideal link to the relay, which the paper calls nearly the same", reduced(s), alone(s)));
        }
        gains.add(Gain.of(
                "the reduced table over a random one, scenario 2", 11, Quote.of(2, 1e-6), reduced(1), randomTable(1)));
        gains.add(Gain.of(
                "the optimal table over the reduced one, scenario 3",
                12,
                Quote.of(0.6, 1.4e-6),
                optimal(2),
                reduced(2)));
        gains.add(Gain.of(
                        "a relay at 10 dB over one at 3 dB, scenario 3",
                        15,
                        Quote.of(7.5, 1e-4),
                        link(2, true),
                        link(2, false))
                .boundedBy(Bound.errorFloor(link(2, false))));
    }

    /** Fig. 16, at rate 1/4 with BPSK and the relay at 14 dB. */
    private static void addOtherSchemes(List<PaperFigure> figures, List<Gain> gains) {
        Trial gsm = optimal(0).with(relayAt(14, BITS_PER_SYMBOL[0])).named("OGCC-GSM");
        Trial sm = sm(0).with(relayAt(14, BITS_PER_SYMBOL[0]));
        Trial plain = sm(0).with("antennas={receive: 4, relay_receive: 4}", relayAt(14, 0.25))
                .named("OGCC");
        String[] selecting = {
            "scheme.source=goppa(m=4, n=16, g=x^2+x+a^3)",
            "scheme.relay=goppa(m=4, n=16, g=x^3+x+1)",
            "scheme.select=exhaustive"
        };
        Trial gcc = plain.with(selecting).with(MODULO_G).named("GCC");
        Trial dgcSm = sm.with(selecting).named("DGC-SM");
        Trial dgcGsm = gsm.with(selecting).named("DGC-GSM");
        Trial ldpc = plain.with("scheme={kind: split, source: 'ldpc(n=24, k=6)'}", "decoders=whole")
                .on(GRIDS[0], FRAMES[0])
                .named("LDPC cooperation");
        Trial repetition = plain.with("scheme={kind: repeat, source: uncoded(6)}", "decoders=mrc", relayAt(14, 0.5));
        figures.add(PaperFigure.of(
                        16, "Against other schemes", AXIS, LOWEST, List.of(gsm, sm, plain, dgcGsm, dgcSm, gcc, ldpc))
                .assuming(ANTENNAS_ASSUMED, GOPPA_ASSUMED, EUCLID_ASSUMED, LDPC_ASSUMED));
        gains.add(Gain.of("OGCC over the earlier Goppa cooperation (GCC)", 16, Quote.over(4.2, 2.8e-4), plain, gcc)
                .assuming(ANTENNAS_ASSUMED, GOPPA_ASSUMED, EUCLID_ASSUMED));
        for (Trial own : List.of(sm, gsm)) {
            Quote quote = own.equals(sm) ? Quote.of(0.5, 5.6e-6) : Quote.over(4.2, 5.6e-6);
            gains.add(Gain.of(own.label() + " over DGC-SM and DGC-GSM", 16, quote, own, dgcSm, dgcGsm)
                    .assuming(GOPPA_ASSUMED)
                    .boundedBy(Bound.errorFloor(own)));
        }
        gains.add(Gain.of("OGCC over LDPC cooperation", 16, Quote.of(4.5, 2.2e-5), plain, ldpc)
                .assuming(ANTENNAS_ASSUMED, LDPC_ASSUMED)
                .boundedBy(Bound.repetition(repetition)));
    }
}
