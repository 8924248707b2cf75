package org.batonsdr.papers;

import java.util.List;

/**
 * A figure as the texts of its three files.
 *
 * @param stem their name, without its ending
 * @param experiment a study that gives the counts of {@code csv}, with one case for each curve
 */
public record DrawnFigure(
        int number,
        String stem,
        String title,
        List<String> assumptions,
        List<String> warnings,
        String svg,
        String csv,
        String experiment) {}
