package org.batonsdr.scheme;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.SoftSearch;

/**
 * Finds some messages from noisy codewords of their XORs. Small cases are exact maximum likelihood, long codes pass messages
 * between their own decoders, and ordered statistics serves in between. Not thread-safe.
 */
interface XorSolver {
    /**
     * Messages that no codeword ties to any others.
     *
     * @param messages where they are written
     * @param observations the first for each message is of that message alone
     * @param sets for each observation, the messages that it adds up
     */
    record Problem(List<BitPlanes> messages, List<Observation> observations, List<Integer> sets, int crcBits) {
        int frames() {
            return messages.get(0).frames();
        }
    }

    /** Decodes what the observations hold now. */
    void solve();

    /** Whether its decoder knows that it found no codeword in a frame. */
    default boolean failed(int frame) {
        return false;
    }

    String method();

    Optional<String> caveat();

    static XorSolver of(Problem problem, FlowDecoder.Style style) {
        Observation first = problem.observations.get(0);
        boolean single = problem.observations.size() == 1;
        int frames = problem.frames();
        int checkBits = style.decodesCrc() ? problem.crcBits : 0;
        int bits = problem.messages.size() * (problem.messages.get(0).length() - checkBits);
        int heard = problem.observations.stream()
                .mapToInt(observation -> observation.heard().size())
                .sum();
        if (single && first.whole() && !style.soft()) {
            return alone(problem, style.choice().newDecoder(first.code(), frames));
        }
        if (bits <= SoftSearch.MAX_EXACT_BITS) {
            return search(problem, checkBits);
        }
        if (single
                && (first.code().hasOwnSoftDecoder()
                        || first.code().wordBits() == first.code().messageBits())) {
            return alone(problem, style.choice().newSoftDecoder(first.code(), frames));
        }
        Optional<XorSolver> passing = XorPassing.of(problem, style.choice());
        if (passing.isPresent()) {
            return passing.get();
        }
        Optional<XorSolver> searching =
                SoftSearch.fits(heard, bits) ? Optional.of(search(problem, checkBits)) : Optional.empty();
        if (single
                && first.whole()
                && searching.filter(solver -> solver.caveat().isEmpty()).isEmpty()) {
            return alone(problem, style.choice().newDecoder(first.code(), frames));
        }
        return searching.orElseThrow(() -> new BadInputException(Text.format(
                "a node would have to decode [%d,%d] bits of %s together, which is too many for ordered statistics, and that code's decoders give no LLRs out; use a shorter code, or an LDPC, polar, turbo or convolutional one",
                heard, bits, first.code())));
    }

    private static XorSolver alone(Problem problem, Decoder decoder) {
        return new Single(decoder, problem.observations.get(0).word(), problem.messages.get(0), () -> {});
    }

    /** Searches the joint code of all the messages, whose last {@code checkBits} it takes as part of that code. */
    private static XorSolver search(Problem problem, int checkBits) {
        int each = problem.messages.get(0).length() - checkBits;
        SoftPlanes heard = problem.observations.stream()
                .map(observation -> observation.word().select(SlotCode.array(observation.heard())))
                .reduce(SoftPlanes::then)
                .orElseThrow();
        BitMatrix generator = BitMatrix.ofEncoder(problem.messages.size() * each, heard.length(), (payloads, words) -> {
            List<BitPlanes> messages = IntStream.range(0, problem.messages.size())
                    .mapToObj(i -> payloads.slice(i * each, each).then(new BitPlanes(checkBits, payloads.frames())))
                    .toList();
            messages.forEach(message -> new Crc(message, checkBits).append());
            for (int i = 0, offset = 0; i < problem.observations.size(); i++) {
                Observation observation = problem.observations.get(i);
                observation
                        .bind(
                                messages,
                                problem.sets.get(i),
                                words.slice(offset, observation.heard().size()))
                        .run();
                offset += observation.heard().size();
            }
        });
        if (generator.rank() < generator.rows()) {
            // What is heard leaves some bits open. Erased copies of them make the rows independent.
            heard = heard.then(new SoftPlanes(generator.rows(), problem.frames()));
            generator = generator.beside(BitMatrix.identity(generator.rows()));
        }
        BitPlanes payloads = problem.messages.stream()
                .map(message -> message.slice(0, each))
                .reduce(BitPlanes::then)
                .orElseThrow();
        List<Crc> crcs = problem.messages.stream()
                .map(message -> new Crc(message, checkBits))
                .toList();
        return new Single(
                new SoftSearch("the joint code", generator).newDecoder(problem.frames()),
                heard,
                payloads,
                () -> crcs.forEach(Crc::append));
    }

    /** One decoder of one code. */
    record Single(Decoder decoder, SoftPlanes word, BitPlanes messages, Runnable finish) implements XorSolver {
        @Override
        public void solve() {
            decoder.decode(word, messages);
            finish.run();
        }

        @Override
        public boolean failed(int frame) {
            return decoder.failed(frame);
        }

        @Override
        public String method() {
            return decoder.method();
        }

        @Override
        public Optional<String> caveat() {
            return decoder.caveat();
        }
    }
}
