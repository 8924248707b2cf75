/** A network as data: its nodes, flows, slots and links. Simulation, the daemons and the limits all read this one description. */
@NullMarked
package org.batonsdr.network;

import org.jspecify.annotations.NullMarked;
