package org.batonsdr.live.recording;

import static java.util.Objects.requireNonNull;
import static org.batonsdr.BadInputException.require;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.batonsdr.Text;
import org.batonsdr.input.Spelling;

/**
 * A recording in any of the forms that {@code docs/files.md} lists: what it says of itself, and where its samples lie.
 *
 * @param global the SigMF metadata's {@code global} object; empty for other files
 * @param remarks the warnings that arose when it was opened
 */
public record SampleFile(JsonNode global, List<Dataset> datasets, Optional<Path> metadata, List<String> remarks) {
    static final String META = ".sigmf-meta";
    static final String DATA = ".sigmf-data";

    private static final String COLLECTION = ".sigmf-collection";
    private static final Pattern GQRX = Pattern.compile("gqrx_\\d{8}_\\d{6}_(\\d{1,12})_(\\d{1,10})_fc\\.raw");
    private static final Pattern TUNING = Pattern.compile("(?i)[_-](\\d{1,12}(?:\\.\\d{1,9})?)([km]?)hz");

    public SampleFile {
        for (Dataset dataset : datasets) {
            dataset.content().require(!dataset.segments().isEmpty(), "<file> holds no samples; record again");
            dataset.content()
                    .require(
                            dataset.sampleRate().equals(datasets.get(0).sampleRate()),
                            "<file> has another sample rate than the rest of its collection; they must agree");
        }
    }

    /** A SigMF recording is named by either of its files or by their common stem. A raw file has a channel an antenna. */
    public static SampleFile open(Path path, int antennas) {
        Optional<Map<String, Content>> archive = Archive.members(path);
        if (archive.isPresent()) {
            return inArchive(path, archive.orElseThrow());
        }
        Path meta = path.toString().endsWith(COLLECTION)
                ? path
                : Path.of(path.toString().replaceFirst("\\.sigmf-(meta|data)$", "") + META);
        if (Files.exists(meta) || path.equals(meta)) {
            String metaName = String.valueOf(meta.getFileName());
            return sigmf(Content.of(meta), metaName, name -> beside(meta, name), Optional.of(meta));
        }
        List<String> warnings = new ArrayList<>();
        Dataset dataset = plain(path, antennas, warnings);
        return new SampleFile(JsonNodeFactory.instance.objectNode(), List.of(dataset), Optional.empty(), warnings);
    }

    private static Content beside(Path meta, String name) {
        Path file = meta.resolveSibling(name);
        require(
                Files.exists(file),
                "%s: there is no such file; a recording needs its samples beside its metadata",
                file);
        return Content.of(file);
    }

    private static SampleFile inArchive(Path archive, Map<String, Content> members) {
        String suffix = members.keySet().stream().anyMatch(name -> name.endsWith(COLLECTION)) ? COLLECTION : META;
        List<String> found =
                members.keySet().stream().filter(name -> name.endsWith(suffix)).toList();
        require(!found.isEmpty(), "%s holds no %s file; unpack it, and name the samples", archive, META);
        require(
                found.size() == 1,
                "%s holds %d recordings (%s); unpack it, and name one",
                archive,
                found.size(),
                Spelling.brief(String.join(", ", found)));
        Function<String, Content> member = name -> {
            List<String> paths = members.keySet().stream()
                    .filter(path -> fileName(path).equals(name))
                    .toList();
            require(
                    paths.size() == 1,
                    "%s must hold one file named %s; pack the recording again",
                    archive,
                    Spelling.brief(name));
            return requireNonNull(members.get(paths.get(0)));
        };
        return sigmf(requireNonNull(members.get(found.get(0))), fileName(found.get(0)), member, Optional.empty());
    }

    private static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    private static SampleFile sigmf(
            Content content, String name, Function<String, Content> sibling, Optional<Path> meta) {
        SigmfMetadata described = new SigmfMetadata(content);
        if (!name.endsWith(COLLECTION)) {
            String stem = name.substring(0, name.length() - META.length());
            Content samples = sibling.apply(described.datasetName(stem));
            return new SampleFile(
                    described.global(), List.of(described.dataset(samples)), meta, described.checkHash(samples));
        }
        List<SampleFile> streams = described.streams().stream()
                .map(stem -> stem.endsWith(META) ? stem : stem + META)
                .map(stream -> sigmf(sibling.apply(stream), stream, sibling, Optional.empty()))
                .toList();
        return new SampleFile(
                streams.get(0).global,
                streams.stream().map(stream -> stream.datasets.get(0)).toList(),
                Optional.empty(),
                streams.stream().flatMap(stream -> stream.remarks.stream()).toList());
    }

