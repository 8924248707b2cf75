/** What every other package may use: the error for bad input, number formatting and the version. */
@NullMarked
package org.batonsdr;

import org.jspecify.annotations.NullMarked;
