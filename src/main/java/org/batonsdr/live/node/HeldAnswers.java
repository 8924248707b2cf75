package org.batonsdr.live.node;

import java.util.ArrayDeque;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.PlanBook;
import org.batonsdr.live.protocol.SessionContext;
import org.batonsdr.live.protocol.wire.Request;
import org.jspecify.annotations.Nullable;

/**
 * Under {@code forward: on-request}, the answers that a relay holds until the destination has said which frames it wants.
 *
 * <p>The emulator waits for the relay's samples, so there a request is never late, and counts depend on the seed alone. An
 * answer goes out whole only once the destination has come close to its slot without having heard the source's burst. A radio does not
 * wait, so there a request has a third of the relay's delay to come in. Not thread-safe.
 */
final class HeldAnswers {
    interface Outlet {
        /** {@code wanted} is null for all frames. */
        void send(Answer answer, long @Nullable [] wanted, OptionalDouble heldSeconds);
    }

    private record Held(Answer answer, boolean counted, long heardTick, long heardNanos) {}

    private final SessionContext context;
    private final Transport transport;
    private final Timetable timetable;
    private final Outlet outlet;
    private final ArrayDeque<Held> held = new ArrayDeque<>();
    /** Requests that have come before their bursts, or with them. */
    private final NavigableMap<Long, Request> requests = new TreeMap<>();

    private long destinationTick;
    private long latestRequested = -1;
    private boolean sourceUnheard;

    HeldAnswers(NodeContext node, Outlet outlet) {
        context = node.session();
        transport = node.transport();
        timetable = node.timetable();
        this.outlet = outlet;
    }

    void add(Answer answer, long heardTick) {
        boolean counted =
                PlanBook.countedFrames(answer.entry().plan(), answer.number(), timetable.framesPerRound()) > 0;
        held.add(new Held(answer, counted, heardTick, context.clock().nanos()));
    }

    /** The tick from which the outgoing stream must wait. */
    long firstStart() {
        return held.isEmpty()
                ? Long.MAX_VALUE
                : (long) Math.floor(held.getFirst().answer().start());
    }

    /** Sends, in order, the answers that need wait no longer. */
    void release(long inputTick) {
        takeRequests();
        while (!held.isEmpty()) {
            Held first = held.getFirst();
            Request request = requests.get(first.answer().number());
            if (!first.counted()) {
                outlet.send(first.answer(), null, OptionalDouble.empty());
            } else if (request != null) {
                long[] wanted = request.getWantedList().stream()
                        .mapToLong(Long::longValue)
                        .toArray();
                outlet.send(
                        first.answer(),
                        wanted,
                        OptionalDouble.of((context.clock().nanos() - first.heardNanos()) * 1e-9));
            } else if (isHopeless(first, inputTick)) {
                // A destination that has not heard the source wants every frame.
                outlet.send(first.answer(), null, OptionalDouble.empty());
                if (transport.runsFree()
                        && !sourceUnheard
                        && latestRequested < first.answer().number()) {
                    context.sendLoss(first.answer().number());
                }
            } else {
                return;
            }
            requests.headMap(held.removeFirst().answer().number(), true).clear();
        }
    }

    private void takeRequests() {
        for (Request request = context.pollRequest(); request != null; request = context.pollRequest()) {
            destinationTick = Math.max(destinationTick, request.getHeardTick());
            sourceUnheard = request.getSourceUnheard();
            if (request.hasBurst()) {
                latestRequested = request.getBurst();
                requests.put(request.getBurst(), request);
                requests.headMap(latestRequested - 2L * timetable.windowRounds() - timetable.delayRounds())
                        .clear();
            }
        }
    }

    private boolean isHopeless(Held first, long inputTick) {
        long round = timetable.roundSamples();
        return latestRequested > first.answer().number()
                || (transport.runsFree()
                        ? inputTick > first.heardTick() + Math.max(1, timetable.delayRounds() / 3) * round + round / 2
                        : destinationTick >= first.answer().start() - round - 2L * timetable.blockSamples());
    }
}
