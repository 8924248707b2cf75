package org.batonsdr.code.ldpc;

import static org.batonsdr.BadInputException.require;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.batonsdr.Lazy;
import org.batonsdr.Text;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Combinations;
import org.batonsdr.algebra.SparseMatrix;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.Split;

/**
 * A low-density parity-check code: the words that meet every check of a sparse matrix, less any punctured bits.
 *
 * <pre>{@code
 * LinearCode code = LdpcCode.build(1024, 512, 1);
 * Decoder decoder = code.newDecoder("bp(iterations=20)", 64);
 * }</pre>
 */
public final class LdpcCode extends LinearCode {
    /** The most rows, and the most columns, of a matrix. */
    public static final int MAX_BITS = 1 << 17;

    private static final int MAX_ONES = 1 << 20;

    private final String label;
    private final TannerGraph graph;
    private final SparseEncoder encoder;
    private final Lazy<Schedule> schedule;
    private final Map<Integer, CheckGroups> groupsByLanes = new ConcurrentHashMap<>();
    private final int[] sentBits;
    /** For each bit of the graph, its position in the word; punctured bits follow the word's end. */
    private final int[] positions;

    private LdpcCode(String name, String label, TannerGraph graph, SparseEncoder encoder, int[] sentBits) {
        super(name, sentBits.length, encoder.messageBits().length);

        this.label = label;
        this.graph = graph;
        this.encoder = encoder;
        this.sentBits = sentBits;
        schedule = new Lazy<>(() -> new Schedule(graph));

        positions = new int[graph.bits()];
        int[] order = Combinations.startingWith(sentBits, graph.bits());
        for (int position = 0; position < order.length; position++) {
            positions[order[position]] = position;
        }
    }

    /** The code of these parity checks, which may depend on each other. */
    public static LdpcCode of(SparseMatrix checks) {
        requireSize(checks.rows(), checks.columns(), checks.ones());
        return of(new PackedMatrix(new TannerGraph(checks), new int[0]));
    }

    /**
     * A quasi-cyclic code. Each entry of {@code shifts} stands for the identity of size z, rotated that far to the right, or
     * for zeros if it is negative. The bits of {@code puncturedColumns}, in rising order, are not sent.
     */
    public static LdpcCode quasiCyclic(int[][] shifts, int z, int[] puncturedColumns) {
        requireSize((long) shifts.length * z, (long) shifts[0].length * z, 0);
        int[][] firstRows = Arrays.stream(shifts)
                .map(row -> Arrays.stream(Combinations.all(row.length))
                        .filter(column -> row[column] >= 0)
                        .map(column -> column * z + row[column] % z)
                        .toArray())
                .toArray(int[][]::new);
        return of(PackedMatrix.lifted(firstRows, shifts[0].length, z, puncturedColumns));
    }

    /** The code whose name is {@code ldpc(packed=TEXT)}. */
    public static LdpcCode unpack(String text) {
        return of(PackedMatrix.parse(text));
    }

    private static LdpcCode of(PackedMatrix matrix) {
        SparseEncoder encoder = SparseEncoder.of(matrix.graph());
        int[] sentBits = matrix.sentBits();
        int k = encoder.messageBits().length;
        require(k > 0, "this matrix's checks leave only the zero word; are its rows and columns exchanged?");
        require(
                matrix.punctured().length == 0 || new Peeling(matrix.graph(), sentBits).solvedBits().length > 0,
                "belief propagation can recover none of this matrix's %d punctured bits; puncture fewer",
                matrix.punctured().length);
        String text = matrix.text();
        String label = Text.format("ldpc(%d,%d #%06x)", sentBits.length, k, PackedMatrix.checksum(text));
        return new LdpcCode("ldpc(packed=" + text + ")", label, matrix.graph(), encoder, sentBits);
    }

    /** A code whose message is the graph's first bits. */
    static LdpcCode of(String name, TannerGraph graph, int[] sentBits) {
        return new LdpcCode(name, name, graph, SparseEncoder.of(graph), sentBits);
    }

    /** A code built by progressive edge growth, which depends only on these arguments. Up to rate 1/2 each half decodes alone. */
    public static LdpcCode build(int n, int k, int seed) {
        require(k + 4 <= n, "ldpc(n=%d, k=%d) needs at least 4 check bits; raise n or lower k", n, k);
        IraConstruction.Layout layout = new IraConstruction(n, k, seed).layout();
        String name = Text.format("ldpc(n=%d, k=%d%s)", n, k, seed == 1 ? "" : ", seed=" + seed);
        return new LdpcCode(name, name, layout.graph(), SparseEncoder.of(layout.graph()), layout.sentBits());
    }

