package org.batonsdr.code;

import static org.batonsdr.BadInputException.require;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.batonsdr.BadInputException;
import org.batonsdr.Lazy;
import org.batonsdr.Supported;
import org.batonsdr.Text;
import org.batonsdr.code.algebraic.SymbolDecoder;
import org.batonsdr.plugin.Choice;
import org.jspecify.annotations.Nullable;

/**
 * Encodes and decodes words as plain arrays of symbols, one at a time or many in a call: the simple way to use a code from
 * Java. Element i of a cyclic code's word is its coefficient of x^i. No method changes its arguments. Not thread-safe.
 * <pre>{@code
 * Codec codec = new Codec(new ReedSolomonCode(7, 3), Decoding.ALGEBRAIC);
 * int[] word = codec.encode(7, 0, 2);
 * word[4] ^= 5;
 * codec.decode(word); // Decoded[message=[7, 0, 2], corrected=1, failed=false]
 * }</pre>
 */
@Supported
public final class Codec {
    private static final int[] NO_ERASURES = {};
    /** The sizes of batches. A call takes the smallest that holds its words, or else the largest again and again. */
    private static final int[] FRAMES = {1, 64, 256};
    /** A batch is no larger than this, unless 64 words are. */
    private static final int MAX_BATCH_BITS = 1 << 18;
    /** Fewer words than this do not pay for a batch. */
    private static final int MIN_BATCHED = 8;

    /** The same where a {@link CodewordDecoder} would take them. */
    private static final int MIN_BATCHED_SOFT = 24;

    private final LinearCode code;
    private final DecoderChoice choice;
    private final @Nullable CodecBatch[] batches = new CodecBatch[FRAMES.length];
    private final boolean designedT;
    private final @Nullable SymbolDecoder symbolDecoder;
    private final int[] messagePositions;
    private final Lazy<Optional<CodecGroup>> single =
            new Lazy<>(() -> grouped(batchFor(1).decoder().codewordDecoder().map(GroupDecoder::of)));
    private final Lazy<Optional<CodecGroup>> group =
            new Lazy<>(() -> grouped(batchFor(1).decoder().groupDecoder()));

    /**
     * A decoded word.
     *
     * @param message after a failure the decoder's best guess: for a hard one, the message symbols as they were received
     * @param corrected in how many symbols the message's word differs from the hard decisions, erasures aside; 0 after a failure
     * @param failed whether the decoder found no word
     */
    @Supported
    public record Decoded(List<Integer> message, int corrected, boolean failed) {}

    /** The same for many words: element i of each array belongs to word i. */
    @Supported
    @SuppressWarnings("ArrayRecordComponent") // Plain arrays are the point.
    public record DecodedWords(int[][] messages, int[] corrected, boolean[] failed) {
        private DecodedWords(int count) {
            this(new int[count][], new int[count], new boolean[count]);
        }

        /** The result for one of the words. */
        public Decoded get(int index) {
            return new Decoded(new SymbolList(messages[index].clone()), corrected[index], failed[index]);
        }
    }

    /** With the code's own default decoder. */
    public Codec(LinearCode code) {
        this(code, "auto");
    }

    public Codec(LinearCode code, Decoding decoding) {
        this(code, Text.label(decoding));
    }

    /** With a decoder named as for {@code component_decoder}, such as {@code bp(iterations=20)}, or {@code auto}. */
    public Codec(LinearCode code, String decoderName) {
        this.code = code;
        choice = DecoderChoice.parse(decoderName);
        String family = choice.named().map(Choice::name).orElse(code.defaultDecoder());
        boolean algebraic = family.equals("algebraic") || (family.equals("bounded") && code.symbolBits() > 1);
        designedT = BlockDecoders.hasAlgebraicDecoder(code)
                && (algebraic || Set.of("patterson", "euclid").contains(family));
        symbolDecoder = algebraic && code instanceof DenseCode dense
                ? dense.newSymbolDecoder().orElse(null)
                : null;
        messagePositions = IntStream.range(0, symbolDecoder == null || !code.isSystematic() ? 0 : code.k())
                .map(index -> code.positionOfMessageBit(index * code.symbolBits()) / code.symbolBits())
                .toArray();
        if (symbolDecoder == null) {
            // Refuses a decoder that does not suit the code.
            batchFor(1);
        }
    }

    /** What to know before trusting this decoder on this code, such as that it is far from maximum likelihood. */
    public Optional<String> caveat() {
        return batchFor(1).decoder().caveat();
    }

    /** The n symbols of the word for these k. */
    public int[] encode(int... symbols) {
        CodecInputChecks.requireSymbols(code, symbols, code.k());
        return code instanceof DenseCode dense ? dense.encodeSymbols(symbols) : encodeAll(new int[][] {symbols})[0];
    }

