package org.batonsdr.extension;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.batonsdr.BadInputException;
import org.batonsdr.Failure;
import org.batonsdr.Supported;
import org.batonsdr.channel.FadingLaw;
import org.batonsdr.code.CodeFamily;
import org.batonsdr.code.DecoderFamily;
import org.batonsdr.network.policy.PolicyFamily;
import org.batonsdr.plugin.ExtensionPoint;
import org.batonsdr.plugin.Plugin;
import org.batonsdr.plugin.Plugins;
import org.batonsdr.plugin.Provider;
import org.batonsdr.scheme.SchemeKind;

/**
 * Tests a plug-in against what Baton relies on. {@code baton check-plugin} does the same from the command line.
 * <pre>{@code
 * PluginContract.verify(Path.of("examples/plugins/Weibull.java"), "weibull(3)").size(); // 1: one law, which held
 * }</pre>
 */
@Supported
public final class PluginContract {
    /** Codes on which decoders and schemes are tried, after the plug-in's own. */
    private static final List<String> STOCK_CODES =
            List.of("bch(15,7)", "uncoded(16)", "rs(15,5)", "rm(1,4)", "goppa(m=4, n=15, g=x)");

    private final Plugin plugin;
    private final List<String> examples;
    private final List<String> passed = new ArrayList<>();

    private PluginContract(Plugin plugin, List<String> examples) {
        this.plugin = plugin;
        this.examples = examples;
    }

    /**
     * Tries all that a jar or a source file offers, and returns a line for each thing that held.
     *
     * @param examples calls to try, such as {@code spc-product(4)}, and further codes to try decoders and schemes on. A
     *     provider that has none here is tried with values from its declared ranges
     * @throws Failure at the first breach, which it names
     */
    public static List<String> verify(Path file, String... examples) {
        List<Plugin> before = Plugins.loaded();
        Plugin read = Extensions.load(file);
        Plugin plugin = before.stream().filter(read::hasSameContent).findFirst().orElse(read);
        try {
            return new PluginContract(plugin, List.of(examples)).run();
        } finally {
            Plugins.remove(read);
        }
    }

    private List<String> run() {
        List<String> ownCodes = calls(CodeFamily.POINT);
        List<String> codes = Stream.of(
                        ownCodes,
                        examples.stream().filter(CodeFamily.POINT::offers).toList(),
                        STOCK_CODES)
                .flatMap(List::stream)
                .distinct()
                .toList();
        ownCodes.forEach(call -> attempt(call, () -> CodeContract.checkCode(Library.code(call))));
        calls(DecoderFamily.POINT)
                .forEach(call ->
                        onFirstThatSuits(call, codes, code -> CodeContract.checkDecoder(Library.code(code), call)));
        calls(SchemeKind.POINT)
                .forEach(call -> onFirstThatSuits(call, codes, code -> ExperimentContract.checkScheme(call, code)));
        calls(FadingLaw.POINT).forEach(call -> attempt(call, () -> ExperimentContract.checkFading(call)));
        calls(PolicyFamily.POINT)
                .forEach(call -> attempt(call, () -> PolicyContract.check(PolicyFamily.POINT.choose(call))));
        return List.copyOf(passed);
    }

    private List<String> calls(ExtensionPoint<?> point) {
        return plugin.providers(point.type()).stream()
                .map(Provider::signature)
                .flatMap(signature -> {
                    List<String> given =
                            examples.stream().filter(signature::isCalledBy).toList();
                    return given.isEmpty() ? Stream.of(signature.sample()) : given.stream();
                })
                .toList();
    }

    private void onFirstThatSuits(String call, List<String> codes, Function<String, String> check) {
        List<String> refusals = new ArrayList<>();
        for (String code : codes) {
            try {
                attempt(call + " on " + code, () -> check.apply(code));
                return;
            } catch (BadInputException e) {
                refusals.add(Failure.describe(e));
            }
        }
        throw new BadInputException(
                call + " took none of the codes that were tried (" + refusals.get(0) + "); name one as an example");
    }

    private void attempt(String subject, Supplier<String> check) {
        try {
            passed.add(subject + ": " + check.get());
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            throw new Failure(subject + ": " + Failure.describe(e), e);
        }
    }

    static void expect(boolean holds, String breach) {
        if (!holds) {
            throw new Failure(breach);
        }
    }
}
