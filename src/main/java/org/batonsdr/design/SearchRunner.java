package org.batonsdr.design;

/** Where searches run. */
public interface SearchRunner {
    /** Ranks all the candidates and keeps the best {@code keep}. {@code task} names the work for whoever watches. */
    Ranking rank(String task, Candidates candidates, int keep);
}
