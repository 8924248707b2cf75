/** What no code can beat: outage probabilities, and the normal approximation at a finite length. */
@NullMarked
package org.batonsdr.limits;

import org.jspecify.annotations.NullMarked;
