package org.batonsdr.app.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.batonsdr.BadInputException;
import org.batonsdr.app.launch.RunLauncher;
import org.batonsdr.input.Value;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.statistics.DecoderCounts;
import org.batonsdr.results.store.ResultStore;
import org.batonsdr.simulation.LocalBatchRunner;
import org.batonsdr.testing.Fixtures;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredCountsTest {
    private static final PaperCurve FADED = Synthetic.curve("[faded, {stop.max_frames: 4096}]");
    private static final Effort MUCH = new Effort(4, 16);

    @TempDir
    Path folder;

    private DecoderCounts stored(PaperCurve curve, Effort effort) {
        return Synthetic.studies(folder.resolve("counts"))
                .point(curve, 20, effort)
                .counts()
                .total(0);
    }

    private DecoderCounts unbroken(PaperCurve curve, Effort effort) {
        Path empty = folder.resolve(UUID.randomUUID().toString());
        return Synthetic.studies(empty).point(curve, 20, effort).counts().total(0);
    }

    /** Of the one study that has been run. */
    private Path partFolder() throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve("counts"))) {
            return files.filter(file -> file.endsWith(ResultStore.FILE))
                    .findFirst()
                    .orElseThrow()
                    .resolve("..")
                    .normalize();
        }
    }

    @Test
    void whateverWasStoredBeforeAPointEndsAsAnUnbrokenRunDoes() {
        for (Effort effort : List.of(new Effort(1, 16), new Effort(4, 2), MUCH, new Effort(2, 16), new Effort(4, 1))) {
            assertThat(stored(FADED, effort)).isEqualTo(unbroken(FADED, effort));
        }
    }

    @Test
    void aStoredPointIsNotSimulatedAgain() throws IOException {
        stored(FADED, MUCH);
        DecoderCounts madeUp = DecoderCounts.ofFrames(61_440, 999, 491_520, 999, 999);
        try (ResultStore store = ResultStore.open(partFolder())) {
            RunResult run = ResultStore.read(store.folder());
            PointResult point = run.points().get(0);
            store.save(run.with(List.of(point.with(point.counts().map(old -> madeUp), point.stoppedBy())), Map.of()));
        }
        assertThat(stored(FADED, MUCH)).isEqualTo(madeUp);
    }

    @Test
    void anotherExperimentNeverGetsTheStoredCounts() {
        DecoderCounts first = stored(FADED, MUCH);
        PaperCurve other = FADED.with("seed", Value.of("2", "the test"));
        assertThat(stored(other, MUCH)).isNotEqualTo(first).isEqualTo(unbroken(other, MUCH));
    }

    @Test
    void aSecondRunIsKeptOutOfTheCurveInProgress() throws IOException {
        stored(FADED, MUCH);
        try (ResultStore first = ResultStore.open(partFolder())) {
            assertThat(first.folder()).exists();
            assertThatThrownBy(() -> stored(FADED, MUCH))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("in use by another run");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "faded",
                "[faded, {relay_db: 0, preset: rm-16, scheme: {kind: repeat, source: uncoded(8)}, decoders: mrc}]"
            })
    void noPointBeyondACurvesEndIsSimulatedAndADeeperCurveGoesOnFromThere(String changes) {
        PaperCurve curve = Synthetic.curve(changes);
        Set<Double> simulated = ConcurrentHashMap.newKeySet();
        PaperStudies studies = new PaperStudies(watching(simulated), 200, new StoredCounts(folder));
        List<Double> shallow = snrs(studies.toBer(curve, 2e-2));
        assertThat(simulated).containsExactlyInAnyOrderElementsOf(shallow);
        simulated.clear();
        List<Double> deep = snrs(studies.toBer(curve, 5e-3));
        assertThat(simulated)
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(deep.subList(shallow.size(), deep.size()));
        assertThat(snrs(Synthetic.studies(folder).toBer(curve, 2e-2))).isEqualTo(shallow);
    }

    private static List<Double> snrs(MeasuredCurve curve) {
        return curve.points().stream().map(PointResult::snrDb).toList();
    }

    @Tag("slow")
    @Test
    void nothingThatTheJournalOfRelease020HoldsIsSimulatedAgain() throws IOException {
        Files.write(folder.resolve("rm-counts.jsonl"), Fixtures.resource("formats/figures-0.2.0/rm-counts.jsonl"));
        Set<Double> simulated = ConcurrentHashMap.newKeySet();
        JsonNode found = Reproduction.run(
                "rm",
                new Reproduction.Scope(false, List.of(8), Optional.of(folder), 10),
                watching(simulated),
                new Reproduction.Outlets(line -> {}, (what, done) -> {}, (file, bytes) -> {}));
        assertThat(found.at("/claims/0/verdict").asText()).isEqualTo("agrees");
        assertThat(simulated).isEmpty();
    }

    /** A launcher that notes each SNR at which it simulates a frame. */
    private RunLauncher watching(Set<Double> simulated) {
        return new RunLauncher(
                Fixtures.SEARCHES,
                experiment -> (snrDb, from, to, sink) -> {
                    simulated.add(snrDb);
                    new LocalBatchRunner(experiment, 1).run(snrDb, from, to, sink);
                },
                folder,
                false);
    }

    @Test
    void anInterruptedCallerGetsNoCurve() {

        Thread caller = Thread.currentThread();
        try (RunLauncher launcher = new RunLauncher(
                Fixtures.SEARCHES,
                experiment -> (snrDb, from, to, sink) -> {
                    caller.interrupt();
                    new LocalBatchRunner(experiment, 1).run(snrDb, from, to, sink);
                },
                folder,
                false)) {
            assertThatThrownBy(() -> new PaperStudies(launcher, 200, new StoredCounts(folder)).toBer(FADED, 2e-2))
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
