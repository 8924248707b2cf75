package org.batonsdr.limits;

import java.util.Locale;

/** The limits on a frame error rate, from the most general to the nearest. */
public enum Limit {
    /** The chance that the links carry fewer bits than the payload has, with Gaussian inputs. */
    OUTAGE,
    /** The same with equally likely points of the experiment's constellation. */
    OUTAGE_CONSTELLATION,
    /** The normal approximation to the best code of this length on that constellation. It is an estimate, not a bound. */
    FINITE_LENGTH;

    /** As JSON names it. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** As a legend names it. */
    public String title() {
        return switch (this) {
            case OUTAGE -> "outage, Gaussian inputs";
            case OUTAGE_CONSTELLATION -> "outage, constellation";
            case FINITE_LENGTH -> "normal approximation";
        };
    }
}
