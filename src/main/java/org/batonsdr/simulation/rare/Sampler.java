package org.batonsdr.simulation.rare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.channel.Fading;
import org.batonsdr.channel.ModelLink;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.modem.Signalling;
import org.batonsdr.network.Link;
import org.batonsdr.results.BatchCounter;
import org.batonsdr.results.PointCounts;

/**
 * Draws the fades and the noise of one point's frames from a mixture of biased laws, and weighs each frame by the true density
 * over the whole mixture's. The true law has a share, so no weight exceeds one over that, and the estimate is unbiased whatever
 * the decoders do. Not thread-safe.
 */
public final class Sampler {
    private static final double TRUE_SHARE = 0.1;
    /** As a set of links to aim at: each of them, or not. */
    private static final int ANY_LINKS = 0;
    /** Up to so many links, every subset of them has a stratum. */
    private static final int FEW_LINKS = 3;
    /** A link counts as faded in a frame that some bias of its fades makes this much likelier. */
    private static final double FADED_RATIO = 1e3;

    private static final double UNTUNED_SHARE = 0.1;
    private static final double MILDER_SHARE = 0.6;
    /** Words with more labels to compare than this keep their noise unbiased. */
    private static final int MOST_RIVALS = 1 << 13;

    private static final int MOST_SYMBOL_BITS = 10;
    private static final int MOST_EFFORT = 16;
    private static final int EFFORT_TIMES_LABELS = 256;
    private static final int LONG_WORD_BITS = 256;
    /** Keeps products of ratios finite. A frame that it touches weighs far less than any rate that is given. */
    private static final double LARGEST_RATIO = 1e100;

    final ResolvedExperiment experiment;
    final int frames;
    final UnconfirmedDecoders doubts;
    /**
     * Where tuning starts, for each stratum of frames. On slow fading one fit would follow the first set of links whose fades lose a
     * frame, and miss the others. So the frames in which just one of the {@link #fadedSets} has faded are a stratum, and a last one
     * holds the rest.
     */
    final List<Mixture> starts;

    final Mixture untuned;

    /** Sets of links, as masks: all of them if the links are few, and else each link alone. */
    private final List<Integer> fadedSets;

    private final List<DrawnLink> links = new ArrayList<>();
    /** In the order of drawing: slow fades, then each link's noise, then the joint word's. */
    private final List<Bias> biases;

    private final Mixture truth;
    private final double[][] ratios;
    private final double[] heaviest;
    private Mixture mixture;

    /**
     * A slot on its way over one link.
     *
     * @param block which block of the joint codeword it carries
     * @param toDestination false if it ends at a relay
     * @param words where that block's codewords appear when a batch is encoded
     */
    public record Route(ModelLink model, Link link, int block, boolean toDestination, double esn0Db, BitPlanes words) {}

    /** The links to the destination come in the order of their slots. */
    public Sampler(ResolvedExperiment experiment, List<Route> tuned, int frames) {
        this.experiment = experiment;
        this.frames = frames;
        TiltedFading law = TiltedFading.of(experiment.channel().fading());
        heaviest = new double[experiment.decoders().size()];
        for (Route link : tuned) {
            DrawnLink overheard = link.toDestination() ? null : links.get(0);
            links.add(new DrawnLink(link, overheard, experiment.signalling(), law, biasesNoise()));
        }
        List<Bias> fades = isSlow() ? links.stream().map(this::fadeBias).toList() : List.of();
        List<Bias> noise = biasesNoise() ? noiseBiases() : List.of();
        biases = Stream.concat(fades.stream(), noise.stream()).toList();
        doubts = new UnconfirmedDecoders(experiment, fades, noise, new BitSet());
        boolean hasJointBias = noise.size() > links.size();
        ratios = biases.stream().map(bias -> new double[bias.options()]).toArray(double[][]::new);
        truth = new Mixture(List.of(new ProposalDistribution(
                biases.stream().map(bias -> shares(bias, 1)).toArray(double[][]::new))));
        fadedSets = IntStream.range(1, isSlow() && links.size() > 1 ? 1 << links.size() : 0)
                .filter(set -> links.size() <= FEW_LINKS || Integer.bitCount(set) == 1)
                .boxed()
                .toList();
        starts = Stream.concat(fadedSets.stream(), Stream.of(ANY_LINKS))
                .map(set -> new Mixture(
                        hasJointBias ? List.of(strategy(0, set), strategy(1, set)) : List.of(strategy(-1, set))))
                .toList();
        untuned = Mixture.of(starts, starts.stream().mapToDouble(start -> 1).toArray());
        mixture = truth;
    }

    private boolean isSlow() {
        return experiment.channel().fading().speed() == Fading.Speed.SLOW;
    }

    private boolean fadesInDirections() {
        return isSlow() && experiment.signalling().antennas().transmit() > 1;
    }

    private Bias fadeBias(DrawnLink link) {
        return fadesInDirections() ? new SubspaceBias(link) : new FadeBias(link);
    }

    private boolean biasesNoise() {
        Signalling signalling = experiment.signalling();
        int bits = experiment.scheme().wordBits();
        // A long code fails so sharply with the SNR that slow fades alone make its errors.
        return !(isSlow() && bits > LONG_WORD_BITS)
                && (isSlow() || !signalling.antennas().hasChoice())
                && signalling.bitsPerSymbol() <= MOST_SYMBOL_BITS
                && signalling.symbols(bits) << signalling.bitsPerSymbol() <= MOST_RIVALS;
    }

