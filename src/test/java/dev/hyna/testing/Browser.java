package dev.hyna.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.File;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/**
 * Headless Chromium, found on the PATH or through the properties {@code hyna.chromium} and {@code
 * hyna.chromedriver}. Both paths are handed to Selenium, so it never looks for a download.
 */
public final class Browser implements BeforeEachCallback, AfterEachCallback, AfterAllCallback {
  private static final Duration PATIENCE = Duration.ofSeconds(40);

  private static final String MATCHES =
      "return [...document.querySelectorAll(arguments[0])].filter(e => (e.closest('select') ?? e).checkVisibility())";

  /** Held, since a logger forgets its level once it is collected. */
  private final Logger seleniumLog = Logger.getLogger("org.openqa.selenium");

  private ChromeDriver driver;

  /** Without a browser, skips the test, or fails it under {@code -Dhyna.browser=required}. */
  @Override
  public void beforeEach(ExtensionContext context) {
    if (driver != null) {
      return;
    }
    File chromium = locate("hyna.chromium", "chromium", "chromium-browser", "google-chrome");
    File chromedriver = locate("hyna.chromedriver", "chromedriver");
    seleniumLog.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions().setBinary(chromium);
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-dev-shm-usage",
        "--window-size=1366,900",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(chromedriver).build(), options);
  }

  private static File locate(String property, String... names) {
    Stream<File> candidates =
        System.getProperty(property) != null
            ? Stream.of(new File(System.getProperty(property)))
            : Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .flatMap(folder -> Arrays.stream(names).map(name -> new File(folder, name)));
    Optional<File> found = candidates.filter(File::canExecute).findFirst();
    if (found.isEmpty()) {
      String missing =
          names[0] + " was not found; put it on the PATH or name it with -D" + property;
      assertNotEquals("required", System.getProperty("hyna.browser"), missing);
      System.err.println("Skipping browser tests: " + missing);
      Assumptions.abort(missing);
    }
    return found.orElseThrow();
  }

  public ChromeDriver driver() {
    return driver;
  }

  /** Waits for an element that can be seen. */
  public WebElement find(String selector) {
    return find(selector, "");
  }

  /** Waits for a match that can be seen and whose text contains the given one. */
  public WebElement find(String selector, String text) {
    String search = MATCHES + ".find(e => e.textContent.includes(arguments[1]))";
    await(selector + " " + text, () -> script(search, selector, text) != null);
    return (WebElement) script(search, selector, text);
  }

  public void click(String selector) {
    find(selector).click();
  }

  public void click(String selector, String text) {
    find(selector, text).click();
  }

  /** The numbers of the source lines at which runs stand. */
  public List<String> currentLines() {
    return texts(".CodeMirror-code > div:has(.current-line) .CodeMirror-linenumber");
  }

  /** The texts of all matches that can be seen now. */
  public List<String> texts(String selector) {
    List<?> texts = (List<?>) script(MATCHES + ".map(e => e.textContent)", selector);
    return texts.stream().map(String::valueOf).toList();
  }

  public String text(String selector) {
    find(selector);
    return texts(selector).get(0);
  }

  /** Waits until the matches have just these texts. */
  public void expect(String selector, String... texts) {
    await(selector + " to be " + List.of(texts), () -> texts(selector).equals(List.of(texts)));
  }

  public void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  public Object script(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  /** Exceptions, refused loads and breaches of the security policy since the last call. */
  private List<String> errors() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().equals(Level.SEVERE))
        .map(LogEntry::getMessage)
        .toList();
  }

  public void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        fail(
            "waited in vain for "
                + what
                + "\n"
                + errors()
                + "\n"
                + script("return document.body.innerText"));
      }
      LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
    }
  }

  @Override
  public void afterEach(ExtensionContext context) {
    if (driver != null) {
      assertEquals(List.of(), errors());
    }
  }

  @Override
  public void afterAll(ExtensionContext context) {
    if (driver != null) {
      driver.quit();
      driver = null;
    }
  }
}
