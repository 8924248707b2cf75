package org.batonsdr.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.Combinations;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.Decoder;
import org.batonsdr.code.DecoderChoice;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.SoftOutput;
import org.batonsdr.code.Uncoded;

/**
 * Belief propagation between the decoders of several codewords and the XORs that tie them. Codewords of one code add up bit by
 * bit, so there the XORs take every code bit, as in a product code. Otherwise they take the message bits. A frame is settled once a
 * pass changes none of its decisions. Not thread-safe.
 */
final class XorPassing implements XorSolver {
    private static final int MAX_ITERATIONS = 8;

    /** A word without parity says of each bit only what came in. */
    private static final SoftOutput UNCODED = (word, message, wordExtrinsic, messageExtrinsic) -> {
        wordExtrinsic.copyFrom(message);
        messageExtrinsic.copyFrom(word);
    };

    private final boolean onCodeBits;
    private final List<Part> parts = new ArrayList<>();
    private final List<List<Edge>> checks = new ArrayList<>();
    private final List<BitPlanes> messages;
    private final List<Part> deciding = new ArrayList<>();
    private final String method;
    private final long[] open;
    private final long[] changed;

    /** One observation's decoder, with its inputs and outputs. */
    private final class Part {
        final SoftOutput decoder;
        final SoftPlanes heard;
        final SoftPlanes word;
        final SoftPlanes prior;
        final SoftPlanes wordExtrinsic;
        final SoftPlanes belief;
        /** What it knows of the bits that the XORs take, apart from what they told it. */
        final SoftPlanes own;

        final List<SoftPlanes> told = new ArrayList<>();

        Part(Observation observation, SoftOutput decoder) {
            this.decoder = decoder;
            heard = observation.word();
            word = new SoftPlanes(heard.length(), heard.frames());
            wordExtrinsic = new SoftPlanes(heard.length(), heard.frames());
            prior = new SoftPlanes(observation.selected().size(), heard.frames());
            belief = new SoftPlanes(prior.length(), heard.frames());
            own = new SoftPlanes(onCodeBits ? heard.length() : prior.length(), heard.frames());
        }

        void refine() {
            word.copyFrom(heard);
            prior.clear();
            told.forEach((onCodeBits ? word : prior)::add);
            decoder.refine(word, prior, wordExtrinsic, belief);
            own.copyFrom(onCodeBits ? wordExtrinsic : belief);
            if (onCodeBits) {
                own.add(heard);
            }
            belief.add(prior);
            belief.decideAll();
        }
    }

    /** Between a part and an XOR. Nothing is subtracted, since LLRs 60 dB apart would not survive that. */
    private static final class Edge {
        final Part part;
        final SoftPlanes told;
        final SoftPlanes says;
        /** Both, on the bits that this XOR takes. */
        final SoftPlanes toldView;

        final SoftPlanes saysView;

        Edge(Part part, int[] bits) {
            this.part = part;
            told = new SoftPlanes(part.own.length(), part.own.frames());
            says = new SoftPlanes(told.length(), told.frames());
            toldView = told.select(bits);
            saysView = says.select(bits);
            part.told.add(told);
        }

        void gather() {
            says.copyFrom(part.own);
            part.told.stream().filter(other -> !other.equals(told)).forEach(says::add);
        }
    }

    private XorPassing(Problem problem, List<SoftOutput> decoders, String method) {
        this.method = method;
        messages = problem.messages();
        List<Observation> observations = problem.observations();
        onCodeBits = observations.stream()
                        .map(seen -> List.of(seen.code(), seen.selected()))
                        .distinct()
                        .count()
                == 1;
        for (int i = 0; i < observations.size(); i++) {
            parts.add(new Part(observations.get(i), decoders.get(i)));
        }
        for (int message = 0; message < messages.size(); message++) {
            deciding.add(parts.get(problem.sets().indexOf(1 << message)));
        }
        for (int i = 0; i < parts.size(); i++) {
            if (!deciding.contains(parts.get(i))) {
                int[] all = Combinations.all(parts.get(i).own.length());
                int[] taken =
                        onCodeBits ? all : SlotCode.array(observations.get(i).selected());
                List<Edge> check = new ArrayList<>(List.of(new Edge(parts.get(i), all)));
                for (int rest = problem.sets().get(i); rest != 0; rest &= rest - 1) {
                    check.add(new Edge(deciding.get(Integer.numberOfTrailingZeros(rest)), taken));
                }
                checks.add(check);
            }
        }
        open = new long[Bits.longs(problem.frames())];
        changed = new long[open.length];
    }

    /** Empty unless every code is uncoded, or has a decoder of its own that gives LLRs out. */
    static Optional<XorSolver> of(Problem problem, DecoderChoice choice) {
        List<SoftOutput> decoders = new ArrayList<>();
        Set<String> methods = new LinkedHashSet<>();
        for (Observation observation : problem.observations()) {
            LinearCode code = observation.code();
            Optional<Decoder> own =
                    code.hasOwnSoftDecoder() ? choice.newSoftOutputDecoder(code, problem.frames()) : Optional.empty();
            if (own.isEmpty() && !(code instanceof Uncoded)) {
                return Optional.empty();
            }
            decoders.add(own.map(SoftOutput.class::cast).orElse(UNCODED));
            methods.add(own.map(Decoder::method).orElse("the uncoded bits"));
        }
        return Optional.of(new XorPassing(
                problem,
                decoders,
                "up to " + MAX_ITERATIONS + " iterations between the XORs and " + String.join(" and ", methods)));
    }

    @Override
    public void solve() {
        Arrays.fill(open, -1);
        for (Part part : parts) {
            part.told.forEach(SoftPlanes::clear);
            part.refine();
        }
        record();
        for (int iteration = 0;
                iteration < MAX_ITERATIONS
                        && Bits.next(open, 0) < messages.get(0).frames();
                iteration++) {
            checks.forEach(XorPassing::pass);
            parts.forEach(Part::refine);
            Arrays.fill(changed, 0);
            record();
            for (int group = 0; group < open.length; group++) {
                open[group] &= changed[group];
            }
        }
    }

    /** Tells each part of an XOR what the others say of it. */
    private static void pass(List<Edge> check) {
        check.forEach(Edge::gather);
        for (Edge to : check) {
            boolean first = true;
            for (Edge from : check) {
                if (!from.equals(to) && first) {
                    to.toldView.copyFrom(from.saysView);
                    first = false;
                } else if (!from.equals(to)) {
                    IterativeDecoder.llrsOfSum(to.toldView, from.saysView, to.toldView);
                }
            }
        }
    }

    /** Takes the decisions of the frames that are still open, and notes which of those differ from before. */
    private void record() {
        for (int message = 0; message < messages.size(); message++) {
            IterativeDecoder.keep(deciding.get(message).belief.hard(), messages.get(message), open, changed);
        }
    }

    @Override
    public String method() {
        return method;
    }

    @Override
    public Optional<String> caveat() {
        return Optional.empty();
    }
}
