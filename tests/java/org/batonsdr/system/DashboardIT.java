package org.batonsdr.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.batonsdr.testing.Fixtures.await;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.batonsdr.testing.Fixtures;
import org.batonsdr.testing.Needs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

class DashboardIT {
    /** How many pixels of the error-rate chart have a colour other than grey. */
    private static final String COLOURED_PIXELS = """
            const canvas = document.querySelector('#rates canvas');
            const data = canvas ? canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data : [];
            let count = 0;
            for (let i = 0; i < data.length; i += 4) count += data[i + 3] > 200 && Math.abs(data[i] - data[i + 2]) > 80;
            return count;
            """;

    @TempDir
    Path folder;

    private ChromeDriver browser;

    @BeforeEach
    void openBrowser() {
        ChromeOptions options =
                new ChromeOptions().setBinary(Needs.program("chromium").toFile());
        options.addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--window-size=1440,1000",
                "--user-data-dir=" + folder.resolve("profile"));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "WARNING"));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Needs.program("chromedriver").toFile())
                        .build(),
                options);
    }

    @AfterEach
    void closeBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    private String text(String id) {
        return (String) browser.executeScript("return document.getElementById(arguments[0]).innerText", id);
    }

    private void awaitText(String id, String expected) {
        await(expected + " in #" + id, () -> text(id).contains(expected));
    }

    private void click(String id) {
        browser.findElement(By.id(id)).click();
    }

    @Test
    @Tag("slow")
    void thePageShowsARunTakesItsControlsAndShowsALostNode() throws IOException {
        int port = Program.freePort();
        String hostile = "<img src=x onerror=alert(1)>";
        Path upload = Files.write(
                folder.resolve("x.yaml"),
                (Fixtures.GOPPA_15
                                        .replace("snr_db: 2", "snr_db: [0, 2, 14, 16]")
                                        .replace("frame_errors: 2000", "frame_errors: 100")
                                + "link: {sample_rate: 1e6}\nname: '" + hostile + "'")
                        .getBytes(StandardCharsets.UTF_16));
        try (Program controller = Program.baton(folder, "controller", "--listen", port, "--http", "0");
                Program source = Program.baton(folder, "node", "source", "--controller", port);
                Program relay = Program.baton(folder, "node", "relay", "--controller", port);
                Program destination = Program.baton(folder, "node", "destination", "--controller", port);
                Program emulator = Program.baton(folder, "emulator", "--controller", port)) {
            browser.get(controller.awaitError("dashboard: (\\S+)"));
            awaitText("activity", "no run yet");
            browser.findElement(By.id("upload")).sendKeys(upload.toString());
            click("start");
            awaitText("name", hostile);
            awaitText("health", "healthy");
            awaitText("points", "< ");
            assertThat(text("points")).contains("no data").doesNotContain("0.00e");
            assertThat((Long) browser.executeScript(COLOURED_PIXELS)).isGreaterThan(100);
            assertThat(text("links"))
                    .contains("source → destination", "relay → destination", "source → relay", "locked");
            awaitText("legend", "union bound");

            browser.findElement(By.id("select")).sendKeys("0, 1, 2, 3, 4, 5, 6");
            click("set-select");
            awaitText("points", "select=[0,1,2,3,4,5,6]");
            click("pause");
            awaitText("health", "paused");
            click("pause");
            awaitText("health", "healthy");

            relay.process.destroyForcibly();
            awaitText("daemons", "relay lost");
            awaitText("health", "node lost");
            click("stop");
            awaitText("activity", "finished");

            browser.findElement(By.cssSelector("#start-level option[value=simulation]"))
                    .click();
            click("start");
            awaitText("runs", hostile);
            browser.findElement(By.cssSelector("#runs input")).click();
            awaitText("legend", hostile + ", emulation: smart");
            click("theme");
            assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
            assertThat(List.of(source, destination, emulator)).allMatch(daemon -> daemon.process.isAlive());
        }
    }

    @Test
    @Tag("slow")
    void thePageFollowsALiveStudyAndStatesItsGapToTheLimits() throws IOException {
        Path upload = Files.writeString(folder.resolve("x.yaml"), """
                scheme: {kind: repeat, source: "bch(15,7)"}
                decoders: mrc
                channel: {fading: none, snr_db: [-3, 0]}
                stop: {frame_errors: 20}
                vary: {channel.relay_gain_db: [-2, 0]}
                """);
        try (Program controller = Program.baton(
                folder, "controller", "--testbed", "--unpaced", "--listen", Program.freePort(), "--http", "0")) {
            browser.get(controller.awaitError("dashboard: (\\S+)"));
            awaitText("activity", "no run yet");
            browser.findElement(By.id("upload")).sendKeys(upload.toString());
            click("start");
            awaitText("activity", "finished, part 2 of 2");
            click("show-fer");
            awaitText("legend", "dB from normal approximation");
            assertThat(text("legend"))
                    .contains("relay_gain_db -2, mrc", "relay_gain_db 0, mrc", "outage, Gaussian inputs");
            assertThat(text("points").lines()).hasSize(5);
            assertThat((Long) browser.executeScript(COLOURED_PIXELS)).isGreaterThan(100);
            assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
        }
    }
}
