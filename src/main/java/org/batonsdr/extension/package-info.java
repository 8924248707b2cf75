/** The four extension points together: loading plug-ins, and testing them against their contract. */
@NullMarked
package org.batonsdr.extension;

import org.jspecify.annotations.NullMarked;
