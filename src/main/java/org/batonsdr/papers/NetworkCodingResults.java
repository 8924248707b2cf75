package org.batonsdr.papers;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.papers.Trial.Grid;

/** The figures, gains and rates of the paper on network-coded Reed-Solomon codes. Its M1 to M3 count from 0 here. */
final class NetworkCodingResults {
    private static final String AXIS = "Es/N0 at each receive antenna (dB)";
    private static final double LOWEST = 1e-6;
    private static final Grid[] SLOW_GRIDS = {new Grid(0, 1, 20), new Grid(3, 1, 24), new Grid(7, 1, 26)};
    private static final Grid[] STEEP_GRIDS = {new Grid(1, 0.5, 11), new Grid(4, 0.5, 13), new Grid(8, 0.25, 14)};
    private static final long[] FRAMES = {500_000, 200_000, 80_000};

    /** Section 5.3: the receive antennas, two poor links between the sources, and a good one. */
    private static final int[][] LINKS = {{4, 13, 14, 17}, {5, 15, 16, 19}, {6, 19, 20, 23}};

    private static final String RANDOM_ASSUMED =
            "the random coefficients are Baton's, since the paper does not print its own";

    private NetworkCodingResults() {}

    static Paper.Results all() {
        List<PaperFigure> figures = new ArrayList<>();
        List<Gain> gains = new ArrayList<>();
        List<QuotedRate> rates = new ArrayList<>();
        addCoefficients(figures, gains);
        for (int m = 0; m < 3; m++) {
            addChannels(figures, gains, m);
            addLinks(figures, gains, m);
        }
        addSecondLink(figures, gains);
        addAntennas(figures, rates);
        NetworkCodingBaselines.add(figures, gains, slow(0, 6).named("network-coded RS, M1"), AXIS);
        return new Paper.Results(
                "Its SNR is read as Es/N0 at each receive antenna. Each source has one antenna, and the two take turns to lead.",
                figures,
                gains,
                rates);
    }

    private static Trial slow(int m, int antennas) {
        return Trial.of("nc-rs-m" + (m + 1), "parallel", SLOW_GRIDS[m], FRAMES[m])
                .with("antennas.receive=" + antennas)
                .named("slow fading, " + antennas + " antennas");
    }

    private static Trial fast(int m, int antennas) {
        return slow(m, antennas)
                .with("channel.fading=fast")
                .on(STEEP_GRIDS[m], FRAMES[m])
                .named("fast fading, " + antennas + " antennas");
    }

    private static Trial awgn(int m, int antennas) {
        return fast(m, antennas).with("channel.fading=none").named("AWGN, " + antennas + " antennas");
    }

    private static PaperFigure figure(int number, int m, String title, List<Trial> curves) {
        return PaperFigure.of(number, "M" + (m + 1) + ": " + title, AXIS, LOWEST, curves);
    }

    private static Trial random(int m) {
        return slow(m, 4).with("scheme.coefficients=random").named("random (RNCCCS)");
    }

    private static void addCoefficients(List<PaperFigure> figures, List<Gain> gains) {
        Trial exhaustive = slow(0, 4).named("ONCCCS");
        Trial local = slow(0, 4).with("scheme.coefficients=[a^10, a^10]").named("LC-ONCCCS");
        for (int m = 0; m < 3; m++) {
            List<Trial> curves = m == 0
                    ? List.of(exhaustive, local, random(m))
                    : List.of(slow(m, 4).named("LC-ONCCCS"), random(m));
            figures.add(figure(3 + m, m, "the coefficients", curves).assuming(RANDOM_ASSUMED));
        }
        List<String> pairs = IntStream.range(0, 15 * 15)
                .mapToObj(pair -> Text.format("scheme.coefficients=[a^%d, a^%d]", pair / 15, pair % 15))
                .toList();
        for (Trial searched : List.of(exhaustive, local)) {
            Quote quote = Quote.of(searched.equals(local) ? 1.75 : 2, 4e-5);
            gains.add(Gain.of(searched.label() + " over random coefficients, M1", 3, quote, searched, random(0))
                    .assuming(RANDOM_ASSUMED)
                    .boundedBy(Bound.allChoices("pairs of coefficients", pairs, 6)));
        }
    }

