package org.batonsdr.design;

/** The ways to find a relay's map. */
public enum SelectionMethod {
    /** Every selection. */
    EXHAUSTIVE,
    /** Hill climbing from random selections, for codes with too many to try. */
    LOCAL,
    /** The partial search of Waweru, Yang, Zhao, Paul and Xu (2023). */
    HALVES,
    /** The partial search of Feng, Yang, Chen and Zhao (2023). */
    UNIT_WEIGHT,
    /** The search of Ejaz, Yang and Xu (2015). */
    WORST_CASE,
    RANDOM,
    /** A seeded selection in a seeded order, which is the interleaver that two long codes need between them. */
    INTERLEAVED,
    /** The whole message, for a relay's code that can carry it. */
    ALL,
    /** Linear combinations of the message in place of a selection. */
    LINEAR
}
