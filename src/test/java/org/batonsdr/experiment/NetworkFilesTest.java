package org.batonsdr.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.batonsdr.BadInputException;
import org.batonsdr.network.Link;
import org.batonsdr.network.Role;
import org.batonsdr.results.RunResult;
import org.batonsdr.testing.Fixtures;
import org.batonsdr.testing.Networks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkFilesTest {
    private static final String FILE = """
            scheme:
              kind: network
              code: bch(15,11)
              flows:
                ab: [a, b]
                ba: [B, A]
              slots:
                - {from: a, send: ab}
                - {from: b, send: ba, modulation: qpsk}
                - {from: relay-1, send: AB ⊕ ba}
                - {from: relay_1, send: ab + ba, code: 'bch(15,7)', select: [0, 2, 5, 6, 8, 9, 10]}
              forward: crc
            channel:
              rician_k_db: 3
              links:
                a-relay-1: {gain_db: -2, fading: slow, distribution: rayleigh}
                relay_1-b: ideal
            """;

    private static ResolvedExperiment read(String text, String... overrides) {
        return new Resolver(Fixtures.SEARCHES)
                .resolve(new ExperimentReader(Fixtures.SEARCHES).parse(text, "x.yaml", List.of(overrides)));
    }

    @Test
    void aNetworkIsWrittenAsItWasRead() {
        ResolvedExperiment first = read(FILE);
        ResolvedExperiment second = ResolvedExperiment.fromYaml(first.toYaml());
        assertThat(second.toYaml()).isEqualTo(first.toYaml());
        assertThat(second.network().slots()).isEqualTo(first.network().slots());
        assertThat(second.channel().links()).isEqualTo(first.channel().links());
        assertThat(second.channel()
                        .fading(new Link(new Role("relay_1"), new Role("a")))
                        .isRayleigh())
                .isTrue();
        assertThat(RunResult.pending(second, RunResult.Level.SIMULATION, "").flows())
                .containsExactly("ab", "ba");
    }

    @Test
    void positionsLinkEveryPairAndAListedLinkTakesItsPlace() {
        OperatingPoint point = read(
                        FILE,
                        "channel={geometry: {positions: {a: 0, relay_1: [0.3, 0.4], b: 1}, path_loss_exponent: 4}, links: {b-a: -inf}}")
                .at(10);
        assertThat(point.db(new Role("relay_1"), new Role("a"))).isCloseTo(10 + 40 * Math.log10(2), within(1e-9));
        assertThat(point.db(new Role("a"), new Role("b"))).isEqualTo(Double.NEGATIVE_INFINITY);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '{from: b, send: ba, modulation: qpsk}' | '{from: b, send: ab}'   | x.yaml:9: scheme.slots: b can never have ab
            'relay_1-b: ideal'        | 'a-b: 0'                              | x.yaml:10: scheme.slots: relay_1 can never have ab + ba
            'send: AB ⊕ ba'           | 'send: ab'                            | x.yaml:6: scheme.flows.ba: this flow has no path
            'send: AB ⊕ ba'           | 'send: ab + bb'                       | x.yaml:10: scheme.slots.send: there is no flow 'bb'
            'send: AB ⊕ ba'           | 'send: ab + ab'                       | ab is added twice
            'send: AB ⊕ ba'           | 'send: ab + ba, amplify: true'        | it has nothing to amplify
            'from: relay-1'           | 'from: [a, b]'                        | a slot has one sender
            'from: relay-1'           | 'from: "r; rm"'                       | cannot name a node
            'from: relay-1'           | 'from: emulator'                      | the emulator has that name
            'relay_1-b: ideal'        | 'r-b: 0'                              | x.yaml:17: channel.links.r_b: this is no pair of nodes
            'relay_1-b: ideal'        | 'relay_1-a: 0'                        | is the same link
            'ba: [B, A]'              | 'ba: [b, b]'                          | starts and ends at b
            ', select: [0, 2, 5, 6, 8, 9, 10]' | ''                           | takes 7 message bits, and a flow has 11
            'forward: crc'            | 'forward: on-request'                 | serves only a star's kinds
            'channel:'                | 'sampling: rare\\nchannel:'           | cannot serve kind: network
            'channel:'                | 'decoders: [direct]\\nchannel:'       | b does not hear a send the flow ab
            'channel:'                | 'antennas: {transmit: 2}\\nchannel:'  | kind network sends from one antenna
            """)
    void aNetworkThatCannotWorkIsRefusedWithItsLine(String old, String replacement, String message) {
        assertThat(FILE).contains(old);
        assertThatThrownBy(() -> read(FILE.replace(old, replacement.replace("\\n", "\n"))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aThirteenthNodeIsRefused() {
        assertThatThrownBy(() -> Networks.of("uncoded(8)", Networks.chain(12, ""), Networks.chainLinks(new double[12])))
                .hasMessageContaining("13 nodes, and the limit is 12");
    }
}
