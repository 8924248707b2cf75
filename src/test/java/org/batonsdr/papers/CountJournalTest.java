package org.batonsdr.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.batonsdr.papers.Synthetic.FADED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.batonsdr.BadInputException;
import org.batonsdr.statistics.DecoderCounts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CountJournalTest {
    private static final Effort MUCH = new Effort(400, 100_000);

    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("counts.jsonl");
    }

    private DecoderCounts stored(Effort effort) {
        try (CountJournal journal = CountJournal.open(file())) {
            return Synthetic.runner(200, journal).point(FADED, 20, effort).counts();
        }
    }

    private static DecoderCounts unbroken(Effort effort) {
        return Synthetic.runner().point(FADED, 20, effort).counts();
    }

    @Test
    void whateverWasStoredBeforeAPointEndsAsAnUnbrokenRunDoes() {
        for (Effort effort : new Effort[] {
            new Effort(100, 100_000), new Effort(400, 8192), MUCH, new Effort(200, 100_000), new Effort(400, 4096)
        }) {
            assertThat(stored(effort)).isEqualTo(unbroken(effort));
        }
    }

    @Test
    void aStoredPointIsNotSimulatedAgain() throws IOException {
        long frames = stored(MUCH).frames();
        Files.writeString(file(), Files.readString(file()).replace("\"frames\":" + frames, "\"frames\":99999"));
        assertThat(stored(MUCH).frames()).isEqualTo(99_999);
    }

    @Test
    void aLineThatAKillCutShortCostsOnlyItsFrames() throws IOException {
        stored(new Effort(100, 100_000));
        stored(MUCH);
        String whole = Files.readString(file());
        Files.writeString(file(), "null\n{}\n" + whole.substring(0, whole.length() - 30));
        assertThat(stored(MUCH)).isEqualTo(unbroken(MUCH));
        long size = Files.size(file());
        stored(MUCH);
        assertThat(file()).hasSize(size);
    }

    @Test
    void anotherExperimentNeverGetsTheStoredCounts() {
        DecoderCounts first = stored(MUCH);
        try (CountJournal journal = CountJournal.open(file())) {
            assertThat(Synthetic.runner(200, journal)
                            .point(FADED.with("seed=2"), 20, MUCH)
                            .counts())
                    .isNotEqualTo(first);
        }
    }

    @Test
    void aSecondRunIsKeptOut() {
        try (CountJournal unused = CountJournal.open(file())) {
            assertThatThrownBy(() -> CountJournal.open(file()))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("in use by another run");
        }
    }
}
