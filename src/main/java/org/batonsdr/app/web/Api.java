package org.batonsdr.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.batonsdr.BadInputException.require;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.batonsdr.BadInputException;
import org.batonsdr.Failure;
import org.batonsdr.Text;
import org.batonsdr.experiment.ChannelSpec;
import org.batonsdr.experiment.Presets;
import org.batonsdr.experiment.Resolver;
import org.batonsdr.experiment.SchemeReader;
import org.batonsdr.experiment.Section;
import org.batonsdr.experiment.StudyReader;
import org.batonsdr.input.Spelling;
import org.batonsdr.input.TextFile;
import org.batonsdr.input.Unit;
import org.batonsdr.input.Value;
import org.batonsdr.input.YamlDocument;
import org.batonsdr.live.controller.LiveRun;
import org.batonsdr.results.Run;
import org.batonsdr.results.report.ResultJson;
import org.batonsdr.results.store.ResultStore;
import org.batonsdr.results.store.StudyFolder;
import org.slf4j.LoggerFactory;

/** The routes under {@code /api}, as {@code docs/dashboard.md} describes them. Any thread may call it. */
final class Api {
    private static final int MAX_LISTED_RUNS = 200;
    private static final ObjectMapper JSON = new ObjectMapper();

    /** A request that is fine in itself, but not just now. */
    static final class ConflictException extends RuntimeException {
        private static final long serialVersionUID = 1;

        ConflictException(String message) {
            super(message);
        }
    }

    private final Host host;
    private final DashboardState dashboard;
    private final Preparation preparation = new Preparation();

    Api(Host host, DashboardState dashboard) {
        this.host = host;
        this.dashboard = dashboard;
    }

    JsonNode state() {
        return dashboard.state().put("preparing", isPreparing());
    }

    /** Whether a request is building codes or searching, before a run starts or changes. */
    boolean isPreparing() {
        return preparation.isUnderWay();
    }

    /** Empty if there is no such route. */
    Optional<JsonNode> get(String route) {
        if (route.startsWith("runs/")) {
            return runFolders()
                    .filter(folder -> route.equals("runs/" + folder.getFileName()))
                    .findFirst()
                    .map(folder -> ResultJson.of(StudyFolder.read(folder)));
        }
        return Optional.ofNullable(
                switch (route) {
                    case "state" -> state();
                    case "presets" ->
                        JSON.createArrayNode()
                                .addAll(Presets.names().stream()
                                        .map(name -> JSON.createObjectNode()
                                                .put("name", name)
                                                .put("description", Presets.description(name)))
                                        .toList());
                    case "runs" ->
                        JSON.createArrayNode()
                                .addAll(runFolders()
                                        .limit(MAX_LISTED_RUNS)
                                        .flatMap(Api::summary)
                                        .toList());
                    default -> null;
                });
    }

    /** The folders directly under the results root that hold a store, the latest first. */
    private Stream<Path> runFolders() {
        try (Stream<Path> entries =
                Files.isDirectory(host.resultsRoot()) ? Files.list(host.resultsRoot()) : Stream.empty()) {
            return entries
                    .filter(folder -> Files.exists(folder.resolve(ResultStore.FILE)) || StudyFolder.exists(folder))
                    .sorted(Comparator.comparingLong(
                            folder -> -folder.resolve(StudyFolder.exists(folder) ? StudyFolder.INDEX : ResultStore.FILE)
                                    .toFile()
                                    .lastModified()))
                    .toList()
                    .stream();
        } catch (IOException e) {
            throw new Failure(host.resultsRoot() + " cannot be listed (" + Text.cause(e) + ")", e);
        }
    }

    private static Stream<ObjectNode> summary(Path folder) {
        try {
            return StudyFolder.begun(folder).findFirst().stream()
                    .map(run -> JSON.createObjectNode()
                            .put("id", String.valueOf(folder.getFileName()))
                            .put("name", run.name())
                            .put("level", Text.label(run.level()))
                            .put("started", run.started().toString()));
        } catch (BadInputException e) {
            LoggerFactory.getLogger(Api.class).debug("not listing {}", folder, e);
            return Stream.empty();
        }
    }

    /** Returns false if there is no such route. */
    boolean post(String route, String body) {
        switch (route) {
            case "start" -> prepare(() -> start(parse(body)));
            case "pause" -> running().setPaused(true);
            case "resume" -> running().setPaused(false);
            case "stop" -> stop();
            case "snr" -> prepare(() -> setSnr(parse(body)));
            case "label" -> setLabel(parse(body));
            case "selection" -> prepare(() -> setSelection(parse(body)));
            default -> {
                return false;
            }
        }
        return true;
    }

    private void prepare(Runnable work) {
        if (!preparation.run(work)) {
            // The stop may have come just too late to keep the run from starting.
            host.run().ifPresent(Run::stop);
            throw new ConflictException("it was stopped while it was being prepared");
        }
    }

    private void stop() {
        if (preparation.stop()) {
            host.run().ifPresent(Run::stop);
        } else {
            running().stop();
        }
    }