    /** Programs that write no metadata put some in the file's name. */
    private static Dataset plain(Path given, int antennas, List<String> warnings) {
        Path file = Path.of(given.toString().replaceFirst("\\.hdr$", ""));
        Content content = Content.of(file);
        String name = String.valueOf(file.getFileName());
        Matcher gqrx = GQRX.matcher(name);
        double frequencyHz = gqrx.matches() ? Double.parseDouble(gqrx.group(1)) : tuningHz(name);
        if (WavFile.matches(content)) {
            return WavFile.read(content, frequencyHz, warnings);
        }
        Path detached = Path.of(file + GnuRadioMetaFile.DETACHED);
        if (GnuRadioMetaFile.matches(content)) {
            return GnuRadioMetaFile.read(content, content, frequencyHz, warnings);
        }
        if (Files.isRegularFile(detached)) {
            if (GnuRadioMetaFile.matches(Content.of(detached))) {
                return GnuRadioMetaFile.read(content, Content.of(detached), frequencyHz, warnings);
            }
            warnings.add(detached + " holds no header of GNU Radio's File Meta Sink, and is not used");
        }
        return new Dataset(
                content,
                content.size(),
                SampleType.named(name.substring(name.lastIndexOf('.') + 1)).orElse(SampleType.CF32),
                antennas,
                gqrx.matches() ? OptionalDouble.of(Double.parseDouble(gqrx.group(2))) : OptionalDouble.empty(),
                List.of(new Dataset.Capture(0, 0, 0, frequencyHz)),
                false);
    }

    private static double tuningHz(String name) {
        Matcher tuning = TUNING.matcher(name);
        return tuning.find()
                ? Double.parseDouble(tuning.group(1))
                        * (tuning.group(2).isEmpty() ? 1 : tuning.group(2).equalsIgnoreCase("k") ? 1e3 : 1e6)
                : Double.NaN;
    }

    /** The metadata of the recording that a node began after this one, when its streams started anew. */
    public Optional<Path> successor() {
        Matcher name = Pattern.compile("(?s)(.*?)(?:-(\\d{1,6}))?" + Pattern.quote(META))
                .matcher(metadata.map(Path::toString).orElse(""));
        return !name.matches()
                ? Optional.empty()
                : Optional.of(Path.of(name.group(1) + "-"
                                + (name.group(2) == null ? 2 : Integer.parseInt(name.group(2)) + 1) + META))
                        .filter(Files::exists);
    }

    /** The same for a node with this many antennas. Two real channels for each are its I and Q. */
    public SampleFile forAntennas(int antennas) {
        SampleFile result = channels() == 2 * antennas ? map(Dataset::paired) : this;
        require(
                result.channels() == antennas,
                "the recording has %d channels, and the node that it is replayed for has %d antennas; they must agree",
                channels(),
                antennas);
        return result;
    }

    /** The same with another type or rate than it states. */
    public SampleFile with(Optional<SampleType> type, OptionalDouble sampleRate) {
        SampleFile paired = type.filter(other -> !other.real()).isPresent() ? map(Dataset::paired) : this;
        return paired.map(dataset ->
                dataset.as(type.orElse(dataset.type()), sampleRate.isPresent() ? sampleRate : dataset.sampleRate()));
    }

    /** The same with each data set changed. */
    SampleFile map(UnaryOperator<Dataset> change) {
        return new SampleFile(global, datasets.stream().map(change).toList(), metadata, remarks);
    }

    /** Where the file disagrees with what it says of itself, and what of it is not read: a line for each thing. */
    List<String> warnings() {
        List<String> all = new ArrayList<>(remarks);
        long shortest = datasets.stream().mapToLong(Dataset::ticks).min().orElseThrow();
        for (Dataset dataset : datasets) {
            all.addAll(dataset.warnings());
            if (dataset.ticks() > shortest) {
                all.add(Text.format(
                        "the last %d samples of %s outlast the rest of its collection, and are not read",
                        dataset.ticks() - shortest, dataset.content().name()));
            }
        }
        return all;
    }

    public int channels() {
        return datasets.stream().mapToInt(Dataset::channels).sum();
    }

    public SampleType type() {
        return datasets.get(0).type();
    }

    /** In samples a second, if the recording states it. */
    public OptionalDouble sampleRate() {
        return datasets.get(0).sampleRate();
    }

    /** Where the radio was tuned at first, or NaN. */
    double frequencyHz() {
        return datasets.get(0).captures().get(0).frequencyHz();
    }
}
