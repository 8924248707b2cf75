/** Soft decoding of any short linear code, by ordered statistics. */
@NullMarked
package org.batonsdr.code.osd;

import org.jspecify.annotations.NullMarked;
