package org.ictal.host.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** One headless Chromium for all the tests of a run. Both programs come from PATH, so Selenium fetches nothing. */
public final class Browser {
    /** Would run, load or break something if a page ever took it for markup. */
    public static final String HOSTILE = "</script><img src=x onerror=\"document.title='run'\">'&amp;<!--";

    private static final Duration DEADLINE = Duration.ofMinutes(2);
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");
    private static Browser shared;

    private final ChromeDriver driver;

    private Browser(File chromium, File chromedriver) {
        SELENIUM_LOG.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium)
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync")
                .addArguments("--disable-background-networking", "--disable-component-update")
                .addArguments("--disable-dev-shm-usage", "--hide-scrollbars")
                .addArguments("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "WARNING"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver)
                        .withTimeout(DEADLINE)
                        .build(),
                options);
        Runtime.getRuntime().addShutdownHook(new Thread(driver::quit));
    }

    public static Browser open(Path page) {
        return open(page.toUri().toString());
    }

    /** Skips the test if Chromium is not installed. */
    public static synchronized Browser open(String address) {
        if (shared == null) {
            Optional<File> chromium = onPath("chromium");
            Optional<File> chromedriver = onPath("chromedriver");
            assumeTrue(chromium.isPresent() && chromedriver.isPresent(), "needs chromium and chromedriver on PATH");
            shared = new Browser(chromium.get(), chromedriver.get());
        }
        shared.driver.get("about:blank");
        shared.complaints();
        shared.resize(1200);
        shared.driver.get(address);
        return shared;
    }

    private static Optional<File> onPath(String program) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst();
    }

    public ChromeDriver driver() {
        return driver;
    }

    public void resize(int width) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    }

    /** The text of each element that matches, with its spaces tidied. */
    public List<String> texts(String selector) {
        Object texts = driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(each => each.innerText ?? each.textContent)",
                selector);
        return ((List<?>) texts)
                .stream()
                        .map(text -> text.toString().replaceAll("\\s+", " ").strip())
                        .toList();
    }

    public String text(String selector) {
        return String.join(" | ", texts(selector));
    }

    public void click(String selector) {
        driver.findElement(By.cssSelector(selector)).click();
    }

    public double number(String expression) {
        return ((Number) driver.executeScript("return " + expression)).doubleValue();
    }

    public void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + DEADLINE.toNanos();
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime() - deadline).as("waiting for " + what).isNegative();
            LockSupport.parkNanos(POLL.toNanos());
        }
    }

    /** Script errors, and whatever the page tried to load or run and was refused, since the last call. */
    public List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    /** No errors, no markup from users' text, nothing from elsewhere, and no sideways scrolling on a phone. */
    public void assertSound() {
        assertThat(texts("img")).isEmpty();
        assertThat(driver.getTitle()).endsWith("Ictal");
        assertThat(number("performance.getEntriesByType('resource')"
                        + ".filter(each => !each.name.startsWith(location.origin + '/')).length"))
                .isZero();
        resize(360);
        await("the page to fit a phone", () -> number("document.documentElement.scrollWidth") <= 360);
        resize(1200);
        assertThat(complaints()).isEmpty();
    }

    public void screenshot(Path file) throws IOException {
        Files.write(file, driver.getScreenshotAs(OutputType.BYTES));
    }
}