    private static void addChannels(List<PaperFigure> figures, List<Gain> gains, int m) {
        List<Trial> curves = Stream.of(6, 4)
                .flatMap(antennas -> Stream.of(awgn(m, antennas), fast(m, antennas), slow(m, antennas)))
                .toList();
        figures.add(figure(6 + m, m, "the three channels", curves)
                .assuming("it has curves for 4 and 6 antennas, as Table 3 lists them"));
        double ber = m == 2 ? 1e-4 : 1e-5;
        String setting = " fading, six antennas, M" + (m + 1);
        Quote overSlow = Quote.of(new double[] {4.9, 5.8, 4.9}[m], ber);
        Quote overFast = Quote.of(new double[] {1.4, 1.25, 1.2}[m], ber);
        String four = "four antennas, where the text says six";
        gains.add(Gain.of("AWGN over slow" + setting, 6 + m, overSlow, awgn(m, 6), slow(m, 6))
                .or(four, awgn(m, 4), slow(m, 4)));
        gains.add(Gain.of("AWGN over fast" + setting, 6 + m, overFast, awgn(m, 6), fast(m, 6))
                .or(four, awgn(m, 4), fast(m, 4))
                .boundedBy(Bound.symbolErrors()));
    }

    private static void addLinks(List<PaperFigure> figures, List<Gain> gains, int m) {
        int antennas = LINKS[m][0];
        Trial ideal = fast(m, antennas).named("ideal link");
        List<Trial> curves = new ArrayList<>(List.of(ideal));
        for (int i = 3; i > 0; i--) {
            curves.add(ideal.with("channel.source_relay_db=" + LINKS[m][i]).named("link at " + LINKS[m][i] + " dB"));
        }
        figures.add(figure(9 + m, m, "the link between the sources", curves));
        String what = Text.format("an ideal link between the sources over one at %d dB, M%d", LINKS[m][3], m + 1);
        gains.add(Gain.of(what, 9 + m, m == 0 ? Quote.of(0.2, 2.9e-6) : Quote.of(0.16, 1e-5), ideal, curves.get(1))
                .or(
                        "as many receive antennas at the sources as at the destination",
                        ideal,
                        curves.get(1).with("antennas.relay_receive=" + antennas))
                .boundedBy(Bound.errorFloor(curves.get(1))));
    }

    private static void addSecondLink(List<PaperFigure> figures, List<Gain> gains) {
        List<Trial> curves = new ArrayList<>();
        for (int antennas : new int[] {4, 6}) {
            Trial strongest = fast(0, antennas).named(antennas + " antennas, 2 dB stronger");
            curves.add(strongest);
            for (int db = 1; db >= 0; db--) {
                Trial weaker = strongest
                        .with("channel.relay_gain_db=" + db)
                        .named(antennas + " antennas, " + (db == 0 ? "equal links" : db + " dB stronger"));
                curves.add(weaker);
                Quote quote = antennas == 4 ? Quote.of(db == 1 ? 1 : 1.5, 7e-4) : Quote.of(db == 1 ? 0.75 : 1.1, 4e-6);
                String what = Text.format(
                        "a second link 2 dB stronger over one %d dB stronger, %d antennas, M1", db, antennas);
                gains.add(
                        Gain.of(what, 12, quote, strongest, weaker)
                                .boundedBy(
                                        Bound.flawlessHelper(
                                                "the first source's own words never use the second link, so even if that is flawless,")));
            }
        }
        figures.add(figure(12, 0, "the second source's link", curves));
    }

    private static void addAntennas(List<PaperFigure> figures, List<QuotedRate> rates) {
        double[] slow = {1.4e-3, 2.8e-4, 5.3e-5, 2e-6};
        double[] fast = {3.6e-3, 2.1e-4, 2.5e-5, 1e-6};
        List<Trial> slowCurves = new ArrayList<>();
        List<Trial> fastCurves = new ArrayList<>();
        for (int i = 0; i < slow.length; i++) {
            Trial onSlow = slow(1, i + 3);
            Trial onFast = fast(1, i + 3);
            rates.add(new QuotedRate("section 5.5, " + onSlow.label(), 13, slow[i], 14, onSlow));
            rates.add(new QuotedRate("section 5.5, " + onFast.label(), 14, fast[i], 9, onFast));
            slowCurves.add(onSlow.named((i + 3) + " antennas"));
            fastCurves.add(onFast.named((i + 3) + " antennas"));
        }
        figures.add(figure(13, 1, "receive antennas on slow fading", slowCurves));
        figures.add(figure(14, 1, "receive antennas on fast fading", fastCurves));
    }
}
