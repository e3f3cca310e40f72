package io.rebarwatch.service.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.cli.servers.Ports;
import io.rebarwatch.testing.Skips;
import io.rebarwatch.testing.Wait;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.openqa.selenium.By;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium from the PATH. Selenium is given both paths, so it downloads nothing. */
public final class Browser implements AutoCloseable {
  private final ChromeDriver driver;
  private final String base;

  public Browser(String base) {
    this.base = base;
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium().orElseThrow())
            .addArguments(
                "--headless",
                "--window-size=1400,1000",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    // Chromium refuses to start as root with its sandbox.
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "WARNING"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(onPath("chromedriver").orElseThrow())
                .usingPort(Ports.reserve())
                .build(),
            options);
  }

  /** Skips the test where the browser is absent; with CI=true, fails it. */
  public static void require() {
    if (chromium().isEmpty() || onPath("chromedriver").isEmpty()) {
      Skips.withoutTool("chromium and chromedriver");
    }
  }

  private static Optional<File> chromium() {
    return onPath("chromium").or(() -> onPath("chromium-browser"));
  }

  private static Optional<File> onPath(String program) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getenv("PATH"))
        .map(folder -> Path.of(folder, program).toFile())
        .filter(File::canExecute)
        .findFirst();
  }

  public void open(String path) {
    driver.get(base + path);
  }

  /** Opens a page in a new tab, runs the steps there, and comes back. */
  public void inAnotherTab(String path, Runnable steps) {
    String first = driver.getWindowHandle();
    driver.switchTo().newWindow(WindowType.TAB);
    open(path);
    steps.run();
    driver.close();
    driver.switchTo().window(first);
  }

  /** Makes the window a phone's, or undoes that. */
  public void asPhone(boolean phone) {
    driver.executeCdpCommand(
        phone ? "Emulation.setDeviceMetricsOverride" : "Emulation.clearDeviceMetricsOverride",
        phone
            ? Map.of("width", 360, "height", 740, "deviceScaleFactor", 2, "mobile", false)
            : Map.of());
  }

  /** Applies the styles for paper, or undoes that. */
  void asPrint(boolean print) {
    driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", print ? "print" : ""));
  }

  /** Drags from the element's middle to the right. */
  void drag(String selector, int pixels) {
    run("arguments[0].scrollIntoView({block: 'center'})", find(selector));
    new Actions(driver).clickAndHold(find(selector)).moveByOffset(pixels, 0).release().perform();
  }

  /** What axe-core finds against WCAG 2.1 AA on the page, with everything unfolded. */
  public List<?> accessibilityFaults() throws IOException {
    if (run("return !window.axe").equals(true)) {
      try (InputStream axe = requireNonNull(Browser.class.getResourceAsStream("/axe.min.js"))) {
        run(new String(axe.readAllBytes(), UTF_8));
      }
    }
    return (List<?>)
        run(
            """
        document.querySelectorAll('details').forEach(details => (details.open = true));
        return axe.run({runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'], resultTypes: ['violations'], preload: false})
          .then(found => found.violations.map(one => one.id + ': ' + one.nodes[0].html))""");
  }

  public Object run(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  WebElement find(String selector) {
    return Wait.value(
            () -> driver.findElements(By.cssSelector(selector)), found -> !found.isEmpty())
        .get(0);
  }

  /** Tries again if a live update has just replaced the element. */
  public void click(String selector) {
    Wait.until(
        () -> {
          try {
            find(selector).click();
            return true;
          } catch (StaleElementReferenceException replaced) {
            return false;
          }
        });
  }

  public void type(String selector, String text) {
    WebElement field = find(selector);
    field.clear();
    field.sendKeys(text);
  }

  /** Sets a menu or a date, whose keys depend on the locale. */
  public void set(String selector, String value) {
    run(
        "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('change', {bubbles: true}))",
        find(selector),
        value);
  }

  /** The text of all that matches, once it holds all of these. */
  public void awaitText(String selector, String... parts) {
    Wait.untilAsserted(() -> assertThat(text(selector)).contains(parts));
  }

  public String text(String selector) {
    return (String)
        run(
            "return [...document.querySelectorAll(arguments[0])].map(one => one.innerText).join('\\n')",
            selector);
  }

  /** Waits until so many charts have a line in colour on them, which axes and grids are not. */
  void awaitCharts(String within, long count) {
    String script =
        """
        return [...document.querySelectorAll(arguments[0] + ' canvas')].filter(canvas => {
          const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
          copy.drawImage(canvas, 0, 0);
          const rgba = copy.getImageData(0, 0, canvas.width, canvas.height).data;
          const isLine = i => rgba[i + 3] > 200 && (rgba[i + 2] - rgba[i] > 80 || rgba[i + 1] - rgba[i + 2] > 60);
          let pixels = 0;
          for (let i = 0; i < rgba.length; i += 4) pixels += isLine(i);
          return pixels > 50;
        }).length""";
    Wait.untilAsserted(() -> assertThat(run(script, within)).isEqualTo(count));
  }

  /** The console's errors and warnings since this was last asked. */
  public List<String> complaints() {
    return driver.manage().logs().get("browser").getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
