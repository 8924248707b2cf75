/** Convolutional and turbo codes, and their decoders, which run frames side by side in 16-bit vector lanes. */
@NullMarked
package org.batonsdr.code.trellis;

import org.jspecify.annotations.NullMarked;
