/** Polar codes: their design, and successive cancellation, plain, with a list and with soft output. */
@NullMarked
package org.batonsdr.code.polar;

import org.jspecify.annotations.NullMarked;
