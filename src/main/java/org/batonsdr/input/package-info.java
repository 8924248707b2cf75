/** Reads files as people really save and type them, and says where a mistake is. */
@NullMarked
package org.batonsdr.input;

import org.jspecify.annotations.NullMarked;
