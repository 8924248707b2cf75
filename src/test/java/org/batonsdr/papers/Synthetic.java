package org.batonsdr.papers;

import static org.batonsdr.testing.Fixtures.SEARCHES;

import java.util.List;

/** A paper on uncoded BPSK, whose true gains have closed forms. */
record Synthetic(Paper.Results results) implements Paper {
    static final Trial FADED = Trial.of("rm-16", "direct", new Trial.Grid(0, 2, 24), 100_000)
            .with("scheme={kind: direct, source: uncoded(8)}")
            .named("faded <one antenna>");
    static final Trial CLEAR = FADED.with("channel.fading=none")
            .on(new Trial.Grid(0, 1, 12), 100_000)
            .named("clear, no fading");

    /** At BER 1e-2: Q(sqrt(2 g)) needs 4.32 dB, and (1 - sqrt(g / (1 + g))) / 2 needs 13.85. */
    static final double GAIN_DB = 9.52;

    static CurveRunner runner(int errors, CountJournal journal) {
        return new CurveRunner(SEARCHES, 2, errors, journal);
    }

    static CurveRunner runner() {
        return runner(200, CountJournal.inMemory());
    }

    static Gain gain(double printedDb) {
        return Gain.of("clear over faded", 3, Quote.of(printedDb, 1e-2), CLEAR, FADED);
    }

    @Override
    public String name() {
        return "synthetic";
    }

    @Override
    public String citation() {
        return "Uncoded BPSK & nothing else";
    }

    @Override
    public List<Claim> claims(CurveRunner runner) {
        return List.of(Claim.exact("two and two", 5, () -> 2 + 2));
    }
}
