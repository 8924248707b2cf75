package org.batonsdr.app.cli;

import static org.batonsdr.BadInputException.require;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.Spectrum;
import org.batonsdr.design.JointSpectrum;
import org.batonsdr.design.SearchResult;
import org.batonsdr.design.SearchRunner;
import org.batonsdr.design.UnionBound;
import org.batonsdr.experiment.Experiment;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Resolver;
import org.batonsdr.experiment.SchemeSpec;
import org.batonsdr.input.Spelling;
import org.batonsdr.results.report.Table;
import org.batonsdr.scheme.LinearScheme;
import org.batonsdr.scheme.RelayMap;
import org.batonsdr.scheme.Scheme;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "design",
        description =
                "Show an experiment's network, search for its relay map or coefficients, and show the joint code's spectrum.",
        footer = "  baton design tdcg-m2 --set scheme.select=exhaustive --ranking 10 --bound")
final class DesignCommand implements Runnable {
    @Mixin
    private final ExperimentOptions options = new ExperimentOptions();

    @Mixin
    private final RankingOption ranking = new RankingOption();

    @Option(names = "--bound", description = "Show the union bounds on FER and BER at each point of the sweep.")
    private boolean bound;

    @Mixin
    private final Computing computing = new Computing();

    @Mixin
    private final Output output = new Output();

    @Override
    public void run() {
        SearchRunner searches = computing.searches();
        int listed = ranking.isWanted() ? ranking.listed() : 1;
        Experiment asked = options.load(searches);
        Resolver.Design design = new Resolver(searches).design(asked, listed);
        ResolvedExperiment experiment = new ResolvedExperiment(asked, design.scheme(), Map.of(), List.of());
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("kind", design.spec().choice().name())
                .put("source", design.spec().source().name());
        if (experiment.network().isStar()) {
            showJointCode(experiment, design, json);
        } else {
            showCode(experiment, design.spec(), json);
        }
        NetworkText network = new NetworkText(experiment);
        output.println(network.toString());
        json.set("network", network.json());
        output.printJson(() -> json);
    }

    /** Each node of a network hears a code of its own, so there is no one joint code. */
    private void showCode(ResolvedExperiment experiment, SchemeSpec spec, ObjectNode json) {
        require(
                !bound && !ranking.isWanted(),
                "kind network has no search to rank, and no one joint code to bound; drop --ranking and --bound, or see 'baton limits'");
        LinearCode code = spec.source();
        double bitsPerSymbol =
                experiment.network().payloadBits() / experiment.network().symbols(experiment.signalling());
        json.put("n", code.n()).put("k", code.k()).put("bits_per_symbol", bitsPerSymbol);
        output.println(Text.format(
                "%s: a network on the [%d,%d] code %s; %.4g payload bits a symbol",
                experiment.name(), code.n(), code.k(), Spelling.brief(code.label()), bitsPerSymbol));
        DesignText.warnOfCodes(experiment.component(), spec.codes(), json, output);
    }

    private void showJointCode(ResolvedExperiment experiment, Resolver.Design design, ObjectNode json) {
        Experiment asked = experiment.spec();
        SchemeSpec spec = design.spec();
        Scheme scheme = design.scheme();
        int symbolBits = spec.source().symbolBits();
        Spectrum spectrum = JointSpectrum.of(scheme);
        json.put("n", scheme.wordBits() / symbolBits).put("k", scheme.messageBits() / symbolBits);
        putChoice(json, spec);
        DesignText.putSpectrum(json, "d_free", spectrum);
        SearchResult<?> found = design.maps()
                .<SearchResult<?>>map(maps -> maps)
                .or(design::coefficients)
                .orElse(SearchResult.only("", true));
        DesignText.putSearch(json, found);
        if (symbolBits == 1 && scheme instanceof LinearScheme linear && linear.hasGenerator()) {
            linear.messageGenerator().toStrings().forEach(json.putArray("generator")::add);
        }
        Optional<Table> bounds = bound ? Optional.of(bounds(experiment, json)) : Optional.empty();
        output.println(Text.format(
                "%s: [%d,%d] joint code%s, d_free = %s",
                asked.name(),
                json.get("n").asInt(),
                json.get("k").asInt(),
                spec.forwarding().crcBits() > 0 ? " before its CRC" : "",
                DesignText.distance(spectrum)));
        DesignText.choice(spec).ifPresent(output::println);
        output.println("spectrum: " + DesignText.spectrum(spectrum));
        output.println("search: " + DesignText.search(found));
        DesignText.warnOfCodes(asked.component(), spec.codes(), json, output);
        if (ranking.isWanted()) {
            design.maps().ifPresent(maps -> output.println(DesignText.ranking(maps, DesignText::maps, json)));
            design.coefficients()
                    .ifPresent(pairs -> output.println(
                            DesignText.ranking(pairs, pair -> pair.format().toString(), json)));
        }
        bounds.ifPresent(output::println);
        if (bounds.isPresent() && asked.signalling().bitsPerSymbol() > 2) {
            output.println("the bounds are those of ML on the symbols, which joint is under metric: exact");
        }
    }

    /** One list for one relay, and a list of lists for several, as in the file. */
    private static void putChoice(ObjectNode json, SchemeSpec spec) {
        for (RelayMap map : spec.maps()) {
            ArrayNode all = json.withArrayProperty(map.selection().isPresent() ? "select" : "relay_map");
            ArrayNode own = spec.maps().size() == 1 ? all : all.addArray();
            map.selection()
                    .ifPresentOrElse(
                            chosen -> chosen.forEach(own::add),
                            () -> map.matrix().toStrings().forEach(own::add));
        }
        spec.coefficients().ifPresent(pair -> pair.format().forEach(json.putArray("coefficients")::add));
    }

    private static Table bounds(ResolvedExperiment experiment, ObjectNode json) {
        Function<Double, UnionBound.Rates> bound = experiment
                .unionBound()
                .orElseThrow(
                        () -> new BadInputException(
                                "--bound holds on fading none or fast Rayleigh, with one transmit antenna, ideal relays with equal links, and up to 28 message bits (12 above BPSK); change the experiment with --set"));
        Table table = new Table(column -> false).add("Es/N0", "Eb/N0", "FER bound", "BER bound");
        for (double db : experiment.channel().snrDb()) {
            OperatingPoint point = experiment.at(db);
            UnionBound.Rates rates = bound.apply(db);
            json.withArrayProperty("bound")
                    .addObject()
                    .put("snr_db", db)
                    .put("esn0_db", point.esn0Db())
                    .put("ebn0_db", point.ebn0Db())
                    .put("fer", rates.fer())
                    .put("ber", rates.ber());
            table.add(
                    Text.format("%.2f", point.esn0Db()),
                    Text.format("%.2f", point.ebn0Db()),
                    Text.format("%.3e", rates.fer()),
                    Text.format("%.3e", rates.ber()));
        }
        return table;
    }
}
