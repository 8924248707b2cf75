/** Codes that are made from other codes, by extending or shortening them. */
@NullMarked
package org.batonsdr.code.block;

import org.jspecify.annotations.NullMarked;
