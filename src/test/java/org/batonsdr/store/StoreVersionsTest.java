package org.batonsdr.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.batonsdr.report.ResultJson;
import org.batonsdr.report.ResultTable;
import org.batonsdr.results.AirCounts;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.Warning;
import org.batonsdr.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreVersionsTest {
    @TempDir
    Path folder;

    private RunResult open(String sample) throws IOException {
        Files.write(folder.resolve(ResultStore.FILE), Fixtures.resource("formats/" + sample));
        return ResultStore.read(folder);
    }

    @Test
    void readingAStoreOfVersion1LeavesItAsItWas() throws IOException {
        assertThat(open("store-1.db").warnings()).isEmpty();
        assertThat(folder.resolve(ResultStore.FILE)).hasBinaryContent(Fixtures.resource("formats/store-1.db"));
    }

    @Test
    void aStoreOfVersion1ResumesWithItsCountsAndThenKeepsWarningsAndTheSourcesCount() throws IOException {
        RunResult old = open("store-1.db");
        PointResult first = old.points().get(0);
        AirCounts air = first.air();
        PointResult audited = first.with(
                new AirCounts(OptionalLong.of(5256), air.missed(), air.dropped(), air.levels(), air.relay()));
        RunResult later = old.with(List.of(audited, old.points().get(1)), old.figures())
                .with(new Warning("clipping", "the input clips a little", List.of(1)))
                .with(new Warning("socket", "the socket is wrong", List.of()))
                .with(new Warning("clipping", "the input clips", List.of(0)));
        try (ResultStore store = ResultStore.open(folder)) {
            assertThat(store.begin(old)).isEqualTo(old);
            assertThat(ResultStore.read(folder)).isEqualTo(old);
            store.save(later);
        }
        assertThat(ResultStore.read(folder)).isEqualTo(later);
    }

    @Test
    void aStoreOfVersion2OpensWithItsWarningsAndTheSourcesCount() throws IOException {
        RunResult result = open("store-2.db");
        assertThat(result.warnings())
                .containsExactly(
                        new Warning("clipping", "the input clips", List.of(0, 1)),
                        new Warning("socket", "the socket is wrong", List.of()));
        assertThat(result.points()).extracting(PointResult::sent).containsExactly(5256L, 5000L);
        assertThat(result.points()).extracting(PointResult::accountedFor).containsOnly(5000L);
        JsonNode json = ResultJson.of(result);
        assertThat(json.get("warnings"))
                .map(JsonNode::asText)
                .containsExactly("the input clips", "the socket is wrong");
        assertThat(json.at("/points/0/warnings")).map(JsonNode::asText).containsExactly("the input clips");
        assertThat(ResultTable.full(result, false)).contains(" dB: the input clips", "warning: the socket is wrong");
    }
}
