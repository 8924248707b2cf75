/** Code families, their weight spectra and their decoders. */
@NullMarked
package org.batonsdr.code;

import org.jspecify.annotations.NullMarked;
