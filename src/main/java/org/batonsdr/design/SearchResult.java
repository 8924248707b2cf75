package org.batonsdr.design;

import java.util.List;
import java.util.function.Function;

/**
 * What a search found.
 *
 * @param ranking the best candidates, the winner first
 * @param candidates how many it chose from
 * @param ties how many of them the search's criterion cannot tell from the winner, the winner included
 * @param optimal whether it is proven that no candidate of the winner's kind has a better spectrum
 * @param remark what else the user should know; may be empty
 */
public record SearchResult<T>(List<Entry<T>> ranking, long candidates, long ties, boolean optimal, String remark) {
    /** A candidate, with the count of words at each weight from 0, as far as the search compared them. */
    public record Entry<T>(T choice, List<Long> counts) {}

    static <T> SearchResult<T> of(
            Ranking ranking, int listed, Function<int[], T> read, long candidates, boolean optimal, String remark) {
        List<Entry<T>> entries = ranking.best().stream()
                .limit(listed)
                .map(scored -> new Entry<>(read.apply(scored.choice), scored.counts()))
                .toList();
        return new SearchResult<>(entries, candidates, ranking.ties(), optimal, remark);
    }

    /** A choice that was given, or drawn, and not searched for. */
    public static <T> SearchResult<T> only(T choice, boolean optimal) {
        return new SearchResult<>(List.of(new Entry<>(choice, List.of())), 1, 1, optimal, "");
    }

    /** One of some candidates that theory says are level, taken without a search. */
    static <T> SearchResult<T> unranked(T choice, long candidates, String remark) {
        return new SearchResult<>(only(choice, false).ranking, candidates, candidates, false, remark);
    }

    public T winner() {
        return ranking.get(0).choice();
    }
}
