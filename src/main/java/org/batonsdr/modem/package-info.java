/** Constellations, spatial modulation, and the detector that turns received symbols into log-likelihood ratios. */
@NullMarked
package org.batonsdr.modem;

import org.jspecify.annotations.NullMarked;
