/** Spectra of joint codes, the searches that choose a scheme's free parts, and union bounds. */
@NullMarked
package org.batonsdr.design;

import org.jspecify.annotations.NullMarked;
