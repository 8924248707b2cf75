/** What the four extension points share: declared parameters, their notation, and the loading of plug-ins. */
@NullMarked
package org.batonsdr.plugin;

import org.jspecify.annotations.NullMarked;