    /** One for each link and then, if there are several slots, one for the joint word. */
    private List<Bias> noiseBiases() {
        List<CompetingSymbols> all = links.stream().map(CompetingSymbols::new).toList();
        List<Bias> noise = new ArrayList<>();
        all.forEach(link -> noise.add(new SymbolBias(link, wordBias(List.of(link)))));
        if (experiment.scheme().blocks().size() > 1) {
            noise.add(wordBias(
                    all.stream().filter(own -> own.link.route.toDestination()).toList()));
        }
        return noise;
    }

    private WordBias wordBias(List<CompetingSymbols> over) {
        return new WordBias(over, LowWeightSearch.find(experiment, over), false);
    }

    /**
     * One that mostly leaves all but the {@code aimedLinks} alone. The joint word's bias redraws the noise at the destination, so a
     * strategy that takes it has no other there.
     */
    private ProposalDistribution strategy(int jointOption, int aimedLinks) {
        double[][] shares = new double[biases.size()][];
        Arrays.setAll(
                shares,
                bias -> shares(
                        biases.get(bias),
                        aimedLinks == ANY_LINKS || (aimedLinks >> bias % links.size() & 1) != 0 ? 0.3 : 0.9));
        int joint = biases.size() - 1;
        if (jointOption >= 0) {
            shares[joint] = new double[] {1 - jointOption, jointOption};
        }
        for (int link = 0; jointOption == 1 && link < links.size(); link++) {
            int bias = joint - links.size() + link;
            shares[bias] = links.get(link).route.toDestination() ? shares(biases.get(bias), 1) : shares[bias];
        }
        return new ProposalDistribution(shares);
    }

    private static double[] shares(Bias bias, double unbiased) {
        double[] shares = new double[bias.options()];
        double total =
                IntStream.range(1, shares.length).mapToDouble(bias::prior).sum();
        Arrays.setAll(shares, option -> (1 - unbiased) * bias.prior(option) / total);
        shares[0] = unbiased;
        return shares;
    }

    /** The stratum of a frame that has these ratios. */
    int stratum(double[][] ratios) {
        int faded = 0;
        for (int link = 0; link < links.size() && !fadedSets.isEmpty(); link++) {
            faded |= Arrays.stream(ratios[link]).anyMatch(ratio -> ratio > FADED_RATIO) ? 1 << link : 0;
        }
        return fadedSets.contains(faded) ? fadedSets.indexOf(faded) : fadedSets.size();
    }

    /** By how much to lengthen the trial run. Few of the fades of several antennas lose a frame, but small alphabets are quick. */
    int effort() {
        int forAlphabet = EFFORT_TIMES_LABELS >> experiment.signalling().bitsPerSymbol();
        return fadesInDirections() ? Math.max(1, Math.min(MOST_EFFORT, forAlphabet)) : 1;
    }

    /** Leaves the true law, which it follows at first, for all strata alike. */
    void explore() {
        mixture = untuned.blend(truth, TRUE_SHARE);
    }

    /** Gives a share of the biased frames to another mixture. */
    void divert(Mixture other, double share) {
        mixture = mixture.blend(other.blend(truth, TRUE_SHARE), share);
    }

    void follow(Mixture tuned) {
        // The fit is to the fades that lose frames, but the variance comes from milder ones, which seldom do.
        Mixture milder = isSlow() ? tuned.milder(biases) : tuned;
        Mixture wide = isSlow() ? tuned.blend(milder.blend(milder.milder(biases), 0.25), MILDER_SHARE) : tuned;
        mixture = wide.blend(untuned, UNTUNED_SHARE).blend(truth, TRUE_SHARE);
    }

    /** Draws the channel for the batch that has just been encoded, and has the links follow it. */
    public void draw(RandomStream random) {
        links.forEach(link -> link.drawTrue(random));
        biases.forEach(bias -> bias.begin(random));
        for (int frame = 0; frame < frames; frame++) {
            ProposalDistribution strategy = mixture.pick(random);
            for (int bias = 0; bias < biases.size(); bias++) {
                int option = strategy.pick(bias, random);
                if (option > 0) {
                    biases.get(bias).draw(option, frame, random);
                }
            }
        }
    }

    /** The importance weight of a frame of the last batch. */
    double weight(int frame) {
        for (int bias = 0; bias < ratios.length; bias++) {
            double[] own = ratios[bias];
            biases.get(bias).ratios(frame, own);
            own[0] = 1;
            for (int option = 1; option < own.length; option++) {
                own[option] = own[option] < LARGEST_RATIO ? Math.max(own[option], 1 / LARGEST_RATIO) : LARGEST_RATIO;
            }
        }
        return weight(ratios);
    }

    /** The weight that a frame with these ratios would have now. */
    double weight(double[][] frameRatios) {
        return 1 / mixture.ratio(frameRatios);
    }

    /** The ratios behind the last weight. */
    double[][] lastRatios() {
        return Arrays.stream(ratios).map(double[]::clone).toArray(double[][]::new);
    }

    /** Notes that a decoder can lose a frame of this weight. A point must outweigh it too, lest it end before it has met another like it. */
    void noteLost(int decoder, double weight) {
        heaviest[decoder] = Math.max(heaviest[decoder], weight);
    }

    /** Adds importance weights to the counts that {@code counter} has just made of the last batch. */
    public PointCounts weigh(BatchCounter counter, PointCounts counts) {
        return counter.weigh(counts, this::weight, doubts::about, decoder -> heaviest[decoder]);
    }
}
