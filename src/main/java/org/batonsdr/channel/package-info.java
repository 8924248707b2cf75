/** Fading and noise. */
@NullMarked
package org.batonsdr.channel;

import org.jspecify.annotations.NullMarked;
