/** What a run has measured: its points and their counts. */
@NullMarked
package org.batonsdr.results;

import org.jspecify.annotations.NullMarked;
