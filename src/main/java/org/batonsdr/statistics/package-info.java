/** Error rates and their confidence intervals. */
@NullMarked
package org.batonsdr.statistics;

import org.jspecify.annotations.NullMarked;
