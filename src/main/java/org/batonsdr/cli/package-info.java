/** The commands: wiring and printing only. */
@NullMarked
package org.batonsdr.cli;

import org.jspecify.annotations.NullMarked;
