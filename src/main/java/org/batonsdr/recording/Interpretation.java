package org.batonsdr.recording;

import java.util.ArrayList;
import java.util.List;
import org.batonsdr.Text;

/**
 * One way to take a recording's bytes.
 *
 * @param swapped whether Q comes before I, which also turns the spectrum over
 * @param offsetHz how far above the radio's tuning the signal lies
 */
public record Interpretation(SampleType type, boolean swapped, double offsetHz) {
    /** The file as it stands. */
    public static Interpretation stated(SampleFile file) {
        return new Interpretation(file.type(), false, 0);
    }

    /** What a user should know of how the file is played at this rate, a line for each thing. */
    public List<String> remarks(SampleFile file, double sampleRate) {
        List<String> remarks = new ArrayList<>();
        if (!type.equals(file.type())) {
            remarks.add("the samples are " + type + ", not " + file.type() + ", and are read as such");
        }
        if (swapped) {
            remarks.add("I and Q are swapped in the recording, and are swapped back");
        }
        if (offsetHz != 0) {
            remarks.add(Text.format(
                    "the signal lies %+.1f kHz from the recording's centre, and is retuned", offsetHz / 1e3));
        }
        if (Playback.ratio(file, sampleRate) != 1) {
            remarks.add("the recording is resampled from "
                    + Text.number(file.sampleRate().orElseThrow()) + " to " + Text.number(sampleRate)
                    + " samples a second");
        }
        return remarks;
    }
}
