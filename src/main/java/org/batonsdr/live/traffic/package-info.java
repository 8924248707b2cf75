/** Users' datagrams, from a UDP port into a flow's frames and out again. */
@NullMarked
package org.batonsdr.live.traffic;

import org.jspecify.annotations.NullMarked;
