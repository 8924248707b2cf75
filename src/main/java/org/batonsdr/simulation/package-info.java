/** Monte Carlo simulation: symbols over a known channel, through the same coding classes that the daemons use. */
@NullMarked
package org.batonsdr.simulation;

import org.jspecify.annotations.NullMarked;
