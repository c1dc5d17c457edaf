package org.taxabatch.console;

import static org.awaitility.Awaitility.await;

import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.taxabatch.testing.Http;

/** A headless Chromium that is logged in to the console. Whatever looks for an element waits for it. */
final class Browser implements AutoCloseable {
    static final String MISSING = "Chromium and its driver were not found. Put chromium and chromedriver on PATH,"
            + " or name them in CHROMIUM and CHROMEDRIVER.";

    private static final Optional<File> CHROMIUM = program("CHROMIUM", "chromium", "chromium-browser", "google-chrome");
    private static final Optional<File> DRIVER = program("CHROMEDRIVER", "chromedriver");

    private final String url;
    private final ChromeDriverService service;
    private final RemoteWebDriver driver;

    Browser(Http server, Path downloads) throws IOException {
        url = server.url();
        service = new ChromeDriverService.Builder()
                .usingDriverExecutable(DRIVER.orElseThrow(() -> new IllegalStateException(MISSING)))
                .build();
        service.start();
        try {
            // ChromeDriver's own constructor would turn to Selenium Manager, which downloads browsers.
            driver = new RemoteWebDriver(service.getUrl(), options(downloads), false);
        } catch (RuntimeException e) {
            service.stop();
            throw e;
        }
        // The browser remembers the login, as it does after its password prompt.
        driver.get(url.replace("://", "://" + server.credentials() + "@") + "/");
    }

    static boolean isInstalled() {
        return CHROMIUM.isPresent() && DRIVER.isPresent();
    }

    /** Loads the console afresh at {@code route}, such as {@code jobs/3}. */
    void open(String route) {
        leave();
        driver.get(url + "/#/" + route);
        find("main[aria-busy=false]");
    }

    void leave() {
        driver.get("about:blank");
    }

    void reload() {
        driver.navigate().refresh();
        find("main[aria-busy=false]");
    }

    WebElement find(String selector) {
        eventually(() -> driver.findElement(By.cssSelector(selector)));
        return driver.findElement(By.cssSelector(selector));
    }

    /** The text of each visible match, read in one step, since the page may change. */
    List<String> texts(String selector) {
        String script = "return [...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility())"
                + ".map(e => e.innerText.replace(/\\s+/g, ' ').trim())";
        return ((List<?>) run(script, selector)).stream().map(String::valueOf).toList();
    }

    String text(String selector) {
        return String.join("\n", texts(selector));
    }

    /** Clicks the link, button, option or fold whose text is {@code label}. */
    void click(String label) {
        eventually(() -> labelled("self::a or self::button or self::option or self::summary", label)
                .click());
    }

    void pointAt(String tag, String label) {
        eventually(() -> new Actions(driver, Duration.ZERO)
                .moveToElement(labelled("self::" + tag, label))
                .perform());
    }

    void type(String field, CharSequence... keys) {
        WebElement input = find("[name=" + field + "]:enabled:not(select)");
        input.clear();
        input.sendKeys(keys);
    }

    /** Selects words, as a drag of the mouse would. */
    void select(String selector, String words) {
        find(selector);
        run("""
                getSelection().collapse(document.querySelector(arguments[0]), 0);
                if (!find(arguments[1], true)) throw new Error('The words are not on the page.');
                """, selector, words);
    }

    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    void resize(int width) {
        driver.manage().window().setSize(new Dimension(width, 1000));
    }

    Object run(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    /** What the page has complained of since the last call: exceptions, failed requests, breaches of its policy. */
    List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
                .map(LogEntry::getMessage)
                .toList();
    }

    static void eventually(ThrowingRunnable check) {
        await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .atMost(Duration.ofSeconds(60))
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(check);
    }

    @Override
    public void close() {
        try {
            driver.quit();
        } finally {
            service.stop();
        }
    }

    private WebElement labelled(String kinds, String label) {
        return driver.findElement(By.xpath("(//*[" + kinds + "][normalize-space()='" + label + "'])[last()]"));
    }

    private static ChromeOptions options(Path downloads) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(CHROMIUM.orElseThrow(() -> new IllegalStateException(MISSING)))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--window-size=1280,1000")
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        if (new UnixSystem().getUid() == 0) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "WARNING"));
        return options;
    }

    private static Optional<File> program(String setting, String... names) {
        Stream<Path> places = System.getenv(setting) != null
                ? Stream.of(Path.of(System.getenv(setting)))
                : Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                        .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)));
        return places.filter(Files::isExecutable).map(Path::toFile).findFirst();
    }
}
