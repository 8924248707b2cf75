/** Importance sampling: fades and noise drawn so that errors are common, and the weights that undo it. */
@NullMarked
package org.batonsdr.simulation.rare;

import org.jspecify.annotations.NullMarked;
