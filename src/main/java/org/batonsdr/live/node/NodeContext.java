package org.batonsdr.live.node;

import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.RealPayload;
import org.batonsdr.live.protocol.SessionContext;
import org.batonsdr.live.traffic.Ports;
import org.batonsdr.network.Role;

/** What all parts of a node share for one session. */
record NodeContext(
        Role role,
        SessionContext session,
        Timetable timetable,
        Transport transport,
        Telemetry telemetry,
        RealPayload payload) {
    /** With the emulator, the node binds on {@code host}. */
    static NodeContext of(Role role, SessionContext session, Timetable timetable, String host, Ports ports) {
        Telemetry telemetry = new Telemetry(timetable, role, session.clock());
        return new NodeContext(
                role,
                session,
                timetable,
                Transport.of(session.prepare(), host),
                telemetry,
                ports.payload(role, session, timetable));
    }
}
