package dev.hyna.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.testing.Browser;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
final class PlaygroundBrowserTest {
  private static final String EDITOR = "document.querySelector('.CodeMirror').CodeMirror";

  @RegisterExtension static final Browser browser = new Browser();

  private final Playground playground = new Playground("127.0.0.1", 0, Client.PATIENT);

  PlaygroundBrowserTest() throws IOException {}

  @BeforeEach
  void startAfresh() {
    if (browser.driver().getCurrentUrl().startsWith(playground.url())) {
      browser.script("localStorage.clear()");
    }
    browser.driver().get(playground.url());
    browser.find(".CodeMirror");
  }

  @AfterAll
  void stop() {
    playground.close();
  }

  private void reload() {
    browser.driver().navigate().refresh();
    browser.find(".CodeMirror");
  }

  private void open(String entry) {
    browser.click("button.open");
    browser.click(".menu button", entry);
  }

  private String text() {
    return (String) browser.script("return " + EDITOR + ".getValue()");
  }

  private void setText(String text) {
    browser.script(EDITOR + ".setValue(arguments[0])", text);
  }

  private void check(String verdict) {
    browser.click("button.check");
    browser.expect(".verdict", verdict);
  }

  @Test
  void theRaceIsLoadedCheckedSteppedToItsLeakAndRepaired() throws IOException {
    open("race.hyn");
    check("violated");
    browser.click(".findings button", "debugY");
    assertEquals(
        true,
        browser.script(
            "const right = (e) => document.querySelector(e).getBoundingClientRect().right;"
                + " return right('.values .now mark') < right('.timeline')"),
        "it opens at the leak");
    browser.click(".to-sink");
    int sink = Integer.parseInt(browser.currentLines().get(0));
    assertTrue(text().lines().toList().get(sink - 1).contains("v := x"));
    browser.click(".to-leak");
    browser.expect(".node.lit.failing text", "debugY", "od(z)");
    assertEquals(Set.of("0", "1"), Set.copyOf(browser.texts(".values .now mark")));

    setText(BundledFiles.read().forStudents().get("samples/race-fixed.hyn"));
    browser.find(".stale");
    browser.expect(".editor .note");
    check("holds");
  }

  @Test
  void itOpensOnASmallLeakThatIsExplainedWithoutScrolling() {
    browser.expect(".verdict", "violated");
    assertEquals(6, text().lines().count());
    assertEquals(2, browser.texts(".sighting .run-badge").size());
    browser.expect(".values .now mark", "true");
    assertEquals(
        true,
        browser.script(
            "return document.querySelector('.legend').getBoundingClientRect().bottom < innerHeight"));
    browser.expect(".words");
    browser.click(".show-all");
    browser.find(".words");
  }

  @Test
  void aLessonStaysInViewAndSaysWhenItsExerciseIsSolved() throws IOException {
    open("1. ");
    String broken = text();
    setText(broken + "output(99);");
    check("violated");
    browser.find(".exercise.unsolved", "does the job");
    setText(Files.readString(Path.of("docs/course/01-flows/solution.hyn")));
    check("holds");
    browser.find(".exercise.solved");
    browser.find(".lesson h1", "1. ");
    reload();
    browser.find(".lesson h1", "1. ");
    browser.click("button.open");
    browser.find(".menu button", "✓");
  }

  @Test
  void aRepairIsAppliedAndChecked() {
    setText("secret h : bool; public l : 0..2;\n{ if (h) { skip; } l := 1; } || { l := 2; }\n");
    browser.click("button.repair");
    browser.find(".diff .added");
    browser.click(".offer .apply");
    browser.expect(".verdict", "holds");
  }

  @Test
  void definitionsAreComparedAndTheLeakIsDrawn() {
    setText("secret h : bool; output(h && flip(1, 2));");
    browser.click("button.compare");
    browser.find(".definitions tr", "probabilistic");
    browser.click("button.measure");
    browser.expect(".likelihood", "100%", "0", "50%", "50%");
    browser.expect(".gauge.after", "0", "100%");
    browser.click(".channel th button", "false");
    browser.expect(".gauge.before", "50%", "50%");
    browser.expect(".gauge.after", "67%", "33%");
  }

  @Test
  void errorsShowAsYouTypeAndGoOnceMended() {
    setText("public l : bool;\n");
    browser.script(EDITOR + ".focus(); " + EDITOR + ".setCursor(1, 0)");
    browser.press("l := ture;");
    browser.expect(".marked.error", "ture");
    assertTrue(browser.text(".problems").contains("line 2"));
    browser.press(Keys.BACK_SPACE.toString().repeat(4), "rue;");
    browser.expect(".problems");
    browser.expect(".marked.error");
  }

  @Test
  void aRunawayShowsProgressAndIsCancelled() {
    setText(RunawayTest.RUNAWAY);
    browser.click("button.check");
    browser.await("progress", () -> browser.text(".progress").contains(" s"));
    browser.click("button.cancel");
    browser.expect(".no-result", "Cancelled.");
    setText("secret h : bool; output(h);");
    check("violated");
  }

