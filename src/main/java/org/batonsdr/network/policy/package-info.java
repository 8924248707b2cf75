/** Policies: what picks each round's mode, from what a real system could know. */
@NullMarked
package org.batonsdr.network.policy;

import org.jspecify.annotations.NullMarked;
