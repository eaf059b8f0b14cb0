package dev.hyna.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What can be held of the Markdown files without starting a process. */
class PagesTest {
  private static Page page(String markdown) {
    return Page.parse(Path.of("page.md"), markdown);
  }

  @ParameterizedTest
  @MethodSource("dev.hyna.docs.Page#all")
  void commandsAreInFencesThatGetRun(Page page) {
    assertEquals(List.of(), Script.unrunIn(page), "use a console or an sh fence");
  }

  @ParameterizedTest
  @MethodSource("dev.hyna.docs.Page#all")
  void linksLeadSomewhere(Page page) {
    assertEquals(
        List.of(),
        page.links().stream()
            .filter(link -> !link.contains(":"))
            .map(link -> link.replaceFirst("#.*", ""))
            .filter(
                target -> !target.isEmpty() && !Files.exists(page.path().resolveSibling(target)))
            .toList());
  }

  /** Running a command that lacks its operands would not show this. */
  @Test
  void optionsInRunningTextExist() throws IOException {
    for (Script script :
        Script.all().filter(Script::isInline).filter(Script::needsOnlyHyna).toList()) {
      String[] words = script.commands().get(0).replaceFirst(".*?hyna ", "").split(" ", -1);
      String help = Invocation.of("help", words[0]).out();
      for (String word : words) {
        assertTrue(
            !word.startsWith("-") || Pattern.compile(" " + word + "\\b").matcher(help).find(),
            script + ": " + word);
      }
    }
  }

  @Test
  @DisabledIfSystemProperty(named = "hyna.docs", matches = ".*")
  void everySubstitutionIsInUse() throws IOException {
    List<String> commands = Script.all().flatMap(script -> script.commands().stream()).toList();
    assertEquals(
        List.of(),
        Substitution.ALL.stream()
            .filter(
                each -> commands.stream().allMatch(command -> each.apply(command).equals(command)))
            .toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "```bash\nls\n```",
        "~~~\nls\n~~~",
        "    ls",
        "```text\nmvn clean\n```",
        "- ```text\n  $ ls\n  ```"
      })
  void aFenceThatNothingRunsIsNoticed(String markdown) {
    assertEquals(1, Script.unrunIn(page(markdown)).size());
  }

  @Test
  void commandsAreFoundInFencesWorkflowsAndTables() {
    Page page =
        page(
            "```sh\na \\\n b\nc\n```\n```yaml\n- run: d\nscript:\n  - e\n  - f\n```\n| `mvn x` | `javac` |\n");
    assertEquals(
        List.of(List.of("a \\\n b", "c"), List.of("d", "e", "f"), List.of("mvn x")),
        Script.in(page).stream().map(Script::commands).toList());
  }

  @Test
  void aTranscriptNoticesWrongOutput() {
    Transcript.Entry entry =
        Transcript.in(page("```console\n$ a \\\n  b\none in 3 ms\n...\nfour\n$ c\n```\n"))
            .get(0)
            .entries()
            .get(0);
    assertEquals("a \\\n  b", entry.command());
    assertTrue(entry.matches("one in 0.2 s\ntwo\nthree\nfour\n"));
    assertFalse(entry.matches("one in 3 ms\nfour\nfive\n"));
    assertFalse(entry.matches("zero\none in 3 ms\nfour\n"));
  }
}
