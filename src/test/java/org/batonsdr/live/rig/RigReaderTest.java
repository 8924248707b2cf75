package org.batonsdr.live.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.batonsdr.BadInputException;
import org.batonsdr.network.Role;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RigReaderTest {
    @TempDir
    Path folder;

    private Rig rig(String driver, String role, String keys) throws IOException {
        return RigReader.read(Files.writeString(folder.resolve("lab.yaml"), """
                driver: %s
                frequency: 915 MHz
                sample_rate: 2 MS/s
                limits: {min_frequency: 902 MHz, max_frequency: 928 MHz, max_tx_gain_db: 60, max_rx_gain_db: 60}
                defaults: {tx_gain_db: 20, rx_gain_db: 30}
                nodes:
                  %s: {%s}
                """.formatted(driver, role, keys)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            soapy | relay  | device: driver=hackrf                        | a HackRF is half-duplex, and the relay keeps
            soapy | relay  | device: "driver=remote,remote:driver=hackrf" | a HackRF is half-duplex
            soapy | relay  | device: driver=other, duplex: half           | this radio is half-duplex
            soapy | relay  | device: "driver=virtual,duplex=half"         | this radio is half-duplex
            uhd   | source | device: "type=soapy,driver=hackrf"           | set streaming to continuous
            soapy | source | device: driver=rtlsdr                        | an RTL-SDR only receives, and the source must transmit
            soapy | relay  | device: "serial=1, driver=rtlsdr"            | an RTL-SDR only receives, and the relay must transmit
            soapy | relay  | device: driver=plutosdr, lo_offset: 1 MHz    | a Pluto has no digital mixer
            soapy | relay  | device: driver=lime, lo_offset: -14 MHz      | the LO would be on 901.000 MHz, outside the limits
            uhd   | relay  | device: type=b200, lo_offset: 13.5 MHz       | the LO would be on 928.500 MHz, outside the limits
            soapy | relay  | device: serial=1                             | must name its driver
            soapy | relay  | device: driver=lime, virtual: {pmm: 3}       | ppm
            soapy | relay  | device: driver=lime, virtual: {driver: 3}    | driver
            """)
    void whatARadioCannotDoIsRefusedWithItsLine(String driver, String role, String keys, String reason) {
        Role node = role.equals("relay") ? Role.RELAY : Role.SOURCE;
        assertThatThrownBy(() -> rig(driver, role, keys).requireNode(node, new Rig.Channels(1, 1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("lab.yaml:7", reason);
    }

    @Test
    void aHalfDuplexRadioMayDoEitherOneThing() throws IOException {
        Rig rig = rig("soapy", "source", "device: driver=hackrf");
        rig.requireNode(Role.SOURCE, new Rig.Channels(1, 0));
        rig.requireNode(Role.SOURCE, new Rig.Channels(0, 1));
        assertThat(rig.node(Role.SOURCE).kind().duplex()).isEqualTo(Device.Duplex.HALF);
    }

    @Test
    void aRehearsalNamesNoRealDeviceAndIsNeverResumedAsAMeasurement() throws IOException {
        Rig real = rig("uhd", "relay", "device: addr=192.168.10.2, host: lab-2, virtual: {ppm: 7}");
        Rig virtual = VirtualRadios.standInFor(real);
        assertThat(virtual.identity()).isNotEqualTo(real.identity());
        assertThat(virtual.node(Role.RELAY).isLocal()).isTrue();
        assertThat(virtual.node(Role.RELAY).device())
                .startsWith("type=soapy,driver=virtual,")
                .endsWith(",ppm=7")
                .doesNotContain("addr");
    }
}
