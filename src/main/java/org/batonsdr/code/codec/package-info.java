/** What stands between a user's plain arrays and the decoders of batches. */
@NullMarked
package org.batonsdr.code.codec;

import org.jspecify.annotations.NullMarked;
