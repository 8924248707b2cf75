package org.batonsdr.live.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.batonsdr.Progress;
import org.batonsdr.dsp.Signal;

/** The samples of a recording that no radio can have given: NaN, infinite or absurdly large. They count as lost. */
public final class InvalidSamples {
    /** Foreign bytes may also pass for samples, so this many items either side of an invalid one go with it. */
    private static final int MARGIN_ITEMS = 64;
    /** Bytes that are no floats give about a third; a few headers among floats give far less than this. */
    private static final double MAX_ABSURD_SHARE = 0.002;

    private static final int BLOCK_ITEMS = 8192;

    private final List<Playback.Gap> runs = new ArrayList<>();
    private final double ratio;
    private long notFinite;
    private long absurd;
    private long first = Long.MAX_VALUE;

    /** Reads the whole recording, if it is of floats. {@code sampleRate} is the link's. */
    public InvalidSamples(SampleFile recording, Interpretation interpretation, double sampleRate) {
        SampleFile file = interpretation.applyTo(recording);
        ratio = Playback.ratio(file, sampleRate);
        for (Dataset dataset : file.datasets()) {
            if (dataset.type().format().isFloat()) {
                scan(dataset);
            }
        }
    }

    private void scan(Dataset dataset) {
        Signal[] block = Signal.array(dataset.channels(), BLOCK_ITEMS);
        try (DatasetReader reader = new DatasetReader(dataset, false, 0, 1, 0)) {
            reader.setListener(this::add);
            double ticks = (double) dataset.ticks();
            for (long done = 0; reader.read(block, 0, BLOCK_ITEMS) > 0; done += BLOCK_ITEMS) {
                Progress.report("checking the samples", done / ticks);
                dataset.content()
                        .require(
                                absurd <= MARGIN_ITEMS + MAX_ABSURD_SHARE * ticks
                                        && runs.size() <= Dataset.MAX_CAPTURES,
                                "<file> is not %s throughout: from item %d on, %d samples are NaN, infinite or absurdly large; check its"
                                        + " sample type (--format), and declare any headers in SigMF metadata, as core:header_bytes",
                                dataset.type(),
                                first,
                                notFinite + absurd);
            }
            Progress.report("checking the samples", 1);
        }
    }

    private void add(long item, boolean finite) {
        notFinite += finite ? 0 : 1;
        absurd += finite ? 1 : 0;
        first = Math.min(first, item);
        double margin = MARGIN_ITEMS * Math.max(1, ratio);
        long from = (long) (Math.max(0, item - margin) / ratio);
        long to = (long) Math.ceil((item + margin) / ratio);
        int last = runs.size() - 1;
        if (last >= 0 && from >= runs.get(last).from() && from <= runs.get(last).to()) {
            Playback.Gap run = runs.get(last);
            runs.set(last, new Playback.Gap(run.from(), Math.max(to, run.to())));
        } else {
            runs.add(new Playback.Gap(from, to));
        }
    }

    /** Where they lie, in ticks of the link. */
    public List<Playback.Gap> gaps() {
        return runs;
    }

    public Optional<String> warning() {
        String counts = count(notFinite, "NaN or infinite")
                + (notFinite > 0 && absurd > 0 ? " and " : "")
                + count(absurd, "absurdly large");
        return runs.isEmpty()
                ? Optional.empty()
                : Optional.of("the recording has " + counts + ", the first at item " + first
                        + "; the bursts that they touch count as dropped");
    }

    private static String count(long samples, String what) {
        return samples == 0 ? "" : samples + (samples == 1 ? " sample that is " : " samples that are ") + what;
    }
}