    private static JsonNode parse(String body) {
        try {
            JsonNode request = JSON.readTree(body);
            require(request.isObject(), "the request's body must be a JSON object");
            return request;
        } catch (JsonProcessingException e) {
            throw new BadInputException(
                    "the request's body is not valid JSON: " + Spelling.brief(e.getOriginalMessage()));
        }
    }

    private Run running() {
        return host.run()
                .filter(run -> !run.done().isDone())
                .orElseThrow(() -> new ConflictException("no run is in progress"));
    }

    private LiveRun runningLive() {
        if (running() instanceof LiveRun live && live.job().transfer().isEmpty()) {
            return live;
        }
        throw new ConflictException("only a live sweep can be changed while it runs");
    }

    private void start(JsonNode request) {
        if (!host.canStart() || host.run().filter(run -> !run.done().isDone()).isPresent()) {
            throw new ConflictException(
                    host.canStart()
                            ? "a run is in progress; stop it first"
                            : "runs can be started only on 'baton controller'");
        }
        require(
                Stream.of("preset", "experiment", "experiment_base64")
                                .filter(request::has)
                                .count()
                        == 1,
                "give one of preset, a name; experiment, a file's text; or experiment_base64, its bytes");
        String level = request.path("level").asText("live");
        require(level.equals("live") || level.equals("simulation"), "level must be live or simulation");
        String preset = request.path("preset").asText();
        String text = !request.has("preset")
                ? TextFile.decode(upload(request), "the upload")
                : Presets.text(preset)
                        .orElseThrow(() -> new BadInputException("there is no preset '" + Spelling.brief(preset) + "'; "
                                + Spelling.advice(preset, Presets.names())));
        List<String> overrides = new ArrayList<>();
        request.path("set").forEach(assignment -> overrides.add(assignment.asText()));
        String name = Spelling.brief(request.path("name").asText(preset.isEmpty() ? "upload" : preset));
        List<String> varied = new ArrayList<>();
        request.path("vary").forEach(values -> varied.add(values.asText()));
        host.start(new StudyReader(host.searches()).parse(text, name, overrides, varied), level.equals("live"));
    }

    private static byte[] upload(JsonNode request) {
        try {
            return request.has("experiment")
                    ? request.path("experiment").asText().getBytes(UTF_8)
                    : Base64.getDecoder()
                            .decode(request.path("experiment_base64").asText());
        } catch (IllegalArgumentException e) {
            throw new BadInputException("experiment_base64 is not valid base 64");
        }
    }

    private void setLabel(JsonNode request) {
        require(
                request.path("text").isTextual(),
                "give the label as text, as in {\"text\": \"corridor\"}; an empty one ends the last");
        if (!(running() instanceof LiveRun live)) {
            throw new ConflictException("only a live run has rounds to label");
        }
        live.setLabel(request.path("text").asText());
    }

    private void setSnr(JsonNode request) {
        LiveRun live = runningLive();
        if (live.experiment().channel().asIs()) {
            throw new ConflictException("with channel.snr_db: as-is, the levels are the rig's, and cannot be set");
        }
        String link = request.path("link").asText("source_destination");
        String db = request.path("db").asText();
        require(
                db.matches("-?\\d{1,3}(\\.\\d{1,6})?|inf"),
                "db must be a number of decibels, or inf for an ideal source_relay link");
        Value level = Value.of(db, "db");
        DoubleSupplier finite = () -> level.number(Unit.DECIBEL, -ChannelSpec.MAX_DB, ChannelSpec.MAX_DB);
        ChannelSpec channel = live.experiment().channel();
        switch (link) {
            case "source_destination" -> live.jumpTo(finite.getAsDouble());
            case "relay_destination" ->
                change(live, channel.withRelayGain(finite.getAsDouble()), "relay_gain_db=" + db);
            case "source_relay" -> {
                if (live.job().rig().isPresent()) {
                    throw new ConflictException(
                            "on radios the source_relay link follows from the source's power, and cannot be set");
                }
                change(
                        live,
                        channel.withSourceRelay(level.is("inf") ? Double.POSITIVE_INFINITY : finite.getAsDouble()),
                        "source_relay_db=" + db);
            }
            default ->
                throw new BadInputException("link must be source_destination, relay_destination or source_relay");
        }
    }

    private void setSelection(JsonNode request) {
        LiveRun live = runningLive();
        JsonNode select = request.path("select");
        require(
                select.isArray() || select.asText().matches("[\\w-]{1,32}"),
                "select must be a list of positions, or the name of a search");
        if (!live.experiment().spec().scheme().kind().hasMaps()) {
            throw new ConflictException("this scheme has no selection");
        }
        String written = select.isArray() ? select.toString() : select.asText();
        change(
                live,
                SchemeReader.select(live.experiment().spec().scheme(), YamlDocument.parse(written, "select")),
                "select=" + written);
    }

    private void change(LiveRun live, Section section, String description) {
        live.change(
                new Resolver(host.searches()).resolve(live.experiment().spec().with(section)), description);
    }
}
