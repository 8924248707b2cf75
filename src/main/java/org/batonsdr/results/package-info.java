/** Counts, their confidence intervals, the store that keeps them, and the reports made from them. */
@NullMarked
package org.batonsdr.results;

import org.jspecify.annotations.NullMarked;
