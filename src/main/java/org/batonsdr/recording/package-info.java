/** Files of I/Q samples. */
@NullMarked
package org.batonsdr.recording;

import org.jspecify.annotations.NullMarked;
