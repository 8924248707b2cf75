/** Hard decoders of any linear code, from its syndromes. */
@NullMarked
package org.batonsdr.code.syndrome;

import org.jspecify.annotations.NullMarked;
