package dev.hyna.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.cli.Invocation;
import dev.hyna.cli.Main;
import dev.hyna.cli.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the documented commands that need only Hyna, in copies of the project. */
class DocsIT {
  /** Adds the files that the workflows and the manual's examples speak of. */
  private static final String FURNISH =
      """
      mkdir -p tools/hyna programs && cp hyna tools/hyna && cp samples/login*.hyn programs &&
      cp samples/race.hyn 'my race.hyn' && cp bench/workers.hyn samples &&
      jar -cMf samples/exercise.docx LICENSE
      """;

  @TempDir static Path shared;

  @BeforeAll
  static void furnish() throws Exception {
    copyProject(shared);
    Path tools = Path.of(System.getProperty("java.home"), "bin");
    assertEquals(new Invocation(0, "", ""), Shell.run(shared, onThePath(tools), FURNISH));
  }

  static Stream<Page> pagesWithTranscripts() throws IOException {
    return Page.all().stream().filter(page -> !Transcript.in(page).isEmpty());
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("pagesWithTranscripts")
  void commandsPrintWhatIsShown(Page page, @TempDir Path copy) throws Exception {
    copyProject(copy);
    List<String> faults = new ArrayList<>();
    for (Transcript transcript : Transcript.in(page)) {
      List<Transcript.Entry> entries = transcript.entries();
      List<Invocation> runs =
          Shell.runEach(copy, Map.of(), entries.stream().map(Transcript.Entry::command).toList());
      for (int i = 0; i < entries.size(); i++) {
        if (!entries.get(i).matches(runs.get(i).out())) {
          faults.add("$ " + entries.get(i).command() + "\n" + runs.get(i).out());
        }
      }
    }
    assertTrue(
        faults.isEmpty(),
        () -> page + " shows other output than this:\n" + String.join("\n", faults));
  }

  static Stream<Script> scripts() throws IOException {
    return Script.all().filter(Script::needsOnlyHyna);
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("scripts")
  void commandsWithoutOutputSucceed(Script script) throws Exception {
    script.assertSucceeds(shared, onThePath(shared));
  }

  static Stream<Page> manualPages() throws IOException {
    return Page.all().stream().filter(page -> page.isManual() && !page.fencesIn("sh").isEmpty());
  }

  /** The first fence shows the mistake, except a fault of our own, and any other a way round it. */
  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("manualPages")
  void theManualsCommandsGiveTheirCodes(Page page) throws Exception {
    String code = page.path().getFileName().toString().replace(".md", "");
    List<Script> scripts = new ArrayList<>(Script.in(page));
    scripts.removeIf(Script::isInline);
    Path folder = shared.resolve("samples");
    if (!code.equals("internal-error")) {
      String output = scripts.remove(0).run(folder, onThePath(shared)).get(0).out();
      assertTrue(output.contains("error[" + code + "]") || output.startsWith(code + ": "), output);
    }
    for (Script script : scripts) {
      script.assertSucceeds(folder, onThePath(shared));
    }
  }

  private static Map<String, String> onThePath(Path folder) {
    return Map.of("PATH", folder + ":" + System.getenv("PATH"));
  }

  /** The copy's {@code ./hyna} calls the real launcher or, outside Maven, this class path. */
  private static void copyProject(Path copy) throws Exception {
    String launcher = System.getProperty("hyna.launcher");
    String command =
        launcher != null
            ? Shell.quote(launcher)
            : "java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp "
                + Shell.quote(System.getProperty("java.class.path"))
                + " "
                + Main.class.getName();
    assertEquals(
        0,
        Shell.run(
                Path.of("."),
                Map.of(),
                "for f in *; do [ \"$f\" = target ] || cp -R \"$f\" "
                    + Shell.quote(copy)
                    + " || exit; done")
            .status());
    Files.writeString(copy.resolve("hyna"), "#!/bin/sh\nexec " + command + " \"$@\"\n");
  }
}
