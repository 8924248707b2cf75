package org.batonsdr.design;

import static org.batonsdr.BadInputException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.batonsdr.Lazy;
import org.batonsdr.Text;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.Combinations;
import org.batonsdr.code.LinearCode;
import org.batonsdr.code.ReedSolomonCode;
import org.batonsdr.dsp.RandomStream;
import org.batonsdr.scheme.RelayMap;

/**
 * Finds the relays' maps. Effort is counted in machine words handled, about a billion to a core-second, and never in
 * time, so the outcome depends on the request alone.
 *
 * @param addsSourceWord whether the scheme is Plotkin's
 * @param effort scales how long the {@code local} and {@code linear} searches go on, and how large a search is accepted
 * @param listed how many of the best candidates to report
 */
public record SelectionSearch(
        LinearCode source,
        LinearCode relay,
        boolean addsSourceWord,
        long seed,
        double effort,
        int listed,
        SearchRunner runner) {
    private static final double CHEAP = 1.5e9;
    private static final double AFFORDABLE = 1e11;
    private static final double CLIMBING = 8e9;
    private static final int CLIMBS = 16;
    private static final int FINALISTS = 2048;

    /** With several relays, each map is in turn the best given the others, twice round. */
    public SearchResult<List<RelayMap>> find(SelectionMethod method, int relays) {
        List<RelayMap> maps = new ArrayList<>();
        long candidates = 0;
        for (int step = 0; ; step++) {
            int place = step % relays;
            List<RelayMap> others = new ArrayList<>(maps);
            if (step >= relays) {
                others.remove(place);
            }
            SearchResult<RelayMap> found =
                    findOne(method, new Lazy<>(() -> JointCode.of(source, relay, addsSourceWord, others)), place);
            candidates += found.candidates();
            List<SearchResult.Entry<List<RelayMap>>> ranking = found.ranking().stream()
                    .map(entry -> new SearchResult.Entry<>(inserted(others, place, entry.choice()), entry.counts()))
                    .toList();
            maps = ranking.get(0).choice();
            if (relays == 1) {
                return new SearchResult<>(ranking, candidates, found.ties(), found.optimal(), found.remark());
            }
            if (step == 2 * relays - 1 || (step == relays - 1 && method == SelectionMethod.LINEAR)) {
                return new SearchResult<>(
                        ranking,
                        candidates,
                        found.ties(),
                        method == SelectionMethod.ALL,
                        "each relay's map was chosen given the others");
            }
        }
    }

    private static List<RelayMap> inserted(List<RelayMap> others, int place, RelayMap map) {
        List<RelayMap> maps = new ArrayList<>(others);
        maps.add(place, map);
        return maps;
    }

    /** Only a search asks for {@code code}, which a long one is too large to have. */
    private SearchResult<RelayMap> findOne(SelectionMethod method, Lazy<JointCode> code, int place) {
        int k1 = source.k();
        int k2 = relay.k();
        return switch (method) {
            case ALL -> {
                require(k1 == k2, "all needs a relay's code with the source's k=%d, not k=%d; use exhaustive", k1, k2);
                yield SearchResult.only(read(Combinations.all(k1)), true);
            }
            case RANDOM ->
                SearchResult.only(
                        read(new RandomStream(RandomStream.Purpose.SEARCH, seed, 0, place).subset(k1, k2)), k1 == k2);
            case INTERLEAVED ->
                SearchResult.only(
                        read(Arrays.copyOf(
                                new RandomStream(RandomStream.Purpose.SEARCH, seed, 1, place).permutation(k1), k2)),
                        false);
            case EXHAUSTIVE -> bySpectrum(code.get(), Selections.all(k1, k2), true);
            case HALVES ->
                k1 == k2
                        ? findOne(SelectionMethod.ALL, code, place)
                        : bySpectrum(code.get(), Selections.halves(k1, k2), false);
            case UNIT_WEIGHT -> byMinimumWeight(code.get(), Selections.favouring(unitWeightPositions(source), k1, k2));
            case WORST_CASE -> byMinimumWeight(code.get(), Selections.all(k1, k2));
            case LOCAL -> climb(code.get());
            case LINEAR -> new LinearMapSearch(source, code.get(), seed + place, effort, runner).find(listed);
        };
    }

    /** The message positions whose own word has the code's minimum weight: the paper's set tau. */
    public static int[] unitWeightPositions(LinearCode code) {
        return IntStream.range(0, code.k())
                .filter(bit -> Bits.weight(code.generator().row(bit)) == code.distanceBound())
                .toArray();
    }

    /** Ranks by the low weights first, and counts the whole spectrum only of those that this leaves level. */
    private SearchResult<RelayMap> bySpectrum(JointCode code, Selections selections, boolean complete) {
        long count = selections.count();
        double wholeCost = (double) count * code.wholeCost();
        if (wholeCost <= CHEAP || addsSourceWord) {
            requireAffordable(count, wholeCost);
            Candidates all = selections.scoredBy(new SelectionScore.Whole(code));
            return result(runner.rank("ranking selections", all, listed), count, complete, "");
        }
        if (source instanceof ReedSolomonCode && wholeCost > AFFORDABLE * effort) {
            return SearchResult.unranked(
                    read(selections.at(0)),
                    count,
                    "Reed-Solomon codes are MDS, so all selections tie below weight " + code.unseenDecideBelow()
                            + "; higher weights were not compared");
        }
        requireAffordable(count, count * code.lowCost());
        Ranking low = runner.rank(
                "ranking selections", selections.scoredBy(new SelectionScore.Low(code)), Math.max(FINALISTS, listed));
        Scored last = low.best().get(Math.min(listed, low.best().size()) - 1);
        List<Scored> finalists = low.best().stream()
                .filter(scored -> Arrays.compare(scored.score, last.score) <= 0)
                .toList();
        if (finalists.size() * code.wholeCost() > AFFORDABLE * effort) {
            String remark = low.ties() == 1
                    ? ""
                    : "the best tie below weight " + code.unseenDecideBelow() + "; higher weights were not compared";
            return result(low, count, complete && low.ties() == 1, remark);
        }
        Ranking whole = runner.rank(
                "breaking ties", Selections.listed(finalists).scoredBy(new SelectionScore.Whole(code)), listed);
        boolean allTies = low.ties() <= finalists.size();
        return result(
                whole,
                count,
                complete && allTies,
                allTies
                        ? ""
                        : Text.format(
                                "%d tie below weight %d; only the first %d were compared above it",
                                low.ties(), code.unseenDecideBelow(), finalists.size()));
    }

    private SearchResult<RelayMap> byMinimumWeight(JointCode code, Selections selections) {
        BitMatrix messages = LowWeightMessages.ofMinimumWeight(source);
        requireAffordable(selections.count(), 20.0 * selections.count() * messages.rows());
        Candidates candidates =
                selections.scoredBy(new SelectionScore.MinimumWeight(code, messages, messages.times(code.fixed())));
        return result(
                runner.rank("ranking selections", candidates, listed),
                selections.count(),
                source.k() == relay.k(),
                Text.format(
                        "ranked on the source's %d lightest words only; the count at weight 0 is of those that the relay does not see",
                        messages.rows()));
    }

    private SearchResult<RelayMap> climb(JointCode code) {
        double steps = Math.min(2000 * effort, CLIMBING * effort / CLIMBS / code.lowCost());
        require(
                steps >= 4,
                "the words that the relay does not see are too many to count; list the positions, or use random");
        Candidates climbs = new SelectionScore.Climbs(new SelectionScore.Low(code), seed, CLIMBS, (int) steps);
        return result(
                runner.rank("searching locally", climbs, listed),
                CLIMBS * (long) steps,
                source.k() == relay.k(),
                "a local search of limited effort");
    }

    private void requireAffordable(long count, double cost) {
        require(
                cost <= AFFORDABLE * effort,
                "ranking %s selections would take about %.2g core-hours; use local, or raise search_effort",
                count == Long.MAX_VALUE ? "over 9e18" : Text.format("%,d", count),
                cost / 3.6e12);
    }

    private SearchResult<RelayMap> result(Ranking ranking, long candidates, boolean optimal, String remark) {
        return SearchResult.of(ranking, listed, this::read, candidates, optimal, remark);
    }

    private RelayMap read(int[] select) {
        return RelayMap.selecting(source, select);
    }
}
