/** Finite fields, polynomials, bit matrices and batches of bits. */
@NullMarked
package org.batonsdr.algebra;

import org.jspecify.annotations.NullMarked;
