package org.batonsdr.app.cli;

import static org.batonsdr.BadInputException.require;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.batonsdr.Text;
import org.batonsdr.extension.Extensions;
import org.batonsdr.input.Spelling;
import org.batonsdr.plugin.ExtensionPoint;
import org.batonsdr.plugin.Parameter;
import org.batonsdr.plugin.Plugins;
import org.batonsdr.plugin.Provider;
import org.batonsdr.plugin.Signature;
import org.batonsdr.scheme.SchemeKind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "list",
        description = "List the codes, decoders, schemes, fading laws and policies, with their parameters.",
        footer = {"  baton list", "  baton list polar", "  baton list --plugin ProductCode.java"})
final class ListCommand implements Runnable {

    @Parameters(
            arity = "0..1",
            paramLabel = "WHAT",
            description = "codes, decoders, schemes, distributions, policies, or one name (default: all).")
    private String only = "";

    @Mixin
    private final Output output = new Output();

    @Override
    public void run() {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        List<String> names = new ArrayList<>();
        for (ExtensionPoint<?> point : Extensions.POINTS) {
            String key = point.key();
            List<? extends Provider> shown = point.providers().stream()
                    .filter(provider -> only.isEmpty()
                            || key.equals(only)
                            || provider.signature().isCalledBy(only))
                    .toList();
            names.add(key);
            point.providers().forEach(provider -> names.add(provider.signature().name()));
            if (!shown.isEmpty()) {
                output.println((json.isEmpty() ? "" : "\n") + key + ":");
                shown.forEach(provider ->
                        describe(provider, json.withArrayProperty(key).addObject()));
            }
        }
        require(
                !json.isEmpty(),
                "there is nothing called '%s'; %s",
                Spelling.brief(only),
                Spelling.advice(only, names));
        output.printJson(() -> json);
    }

    private void describe(Provider provider, ObjectNode json) {
        Signature signature = provider.signature();
        String origin = Plugins.originOf(provider);
        json.put("name", signature.name())
                .put("usage", signature.toString())
                .put("help", signature.help())
                .put("origin", origin);
        output.println("  " + signature + ": " + signature.help()
                + (origin.equals(Plugins.BUILT_IN) ? "" : " [" + origin + "]"));
        ArrayNode parameters = json.putArray("parameters");
        for (Parameter parameter : signature.parameters()) {
            parameters
                    .addObject()
                    .put("name", parameter.name())
                    .put("type", parameter.type())
                    .put("required", parameter.isRequired())
                    .put("default", parameter.defaultValue().orElse(null))
                    .put("help", parameter.help());
            output.println(Text.format(
                    "      %-12s %s (%s%s)",
                    parameter.name(),
                    parameter.help(),
                    parameter.type(),
                    parameter.defaultValue().map("; default "::concat).orElse("")));
        }
        if (provider instanceof SchemeKind kind) {
            kind.decoders().forEach(json.putArray("decoders")::add);
            output.println("      decoders:    " + String.join(", ", kind.decoders()));
        }
    }
}
