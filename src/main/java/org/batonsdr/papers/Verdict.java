package org.batonsdr.papers;

import java.util.List;

/** What became of a quoted gain. */
public enum Verdict {
    AGREES("agrees"),
    OTHER_READING("agrees under another reading"),
    CANNOT_HOLD("cannot hold"),
    UNDECIDED("undecided"),
    UNEXPLAINED("unexplained");

    private final String words;

    Verdict(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }

    /**
     * The paper's own reading comes first: no other counts until that one is known to differ.
     *
     * @param excluded whether a bound rules the printed gain out
     */
    static Verdict of(Fit own, List<Fit> others, boolean excluded) {
        if (own == Fit.FITS) {
            return AGREES;
        }
        if (others.contains(Fit.FITS) && (own == Fit.DIFFERS || excluded)) {
            return OTHER_READING;
        }
        if (excluded) {
            return CANNOT_HOLD;
        }
        return own == Fit.UNCLEAR || others.contains(Fit.UNCLEAR) ? UNDECIDED : UNEXPLAINED;
    }
}
