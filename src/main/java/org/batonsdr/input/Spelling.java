package org.batonsdr.input;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Tames what was pasted from a paper or a word processor, and guesses what a misspelt word meant. */
public final class Spelling {
    private static final Pattern SUPERSCRIPTS = Pattern.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+");

    private Spelling() {}

    /** Lower-case ASCII where that means the same: α² becomes a^2, and a typographic minus a hyphen. */
    public static String plain(String text) {
        if (text.chars().allMatch(character -> character < 128)) {
            // The usual case, which need not load Unicode's tables.
            return text.toLowerCase(Locale.ROOT)
                    .replace("\\alpha", "alpha")
                    .replace("alpha", "a")
                    .strip();
        }
        String raised = SUPERSCRIPTS.matcher(text).replaceAll("^$0");
        return Normalizer.normalize(raised, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[−‐‑‒–—]", "-")
                .replaceAll("[αβγ]|\\\\?alpha", "a")
                .replaceAll("[×·⋅∗]", "*")
                .replace("∞", "inf")
                .replaceAll("[“”„‘’]", "")
                .strip();
    }

    /** A word with nothing that people vary: {@code 16-QAM} and {@code 16qam} give the same. */
    public static String word(String text) {
        return plain(text).replace("-", "").replace("_", "").replace(" ", "");
    }

    /** "did you mean X?" if one of the known words is near, else the whole list. */
    public static String advice(String word, Collection<String> known) {
        LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
        String typed = word(brief(word));
        return known.stream()
                .filter(candidate -> distance.apply(typed, word(candidate)) <= Math.max(1, typed.length() / 3)
                        || (typed.length() >= 3 && word(candidate).startsWith(typed)))
                .min(Comparator.comparingInt(candidate -> distance.apply(typed, word(candidate))))
                .map(candidate -> "did you mean " + candidate + "?")
                .orElse("choose from " + String.join(", ", known));
    }

    /** Short enough, and on one line, to be quoted in a message. */
    public static String brief(String text) {
        String line = text.replaceAll("\\p{Cntrl}", " ");
        return line.length() <= 60 ? line : line.substring(0, 57) + "...";
    }
}