  @Test
  void theStudentSchedulesThreadsAndInputs() {
    setText(
        """
        secret h : 0..3; public l : 0..3; public go : bool;
        { l := h; } || { read(go); }
        policy { node shut : od(l) { on go(true) -> open; } node open : true; }
        """);
    browser.click("button.run");
    browser.click(".beginning option", "2");
    browser.expect(".variables td", "", "2", "0", "false");
    browser.click(".offers button", "Run");
    browser.expect(".offers button", "Run", "Read false", "Read true");
    browser.click(".offers button", "Read true");
    browser.expect(".node.lit text", "open", "true");
    browser.click(".offers button", "Run");
    browser.expect(".variables td", "", "2", "2", "true");
    browser.click(".undo");
    browser.expect(".variables td", "", "2", "0", "true");
    browser.click(".restart");
    browser.expect(".node.lit text", "shut", "od(l)");
  }

  @Test
  void aStructureIsDrawnAndChecked() {
    open("Kripke structure");
    check("violated");
    browser.click("button.draw");
    browser.click(".canvas .node", "w2");
    browser.click(".add-world");
    browser
        .driver()
        .findElements(By.cssSelector("input.value"))
        .get(1)
        .sendKeys(Keys.END, Keys.BACK_SPACE, "1");
    new Actions(browser.driver())
        .dragAndDrop(browser.find(".canvas .node", "w2"), browser.find(".canvas .node", "w3"))
        .perform();
    assertTrue(
        text().contains("\"w3\": {\"values\": {\"h\": 1, \"l\": 1}}")
            && text().contains("{\"from\": \"w2\", \"to\": \"w3\"}"),
        text());
    check("holds");
  }

  @Test
  void workSurvivesAReloadAndOpeningSomethingElse() {
    open("race.hyn");
    setText("// mine");
    reload();
    assertEquals("// mine", text());
    browser.click("button.open");
    browser.click(".menu [aria-label='The repair of samples/race.hyn']");
    assertNotEquals("// mine", text());
    open("race.hyn");
    assertEquals("// mine", text());
  }

  @Test
  void aFileFromTheDiskOpensHoweverItWasSaved(@TempDir Path folder) throws IOException {
    for (String charset :
        List.of("UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252")) {
      String program = "secret größe : bool; // " + charset;
      Path file =
          Files.writeString(folder.resolve(charset + ".hyn"), program, Charset.forName(charset));
      browser.driver().findElement(By.cssSelector("input[type=file]")).sendKeys(file.toString());
      browser.await(program, () -> text().equals(program));
    }
  }

  @Test
  void workFitsInALinkAndStaysText() {
    String program = "secret ключ : bool; output(ключ /* <img src=x> */ || false);";
    setText(program);
    browser.click("button.share");
    String link = browser.find(".share input").getDomProperty("value");
    browser.script("localStorage.clear()");
    browser.driver().get("about:blank");
    browser.driver().get(link);
    browser.find(".CodeMirror");
    browser.await("the linked text", () -> text().equals(program));
    check("violated");
    assertEquals(0L, browser.script("return document.images.length"));
    browser.driver().get(link.substring(0, link.length() - 20));
    assertTrue(browser.text(".notice").contains("damaged"));
    assertEquals(program, text());
  }

  /** Both are written out here as version 1 has them, which must open for ever. */
  @Test
  void firstVersionsOfSavedWorkAndLinksOpen() {
    browser.script(
        "localStorage.setItem('hyna.v1.draft:a.hyn', arguments[0]); localStorage.setItem('hyna.v1.open', '\"a.hyn\"')",
        "{\"text\":\"// saved\",\"policy\":null}");
    reload();
    assertEquals("// saved", text());
    browser
        .driver()
        .get(
            playground.url()
                + "#v1=q1bKS8xNVbJSStTLqMxT0lEqSa0oAXLzS0sKSks0DDWtgWIF-TmZyZVAUQhDoVohLz8lVSFPwUohP0UDqFTTWqFWqRYA");
    browser.expect(".file-bar .tabs button", "a-2.hyn", "policy.hna");
    assertEquals("output(1);", text());
    browser.driver().get(playground.url() + "#v2=x");
    assertTrue(browser.text(".notice").contains("newer version"));
  }

  @Test
  void eachLessonShowsWithItsProgram() throws IOException {
    Map<String, String> library = BundledFiles.read().forStudents();
    List<String> lessons =
        library.keySet().stream()
            .filter(path -> path.matches("docs/course/\\d\\d-.*/README.md"))
            .toList();
    assertFalse(lessons.isEmpty());
    open("1. ");
    for (String lesson : lessons) {
      browser.expect(
          ".lesson h1",
          library.get(lesson).lines().findFirst().orElseThrow().substring(2).replace("`", ""));
      String program =
          lesson.replace("README.md", lesson.contains("java") ? "Broken.java" : "broken.hyn");
      assertEquals(library.get(program), text());
      assertEquals(
          List.of(),
          browser.texts(".lesson p").stream()
              .filter(prose -> prose.matches("(?s).*(`|\\*\\*|]\\().*"))
              .toList());
      if (!lesson.equals(lessons.get(lessons.size() - 1))) {
        browser.script("document.querySelector('.lesson nav').scrollIntoView()");
        browser.click(".lesson nav button", "→");
      }
    }
  }
}