    /** The matrix without those bits' columns, be they sent or punctured. */
    @Override
    public Optional<LinearCode> shortenedWithin(int bits) {
        if (isSystematic()) {
            return Optional.empty();
        }
        int[] kept = Combinations.complement(Arrays.copyOfRange(carryingBits(), k() - bits, k()), graph.bits());
        int[][] checks = IntStream.range(0, graph.checks())
                .mapToObj(check -> Arrays.stream(graph.bitsOf(check))
                        .map(bit -> Arrays.binarySearch(kept, bit))
                        .filter(bit -> bit >= 0)
                        .toArray())
                .filter(check -> check.length > 0)
                .toArray(int[][]::new);
        int[] punctured = IntStream.range(0, kept.length)
                .filter(bit -> positions[kept[bit]] >= n())
                .toArray();
        return Optional.of(of(new PackedMatrix(new TannerGraph(checks, kept.length), punctured)));
    }

    static void requireSize(long rows, long columns, long ones) {
        require(
                rows > 0 && columns > 0 && Math.max(rows, columns) <= MAX_BITS && ones <= MAX_ONES,
                "a matrix of %d rows and %d columns is beyond the limits, which are %d of either and %d ones",
                rows,
                columns,
                MAX_BITS,
                MAX_ONES);
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public String defaultDecoder() {
        return "bp";
    }

    @Override
    public void encode(BitPlanes messages, BitPlanes words) {
        BitPlanes all = words.slice(0, n())
                .then(new BitPlanes(graph.bits() - n(), words.frames()))
                .select(positions);
        all.select(carryingBits()).copyFrom(messages);
        encoder.complete(all);
    }

    @Override
    protected Optional<int[]> findMessagePositions() {
        int[] found = Arrays.stream(carryingBits()).map(bit -> positions[bit]).toArray();
        return Arrays.stream(found).allMatch(position -> position < n()) ? Optional.of(found) : Optional.empty();
    }

    /** The relay sends the end of the word: by default its later half, or the check bits if those are fewer. */
    @Override
    public Split split(OptionalDouble relayShare) {
        int cut = relayShare.isPresent()
                ? (int) Math.round(n() * (1 - relayShare.getAsDouble()))
                : Math.max(k(), (n() + 1) / 2);
        require(
                cut >= k() && cut < n(),
                "the source's part of %s must hold its message and leave the relay something; use a relay_share above 0 and up to %.3f",
                label,
                Math.floor(1000.0 * (n() - k()) / n()) / 1000);
        int[] order = decodesAlone(Combinations.all(cut)) ? Combinations.all(n()) : messageFirst();
        return new Split(this, order, cut, Optional.empty(), remark(order, cut));
    }

    private String remark(int[] order, int cut) {
        if (!decodesAlone(Arrays.copyOf(order, cut))) {
            return "belief propagation cannot decode the source's part alone, so the relay cannot either; lower relay_share";
        }
        return decodesAlone(Arrays.copyOfRange(order, cut, n()))
                ? ""
                : "belief propagation cannot decode the relay's part alone, so this split cannot have diversity 2";
    }

    private int[] messageFirst() {
        int[] message = Arrays.stream(carryingBits())
                .map(bit -> positions[bit])
                .filter(position -> position < n())
                .sorted()
                .toArray();
        return Combinations.startingWith(message, n());
    }

    boolean decodesAlone(int[] heardPositions) {
        Peeling peeling = new Peeling(
                graph,
                Arrays.stream(heardPositions)
                        .map(position -> sentBits[position])
                        .toArray());
        return Arrays.stream(carryingBits()).allMatch(peeling::isKnown);
    }

    Schedule schedule() {
        return schedule.get();
    }

    CheckGroups checkGroups(int lanes) {
        return groupsByLanes.computeIfAbsent(lanes, unused -> CheckGroups.of(schedule(), lanes));
    }

    TannerGraph graph() {
        return graph;
    }

    /** For each position of the word, its bit of the graph. */
    int[] sentBits() {
        return sentBits;
    }

    /** For each bit of the message, its bit of the graph. */
    int[] carryingBits() {
        return encoder.messageBits();
    }
}
