package org.batonsdr.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.regex.Pattern;

/**
 * The legacy encodings that editors still save in. Each is known by the bytes of its common words and characters, which
 * is enough for the few words of an experiment's name, where detectors that want a page of text give up.
 */
enum CodePage {
    /** Accents and signs stand alone, or by twos within a word. */
    WESTERN(
            "Windows-1252",
            "(?<![\\x80-\\xFF])(?:[\\x80\\x85\\x91-\\x97\\xA0-\\xFF]|(?<=[A-Za-z])[\\xC0-\\xFF]{2})(?![\\x80-\\xFF])"),
    /** Whole words in lower case, but for a first capital. */
    CYRILLIC(
            "Windows-1251",
            "(?<![A-Za-z\\x80-\\xFF])\\xAB?[\\xA8\\xC0-\\xDF]?[\\xB3\\xB8\\xBA\\xBF\\xE0-\\xFF]++\\xBB?(?![A-Za-z\\x80-\\xFF])"
                    + "|(?<= )[\\x96\\x97\\xB9](?= )"),
    /** The syllables share their bytes with half of the common Chinese characters, so it takes several to tell. */
    KOREAN("EUC-KR", "(?:[\\xB0-\\xC8][\\xA1-\\xFE] ?){5,}+"),
    CHINESE("GBK", "[\\xA1-\\xA3\\xA6\\xB0-\\xD7][\\xA1-\\xFE]"),
    TRADITIONAL_CHINESE("Big5", "[\\xA1\\xA3-\\xC6][\\x40-\\x7E\\xA1-\\xFE]"),
    JAPANESE("Shift_JIS", "[\\x81-\\x83\\x88-\\x98][\\x40-\\x7E\\x80-\\xFC]");

    private final String label;
    private final Pattern common;

    CodePage(String label, String common) {
        this.label = label;
        this.common = Pattern.compile(common);
    }

    /** The one that explains the most bytes beyond ASCII; of equals, the first. */
    static CodePage likeliest(byte[] bytes) {
        String raw = new String(bytes, ISO_8859_1);
        CodePage best = WESTERN;
        long most = 0;
        for (CodePage page : values()) {
            long explained = page.common
                    .matcher(raw)
                    .results()
                    .flatMapToInt(match -> match.group().chars())
                    .filter(character -> character >= 0x80)
                    .count();
            if (explained > most && Charset.isSupported(page.label)) {
                best = page;
                most = explained;
            }
        }
        return best;
    }

    Charset charset() {
        return Charset.forName(label);
    }

    @Override
    public String toString() {
        return label;
    }
}
