/** Reads and writes experiment files. */
@NullMarked
package org.batonsdr.experiment.yaml;

import org.jspecify.annotations.NullMarked;
