package dev.hyna.docs;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.cli.Invocation;
import dev.hyna.cli.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Commands that a page shows without their output: an {@code sh} fence, the steps of a workflow in
 * a {@code yaml} fence, or one command in running text or a table.
 */
record Script(List<String> commands, boolean isInline) {
  private static final Pattern COMMAND =
      Pattern.compile("(\\w+=\\S+ )*(\\S*hyna|mvn|java|javac|git|npm|npx|apt-get) \\S.*");
  private static final Pattern PROGRAM_OF_OURS = Pattern.compile("(bench|\\.ci)/[\\w-]+( .*)?");
  private static final Pattern WORKFLOW_STEP =
      Pattern.compile("\\brun: (.*)|script:((?:\n +- .*)+| .*)");
  private static final Pattern HYNA = Pattern.compile("(\\w+=\\S+ )*\\S*hyna (?s).*");

  /** The languages whose fences are run, here or as a {@link Transcript}. */
  private static final List<String> RUN = List.of("sh", "yaml", "console");

  private static final List<String> NO_COMMANDS =
      List.of("hyn", "hna", "java", "json", "csv", "xml", "lua", "toml", "text");

  static List<Script> in(Page page) {
    List<Script> scripts = new ArrayList<>();
    for (String fence : page.fencesIn("sh")) {
      scripts.add(new Script(List.of(fence.split("(?<!\\\\)\n+")), false));
    }
    for (String fence : page.fencesIn("yaml")) {
      scripts.add(
          new Script(
              WORKFLOW_STEP
                  .matcher(fence)
                  .results()
                  .flatMap(
                      step ->
                          step.group(1) != null
                              ? Stream.of(step.group(1))
                              : step.group(2).strip().lines())
                  .map(line -> line.strip().replaceFirst("^- ", ""))
                  .toList(),
              false));
    }
    page.spans().stream()
        .filter(Script::isCommand)
        .forEach(span -> scripts.add(new Script(List.of(span), true)));
    return scripts;
  }

  /** All but the manual's examples, which are meant to fail; each once, in its page's order. */
  static Stream<Script> all() throws IOException {
    Map<List<String>, Script> scripts = new LinkedHashMap<>();
    for (Page page : Page.all()) {
      in(page).stream()
          .filter(script -> script.isInline || !page.isManual())
          .forEach(script -> scripts.putIfAbsent(script.commands, script));
    }
    return scripts.values().stream();
  }

  /** The fences that nothing runs, though they are not known to be free of commands. */
  static List<Page.Fence> unrunIn(Page page) {
    return page.fences().stream()
        .filter(fence -> !RUN.contains(fence.language()))
        .filter(
            fence ->
                !NO_COMMANDS.contains(fence.language())
                    || fence
                        .text()
                        .lines()
                        .anyMatch(line -> line.startsWith("$ ") || isCommand(line)))
        .toList();
  }

  private static boolean isCommand(String text) {
    return COMMAND.matcher(text).matches() || PROGRAM_OF_OURS.matcher(text).matches();
  }

  /** If so, {@link DocsIT} runs it, and otherwise {@link ToolCommands}. */
  boolean needsOnlyHyna() {
    return commands.stream().allMatch(HYNA.asMatchPredicate());
  }

  /** Runs the commands after their {@link Substitution}s. */
  List<Invocation> run(Path folder, Map<String, String> environment)
      throws IOException, InterruptedException {
    return Shell.runEach(
        folder, environment, commands.stream().map(Substitution::applyAll).toList());
  }

  /** A check may find a violation, and running text may name a command without its operands. */
  void assertSucceeds(Path folder, Map<String, String> environment)
      throws IOException, InterruptedException {
    List<Invocation> runs = run(folder, environment);
    assertTrue(runs.size() > 0, "a fence has no command");
    for (int i = 0; i < runs.size(); i++) {
      String command = commands.get(i);
      Invocation run = runs.get(i);
      assertTrue(
          run.status() == 0
              || (run.status() == 1 && command.matches("(?s)\\S*hyna (check|traces) .*"))
              || (isInline && run.out().contains("error[usage]: missing required parameter")),
          () -> command + " exits with " + run.status() + ":\n" + run.out());
    }
  }

  @Override
  public String toString() {
    return commands.isEmpty() ? "no command" : commands.get(0).lines().findFirst().orElse("");
  }
}
