package dev.hyna.report.html;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.analysis.Report;
import dev.hyna.cli.Invocation;
import dev.hyna.testing.Browser;
import dev.hyna.work.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chromium.ChromiumNetworkConditions;

/** Opens reports from disk, with the network off. */
final class ReportBrowserTest {
  @RegisterExtension static final Browser browser = new Browser();

  @TempDir Path folder;

  private void open(Report... reports) throws IOException {
    Path file =
        Files.writeString(folder.resolve("report.html"), HtmlReport.render(List.of(reports)));
    ChromiumNetworkConditions offline = new ChromiumNetworkConditions();
    offline.setOffline(true);
    browser.driver().setNetworkConditions(offline);
    browser.driver().get(file.toUri().toString());
    assertEquals(0L, browser.script("return performance.getEntriesByType('resource').length"));
  }

  @Test
  void theRaceStepsToItsLeakByKeyboard() throws IOException {
    open(Reports.checkCase("core/race.hyn"));
    browser.expect(".verdict", "violated");
    browser.click(".findings button", "debugY");
    assertEquals(
        List.of("1 source", "2 sink"), browser.texts(".editor .note.source, .editor .note.sink"));
    assertFalse(browser.texts(".values .now mark").isEmpty(), "it opens at the leak");
    browser.click(".first");
    browser.expect(".node.lit text", "normal", "od(y)", "od(z)");
    assertEquals(List.of(), browser.currentLines());

    browser.click(".CodeMirror");
    browser.press(Keys.ARROW_RIGHT);
    assertEquals(List.of("24"), browser.currentLines());
    browser.press("s");
    assertEquals(List.of("18"), browser.currentLines());
    browser.press("d");
    browser.expect(".node.lit.failing text", "debugY", "od(z)");
    assertFalse(browser.texts(".values .now mark").isEmpty());
    assertEquals(Set.of("0", "1"), Set.copyOf(browser.texts(".values mark")));

    String leak = browser.text(".counter");
    browser.press(Keys.ARROW_LEFT);
    assertNotEquals(leak, browser.text(".counter"));
    browser.press(Keys.HOME);
    browser.expect(".node.lit text", "normal", "od(y)", "od(z)");
  }

  @Test
  void holdsShowsThePolicyAndWhatWasExplored() throws IOException {
    open(Reports.checkCase("core/race-fixed.hyn"));
    browser.expect(".verdict", "holds");
    assertEquals(3, browser.texts(".automaton .node").size());
    assertTrue(
        browser.text(".details").matches(".*\\d worlds and \\d+ slices.*"),
        browser.text(".details"));
  }

  @Test
  void aWarningShowsItsRun() throws IOException {
    open(
        Reports.check(
            "assert.hyn", "secret h : u8; var t : u8; output(1); t := h + 1; assert(t != 8);"));
    browser.expect(".warning-run summary", "Run: 3 steps, from h = 7");
    browser.expect(".warning-run code", "output(1)", "t := h + 1", "assert(t != 8)");
  }

  @Test
  void aComparisonDrawsItsChannel() throws IOException {
    Invocation compare =
        Invocation.withInput(
            "secret h : bool; output(h ? \"<img>\" : \"b\");", "compare", "--format=html", "-");
    browser
        .driver()
        .get(Files.writeString(folder.resolve("compare.html"), compare.out()).toUri().toString());
    browser.expect(".likelihood", "100%", "0", "0", "100%");
    assertEquals(10, browser.texts(".definitions tr").size());
    browser.find(".channel th button", "<img>");
  }

  @Test
  void usersTextStaysText() throws IOException {
    String markup = "</script><!--<img src=x onerror=alert(1)></title></pre>%s";
    open(
        Reports.check(
            markup + ".hyn", "secret h : bool; output(h /* " + markup + " */ || false);"));
    assertTrue(browser.text(".CodeMirror-code").contains(markup));
    assertTrue(browser.driver().getTitle().contains(markup));
    assertEquals(0L, browser.script("return document.images.length"));
  }

  @Test
  void everyKindOfResultCanBeShownAndStepped() throws IOException {
    List<Report> reports =
        new ArrayList<>(
            Stream.of(
                    "errors/two-at-once.hyn",
                    "core/crash.hyn",
                    "core/deadlock.hyn",
                    "core/secret-picks-action.hyn",
                    "core/endless-leak.hyn",
                    "logic/no-longest-run.hyn",
                    "logic/every-run-finishes.hyn",
                    "logic/copy-is-dependent.hyn")
                .map(Reports::checkCase)
                .toList());
    reports.add(
        Reports.check(
            "three.hyn",
            "secret h : 0..2; policy { node n : forall p, q, r. h(p) == h(q) || h(q) == h(r) || h(p) == h(r); }"));
    reports.add(Reports.check("long.hyn", Reports.LONG_RUNS));
    reports.add(
        Reports.check(
            "wide.hyn", "secret h : bool; output(h ? 9007199254740993 : 9007199254740992);"));
    Budget budget = Budget.unlimited();
    reports.add(Report.stoppedBy("unknown.hyn", budget.outOfMemory(), budget));
    open(reports.toArray(Report[]::new));
    for (Report report : reports) {
      browser.click(".files button", report.file());
      browser.expect(".verdict", report.verdict().word());
      assertEquals(report.diagnostics().size(), browser.texts(".diagnostics li").size());
      assertEquals(
          report.findings().isEmpty() ? 0 : report.findings().get(0).runs().size(),
          browser.texts(".timeline tbody").size());
      browser.press(Keys.END);
    }
    browser.click(".files button", "wide.hyn");
    assertEquals(
        Set.of("9007199254740992", "9007199254740993"), Set.copyOf(browser.texts(".values mark")));
  }
}
