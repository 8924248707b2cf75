/** The experiment file: its validated records, its reader and writer, and what follows from it. */
@NullMarked
package org.batonsdr.experiment;

import org.jspecify.annotations.NullMarked;
