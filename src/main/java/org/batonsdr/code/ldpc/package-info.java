/** Low-density parity-check codes: their construction, sparse encoding and belief propagation. */
@NullMarked
package org.batonsdr.code.ldpc;

import org.jspecify.annotations.NullMarked;
