package org.batonsdr.results.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.batonsdr.Text;
import org.batonsdr.results.TrafficCounts;

/** One flow's datagrams in a whole run, in words and as JSON. */
record TrafficSummary(TrafficCounts total) {
    String line() {
        return Text.format(
                        "datagrams of %s: %d offered, %d dropped by the queue, %d lost on the air, %d delivered at %.1f kbit/s",
                        total.flow(),
                        total.offered(),
                        total.dropped(),
                        total.lost(),
                        total.delivered(),
                        total.goodput() / 1e3)
                + (total.refused() > 0 ? ", of which " + total.refused() + " or more were refused" : "")
                + (Double.isNaN(total.medianDelay())
                        ? ""
                        : Text.format(
                                "; delay: median %.0f ms, 99%% %.0f ms",
                                1e3 * total.medianDelay(), 1e3 * total.tailDelay()));
    }

    void addTo(ObjectNode root) {
        ObjectNode json = root.withArrayProperty("traffic")
                .addObject()
                .put("flow", total.flow())
                .put("offered", total.offered())
                .put("dropped", total.dropped())
                .put("sent", total.sent())
                .put("lost", total.lost())
                .put("delivered", total.delivered())
                .put("refused", total.refused())
                .put("queued_bytes", total.queuedBytes());
        for (Map.Entry<String, Double> rate : List.of(
                Map.entry("goodput_bps", total.goodput()),
                Map.entry("loss", total.loss()),
                Map.entry("delay_median_seconds", total.medianDelay()),
                Map.entry("delay_p99_seconds", total.tailDelay()))) {
            json.put(rate.getKey(), rate.getValue().isNaN() ? null : rate.getValue());
        }
    }
}
