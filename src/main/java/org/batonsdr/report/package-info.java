/** Tables, CSV, JSON and figures made from runs. */
@NullMarked
package org.batonsdr.report;

import org.jspecify.annotations.NullMarked;
