/** Hard decoders that use a family's algebra: key equations and majority logic. */
@NullMarked
package org.batonsdr.code.algebraic;

import org.jspecify.annotations.NullMarked;