    /** The word of each message. */
    public int[][] encodeAll(int[][] messages) {
        requireEach(messages, message -> CodecInputChecks.requireSymbols(code, message, code.k()));
        int[][] words = new int[messages.length][];
        if (code instanceof DenseCode dense && !(dense.isFasterSliced() && words.length >= MIN_BATCHED)) {
            Arrays.setAll(words, i -> dense.encodeSymbols(messages[i]));
        } else {
            inBatches(words.length, (batch, first, count) -> batch.encode(messages, first, count, words));
        }
        return words;
    }

    /** Decodes n hard symbols. */
    public Decoded decode(int... symbols) {
        return decodeOne(symbols, NO_ERASURES);
    }

    /**
     * Decodes n hard symbols, of which those at the positions {@code erasures} may be any. A hard decoder corrects e errors
     * beside f erasures if 2e + f is below the distance that it works to, and a soft one takes an erasure as the LLR zero.
     */
    public Decoded decodeWithErasures(int[] symbols, int... erasures) {
        CodecInputChecks.requireErasures(code, erasures);
        return decodeOne(symbols, erasures);
    }

    private Decoded decodeOne(int[] word, int[] erasures) {
        CodecInputChecks.requireSymbols(code, word, code.n());
        if (symbolDecoder == null || (erasures.length > 0 && !symbolDecoder.takesErasures())) {
            return decodeSymbols(new int[][] {word}, erasures.length == 0 ? null : new int[][] {erasures})
                    .get(0);
        }
        int[] message = messageSymbols(word);
        int corrected = symbolDecoder.decode(word, erasures, message);
        return new Decoded(new SymbolList(message), Math.max(0, corrected), corrected == SymbolDecoder.FAILED);
    }

    /** Decodes a log-likelihood ratio for each bit of the word. A positive one means 0. */
    public Decoded decodeSoft(float... llrs) {
        float[][] one = {llrs};
        DecodedWords result = new DecodedWords(1);
        if (llrs.length != code.wordBits() || decodeGroup(single, one, 0, result) == 0) {
            CodecInputChecks.requireLlrs(code, llrs);
            decodeBatch(one, 0, result);
        }
        return new Decoded(new SymbolList(result.messages[0]), result.corrected[0], result.failed[0]);
    }

    /** As {@link #decode} on each word, but faster. */
    public DecodedWords decodeAll(int[][] words) {
        return decodeSymbols(words, null);
    }

    /** As {@link #decodeWithErasures} on each word and its erasures. */
    public DecodedWords decodeAllWithErasures(int[][] words, int[][] erasures) {
        require(
                words.length == erasures.length,
                "there are %d words but %d lists of erasures; give one for each",
                words.length,
                erasures.length);
        requireEach(erasures, positions -> CodecInputChecks.requireErasures(code, positions));
        return decodeSymbols(words, erasures);
    }

    /** As {@link #decodeSoft} on each word, but faster. */
    public DecodedWords decodeAllSoft(float[][] llrs) {
        if (Arrays.stream(llrs).anyMatch(word -> word.length != code.wordBits())) {
            refuse(llrs);
        }
        return decodeLlrs(llrs);
    }

    /** Finds the first fault, once it is known that there is one. */
    private void refuse(float[][] llrs) {
        requireEach(llrs, word -> CodecInputChecks.requireLlrs(code, word));
    }

    private DecodedWords decodeLlrs(float[][] llrs) {
        DecodedWords results = new DecodedWords(llrs.length);
        // What one group declines, the next would as a rule decline too.
        boolean inGroups = llrs.length >= MIN_BATCHED;
        for (int first = 0; first < llrs.length; ) {
            int left = llrs.length - first;
            int count = inGroups ? decodeGroup(group, llrs, first, results) : 0;
            inGroups = count > 0;
            if (count == 0 && left < MIN_BATCHED_SOFT) {
                count = decodeGroup(single, llrs, first, results);
            }
            first += count > 0 ? count : decodeBatch(llrs, first, results);
        }
        return results;
    }

    private Optional<CodecGroup> grouped(Optional<GroupDecoder> decoder) {
        return decoder.map(present -> new CodecGroup(code, present));
    }

    /** Gives how many words it decoded, which may be none. */
    private static int decodeGroup(Lazy<Optional<CodecGroup>> way, float[][] llrs, int first, DecodedWords results) {
        Optional<CodecGroup> offered = way.get();
        return offered.isPresent() ? offered.get().decode(llrs, first, results) : 0;
    }

    private int decodeBatch(float[][] llrs, int first, DecodedWords results) {
        CodecBatch batch = batchFor(llrs.length - first);
        int count = Math.min(batch.frames(), llrs.length - first);
        if (!batch.load(llrs, first, count)) {
            refuse(llrs);
        }
        batch.decode(results, first, count);
        return count;
    }

