/** Filters, transforms, sample buffers and seeded random numbers. */
@NullMarked
package org.batonsdr.dsp;

import org.jspecify.annotations.NullMarked;
