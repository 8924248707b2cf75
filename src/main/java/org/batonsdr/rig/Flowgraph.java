package org.batonsdr.rig;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.batonsdr.Text;
import org.batonsdr.input.YamlDocument;

/** A GNU Radio Companion file under construction: blocks by name, with their parameters, and their connections. */
public final class Flowgraph {
    /** Well above any message that Baton sends, so that a source block never holds a message's tail back. */
    private static final int SOURCE_BUFFER_ITEMS = 262_144;

    private static final int TIMEOUT_MILLIS = 10;
    private static final int QUEUED_MESSAGES = 8;

    private final String id;
    private final String title;
    private final List<Map<String, Object>> blocks = new ArrayList<>();
    private final List<List<String>> connections = new ArrayList<>();
    private final List<String> setUp = new ArrayList<>();
    private final Map<Integer, Integer> columnHeights = new HashMap<>();

    /** One port of a block. */
    record Port(String block, String port) {
        Port(String block, int port) {
            this(block, Integer.toString(port));
        }
    }

    Flowgraph(String id, String title) {
        this.id = id;
        this.title = title;
    }

    /** The name of the file without its ending, and of the Python class that it compiles to. */
    public String id() {
        return id;
    }

    /** Adds a block in a column of the canvas, with keys and values in turn. Returns its first stream port. */
    Port block(String name, String type, int column, Object... keysAndValues) {
        Map<String, Object> parameters = new TreeMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            parameters.put(
                    (String) keysAndValues[i],
                    keysAndValues[i + 1] instanceof Double number
                            ? Text.number(number)
                            : keysAndValues[i + 1].toString());
        }
        int top = columnHeights.merge(column, 200, Integer::sum);
        blocks.add(new TreeMap<>(Map.of(
                "name", name, "id", type, "parameters", parameters, "states", states(16 + 288 * column, top - 40))));
        return new Port(name, 0);
    }

    private static Map<String, Object> states(int x, int y) {
        return new TreeMap<>(Map.of("coordinate", List.of(x, y), "rotation", 0, "state", "enabled"));
    }

    void connect(Port from, Port to) {
        connections.add(List.of(from.block(), from.port(), to.block(), to.port()));
    }

    /** Adds Python that runs once the blocks exist, before the flowgraph starts. */
    void afterInit(String code) {
        setUp.add(code);
    }

    /** A stream from a Baton node, as a port for each channel. */
    List<Port> fromBaton(String name, String endpoint, int channels) {
        Port source = block(
                name,
                "zeromq_pull_source",
                0,
                "type",
                "complex",
                "vlen",
                channels,
                "address",
                endpoint,
                "timeout",
                TIMEOUT_MILLIS,
                "pass_tags",
                "True",
                "hwm",
                QUEUED_MESSAGES,
                "minoutbuf",
                Math.max(SOURCE_BUFFER_ITEMS / channels, 16_384));
        // Without this, the scheduler leaves an idle source block asleep for 250 ms.
        afterInit("self." + name + ".set_blkd_input_timer_value(0)");
        if (channels == 1) {
            return List.of(source);
        }
        connect(
                source,
                block(name + "_split", "blocks_vector_to_streams", 1, "type", "complex", "num_streams", channels));
        return IntStream.range(0, channels)
                .mapToObj(channel -> new Port(name + "_split", channel))
                .toList();
    }

    /** Sends these channels to a Baton node. */
    void toBaton(String name, String endpoint, List<Port> channels, int column) {
        Port sink = block(
                name,
                "zeromq_push_sink",
                column + 1,
                "type",
                "complex",
                "vlen",
                channels.size(),
                "address",
                endpoint,
                "timeout",
                TIMEOUT_MILLIS,
                "pass_tags",
                "True",
                "hwm",
                QUEUED_MESSAGES);
        if (channels.size() == 1) {
            connect(channels.get(0), sink);
            return;
        }
        connect(
                block(
                        name + "_join",
                        "blocks_streams_to_vector",
                        column,
                        "type",
                        "complex",
                        "num_streams",
                        channels.size()),
                sink);
        for (int channel = 0; channel < channels.size(); channel++) {
            connect(channels.get(channel), new Port(name + "_join", channel));
        }
    }

    /** The text of the .grc file. */
    public String toGrc() {
        List<Map<String, Object>> all = new ArrayList<>(blocks);
        if (!setUp.isEmpty()) {
            all.add(new TreeMap<>(Map.of(
                    "name",
                    "set_up",
                    "id",
                    "snippet",
                    "states",
                    states(304, 8),
                    "parameters",
                    new TreeMap<>(
                            Map.of("section", "main_after_init", "priority", "0", "code", String.join("\n", setUp))))));
        }
        Map<String, Object> document = new LinkedHashMap<>();
        document.put(
                "options",
                new TreeMap<>(Map.of(
                        "states",
                        states(16, 8),
                        "parameters",
                        new TreeMap<>(Map.of(
                                "id",
                                id,
                                "title",
                                title,
                                "generate_options",
                                "no_gui",
                                "run_options",
                                "run",
                                "output_language",
                                "python")))));
        document.put("blocks", all);
        document.put("connections", connections);
        document.put("metadata", Map.of("file_format", 1));
        return YamlDocument.write(document);
    }
}