    private DecodedWords decodeSymbols(int[][] words, int @Nullable [][] erasures) {
        Consumer<int[]> isWord = word -> CodecInputChecks.requireSymbols(code, word, code.n());
        if (symbolDecoder != null
                && (erasures != null
                        ? symbolDecoder.takesErasures()
                        : words.length < MIN_BATCHED || !((DenseCode) code).isFasterSliced())) {
            DecodedWords results = new DecodedWords(words.length);
            for (int i = 0; i < words.length; i++) {
                // Checked only now, so that each word is fetched from memory once.
                requireRow(words, i, isWord);
                results.messages[i] = messageSymbols(words[i]);
                int corrected = symbolDecoder.decode(
                        words[i], erasures == null ? NO_ERASURES : erasures[i], results.messages[i]);
                results.corrected[i] = Math.max(0, corrected);
                results.failed[i] = corrected == SymbolDecoder.FAILED;
            }
            return results;
        }
        requireEach(words, isWord);
        DecodedWords results = decodeSliced(words, erasures, false);
        if (erasures != null && batchFor(1).decoder().isSoft()) {
            for (int i = 0; i < words.length; i++) {
                failUnless(erasures[i].length <= code.n() - code.k(), results, i);
            }
        } else if (erasures != null) {
            tryOnesForErasures(words, erasures, results);
        }
        return results;
    }

    private DecodedWords decodeSliced(int[][] words, int @Nullable [][] erasures, boolean erasedBit) {
        DecodedWords results = new DecodedWords(words.length);
        inBatches(words.length, (batch, first, count) -> {
            batch.load(words, first, count);
            for (int frame = 0; erasures != null && frame < count; frame++) {
                batch.erase(frame, erasures[first + frame], erasedBit);
            }
            batch.decode(results, first, count);
        });
        return results;
    }

    /** Either zeros or ones are right in at least half of the erased bits, so one of two tries is within reach. */
    private void tryOnesForErasures(int[][] words, int[][] erasures, DecodedWords results) {
        require(code.symbolBits() == 1, "%s takes no erasures in %s; use algebraic", choice, code);
        DecodedWords ones = decodeSliced(words, erasures, true);
        int distance =
                designedT ? code.designedDistance() : code.hardMl().bounded().distance();
        for (int i = 0; i < words.length; i++) {
            if (!ones.failed[i] && (results.failed[i] || ones.corrected[i] < results.corrected[i])) {
                results.messages[i] = ones.messages[i];
                results.corrected[i] = ones.corrected[i];
                results.failed[i] = false;
            }
            failUnless(erasures[i].length == 0 || 2 * results.corrected[i] + erasures[i].length < distance, results, i);
            if (results.failed[i] && code.isSystematic()) {
                int[] word = words[i];
                Arrays.setAll(results.messages[i], bit -> word[code.positionOfMessageBit(bit)]);
            }
        }
    }

    private static void failUnless(boolean trusted, DecodedWords results, int index) {
        if (!trusted) {
            results.failed[index] = true;
            results.corrected[index] = 0;
        }
    }

    private int[] messageSymbols(int[] word) {
        if (code instanceof ReedSolomonCode) {
            return Arrays.copyOfRange(word, messagePositions[0], word.length);
        }
        int[] message = new int[code.k()];
        for (int index = 0; index < messagePositions.length; index++) {
            message[index] = word[messagePositions[index]];
        }
        return message;
    }

    private static <T> void requireEach(T[] arrays, Consumer<T> check) {
        for (int i = 0; i < arrays.length; i++) {
            requireRow(arrays, i, check);
        }
    }

    private static <T> void requireRow(T[] arrays, int row, Consumer<T> check) {
        try {
            check.accept(arrays[row]);
        } catch (BadInputException e) {
            throw e.at("row " + row);
        }
    }

    private interface BatchWork {
        void run(CodecBatch batch, int first, int count);
    }

    private void inBatches(int words, BatchWork work) {
        for (int first = 0; first < words; ) {
            CodecBatch batch = batchFor(words - first);
            int count = Math.min(batch.frames(), words - first);
            work.run(batch, first, count);
            first += count;
        }
    }

    private CodecBatch batchFor(int words) {
        int size = words < MIN_BATCHED ? 0 : words < FRAMES[2] || code.wordBits() > MAX_BATCH_BITS / FRAMES[2] ? 1 : 2;
        CodecBatch batch = batches[size];
        if (batch == null) {
            batch = new CodecBatch(code, choice, FRAMES[size]);
            batches[size] = batch;
        }
        return batch;
    }
}
