package org.batonsdr.extension;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.batonsdr.testing.Fixtures.ber;
import static org.batonsdr.testing.Fixtures.fer;
import static org.batonsdr.testing.Fixtures.setup;
import static org.batonsdr.testing.Fixtures.simulate;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;
import org.apache.commons.numbers.gamma.Erfc;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.plugin.Plugin;
import org.batonsdr.plugin.Plugins;
import org.batonsdr.results.PointCounts;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The example plug-ins against closed forms, and what becomes of faulty ones. With 4000 errors, 8% is over four standard deviations. */
class PluginsTest {
    @TempDir
    Path folder;

    @AfterEach
    void unload() {
        Plugins.loaded().forEach(Plugins::remove);
    }

    private static Path example(String name) {
        return Path.of("examples/plugins", name + ".java");
    }

    private Path edited(String name, String from, String to) throws IOException {
        String source = Files.readString(example(name));
        assertThat(source).contains(from);
        return Files.writeString(folder.resolve(name + ".java"), source.replace(from, to));
    }

    @ParameterizedTest
    @ValueSource(strings = {"CompressAndForward", "Ladder", "ProductCode", "SoftRelay", "Weibull"})
    void eachExampleKeepsTheContractAndLeavesNothingLoaded(String name) {
        assertThat(PluginContract.verify(example(name))).isNotEmpty();
        assertThat(Plugins.loaded()).isEmpty();
    }

    @Test
    void theProductCodeHasItsSpectrumAndItsDecoderComesCloseToMaximumLikelihood() {
        Extensions.load(example("ProductCode"));
        // A word of weight four is a rectangle: two of five rows, and two of five columns.
        assertThat(Library.code("spc-product(4)").spectrum().nonZero().headMap(5))
                .isEqualTo(Map.of(0, BigInteger.ONE, 4, BigInteger.valueOf(100)));
        PointCounts counts = simulate(setup(
                "scheme={kind: direct, source: spc-product(4)}", "decoders=[direct, joint]", "stop.frame_errors=500"));
        assertThat(fer(counts.total(0)) / fer(counts.total(1))).isBetween(1.0, 1.5);
    }

    @Test
    void aSoftRelayOnAnIdealLinkDoublesTheEnergy() {
        Extensions.load(example("SoftRelay"));
        for (String modulation : List.of("bpsk", "qpsk")) {
            PointCounts counts = simulate(setup(
                    "scheme={kind: tanh, source: uncoded(16)}",
                    "decoders=mrc",
                    "modulation=" + modulation,
                    "channel={fading: none, snr_db: 1}",
                    "stop.frame_errors=4000"));
            double perBit = Decibels.toRatio(1) * (modulation.equals("bpsk") ? 2 : 1);
            assertThat(ber(counts.total(0))).isCloseTo(Erfc.value(Math.sqrt(perBit)) / 2, withinPercentage(8));
        }
    }

    @Test
    void weibullFadingOfShapeTwoIsRayleighFading() {
        Extensions.load(example("Weibull"));
        PointCounts counts = simulate(setup(
                "scheme={kind: direct, source: uncoded(16)}",
                "decoders=direct",
                "channel={snr_db: 10, distribution: weibull(2)}",
                "stop.frame_errors=4000"));
        assertThat(ber(counts.total(0))).isCloseTo((1 - Math.sqrt(10 / 11.0)) / 2, withinPercentage(8));
    }

    @Test
    void onlyThePluginsThatARunUsesEnterItsIdentity() {
        String plain = setup().identity(false);
        Plugin weibull = Extensions.load(example("Weibull"));
        assertThat(setup().identity(false)).isEqualTo(plain);
        ResolvedExperiment using = setup("channel.distribution=weibull(3)");
        assertThat(using.identity(false)).contains(weibull.identity());
        String file = using.toYaml();
        Plugins.remove(weibull);
        assertThatThrownBy(() -> ResolvedExperiment.fromYaml(file)).hasMessageContaining("Weibull.java is not loaded");
    }

    @Test
    void anExperimentFileCannotLoadCode() {
        assertThatThrownBy(() -> setup("plugins=" + example("Weibull"))).hasMessageContaining("is not loaded");
        assertThat(Plugins.loaded()).isEmpty();
    }

    @Test
    void aJarServesAsItsSourceDoes() throws IOException {
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-d",
                                folder.toString(),
                                example("Weibull").toString()))
                .isZero();
        Path jar = folder.resolve("weibull.jar");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new ZipEntry("Weibull.class"));
            Files.copy(folder.resolve("Weibull.class"), out);
            out.putNextEntry(new ZipEntry("META-INF/services/org.batonsdr.channel.FadingLaw"));
            out.write("Weibull\n".getBytes(UTF_8));
        }
        assertThat(PluginContract.verify(jar, "weibull(shape=3)"))
                .singleElement()
                .asString()
                .startsWith("weibull(shape=3)");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Weibull | double shape = | int shape = | Weibull.java:\\d+: incompatible types
            Weibull | public class | class | offers nothing
            Weibull | "weibull", | "rician", | and so does Baton
            Weibull | random -> scale * | random -> 1.1 * scale * | mean power of 1.2
            Weibull | random.nextDouble() | Math.random() | the same seed gives other counts
            ProductCode | (side, side)] ^= message[bit] | (side, side)] = 1 | not linear
            ProductCode | < 0 ? 1 : 0 | > 0 ? 1 : 0 | errs on clean words
            ProductCode | Arrays.fill(fromRows, 0); | ; | errs on clean words
            CompressAndForward | return true; | return false; | override readsSymbols
            CompressAndForward | note(format.note()) | note(256) | a note lies from 0 to 255
            CompressAndForward | note(format.note()) | note(llrs[0] < 0 ? 1 : 0) | share one note
            Ladder | return rungs.get(rung); | return rung - 1; | chose mode -1
            Ladder | return rungs.get(rung); | return (int) (Math.random() * rungs.size()); | the same rounds bring other choices
            SoftRelay | output.softBits(llrs) | output.softBits(new float[3]) | SoftRelay.java failed in .* 15 soft bits, not 3
            SoftRelay | StrictMath.tanh( | StrictMath.log( | SoftRelay.java failed in .* soft bits lie within
            """)
    void aFaultyPluginIsToldWhatIsWrong(String name, String from, String to, String cause) throws IOException {
        Path file = edited(name, from, to);
        assertThatThrownBy(() -> PluginContract.verify(file)).hasMessageFindingMatch(cause);
    }
}
