package org.sbdc.bench.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Debian's Chromium, headless, with no way to resolve a name. */
public final class Browser implements AutoCloseable {
  /** Names that must stay text. */
  public static final List<String> HOSTILE =
      List.of("<img src=x onerror=alert(1)>", "</script>", "=1+1");

  /** A triangle of robots with those names. Each edge has ξ = 1.5. */
  public static final String HOSTILE_SWARM =
      """
      name: "</title><!--<script>"
      rate_hz: 20
      robots:
        - {id: &a "%s", start: -3}
        - {id: &b "%s", start: 1}
        - {id: &c "%s", start: 8}
      edges: [{between: [*a, *b]}, {between: [*b, *c]}, {between: [*c, *a]}]
      """
          .formatted(HOSTILE.toArray());

  private static final File CHROMIUM = new File("/usr/bin/chromium");
  private static final File DRIVER = new File("/usr/bin/chromedriver");
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  /** Selenium warns of DevTools versions, which these tests do not use. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private final ChromeDriver driver;
  private boolean measuring;

  public Browser(Path downloads) {
    assumeTrue(CHROMIUM.canExecute() && DRIVER.canExecute(), "needs chromium and chromium-driver");
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions().setBinary(CHROMIUM);
    options.addArguments(
        "--headless=new",
        "--no-sandbox",
        "--disable-dev-shm-usage",
        "--no-proxy-server",
        "--window-size=1366,1100",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    options.setExperimentalOption(
        "prefs", Map.of("download.default_directory", downloads.toString()));
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(DRIVER).build(), options);
  }

  public void open(String url) {
    driver.get(url);
  }

  /** Cuts the browser off from every network, loopback too. */
  public void goOffline() {
    driver.executeCdpCommand("Network.enable", Map.of());
    driver.executeCdpCommand(
        "Network.emulateNetworkConditions",
        Map.of("offline", true, "latency", 0, "downloadThroughput", -1, "uploadThroughput", -1));
  }

  public void resize(int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  public WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  public void press(Keys key) {
    new Actions(driver).sendKeys(key).perform();
  }

  /** Drags a slider's thumb from the middle to a share of the way along it. */
  public void drag(String selector, double share) {
    WebElement slider = find(selector);
    int pixels = (int) ((share - 0.5) * slider.getSize().width);
    new Actions(driver).clickAndHold(slider).moveByOffset(pixels, 0).release().perform();
  }

  public void doubleClick(String selector) {
    new Actions(driver).doubleClick(find(selector)).perform();
  }

  public void reload() {
    driver.navigate().refresh();
  }

  /** Waits until an element is there and can be used, and clicks it. */
  public void click(String selector) {
    awaitPresence(selector + ":enabled:not([hidden] *)", true);
    find(selector).click();
  }

  /** Clicks this many pixels right of and below an element's middle. */
  public void clickBeside(String selector, int right, int down) {
    new Actions(driver).moveToElement(find(selector), right, down).click().perform();
  }

  public Object run(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  /** The text of every match, read in one go, since the page redraws. */
  public List<String> texts(String selector) {
    Object found =
        run(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)",
            selector);
    return ((List<?>) found).stream().map(String::valueOf).toList();
  }

  public void awaitText(String selector, String words) {
    await()
        .atMost(PATIENCE)
        .pollInSameThread()
        .untilAsserted(
            () -> assertThat(String.join("\n", texts(selector))).as(selector).contains(words));
  }

  public void awaitPresence(String selector, boolean present) {
    await(selector)
        .atMost(PATIENCE)
        .pollInSameThread()
        .until(() -> texts(selector).isEmpty() != present);
  }

  /** The processor time that the page's main thread has spent on scripts, layout and painting. */
  public double busySeconds() {
    if (!measuring) {
      driver.executeCdpCommand("Performance.enable", Map.of("timeDomain", "threadTicks"));
      measuring = true;
    }
    List<?> metrics =
        (List<?>) driver.executeCdpCommand("Performance.getMetrics", Map.of()).get("metrics");
    return metrics.stream()
        .map(metric -> (Map<?, ?>) metric)
        .filter(metric -> "TaskDuration".equals(metric.get("name")))
        .mapToDouble(metric -> ((Number) metric.get("value")).doubleValue())
        .sum();
  }

  /** Errors and warnings since the last call: failed requests and blocked scripts among them. */
  public List<String> complaints() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
