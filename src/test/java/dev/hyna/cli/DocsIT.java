package dev.hyna.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs every command that README.md and docs/ show in a {@code console} fence, in a copy of the
 * project, and compares its output. {@code -Dhyna.docs=TEXT} keeps to the pages with that in their
 * path.
 */
class DocsIT {
  private static final String END_OF_OUTPUT = "\036";

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("docs"))) {
      return Stream.concat(
          Stream.of(Path.of("README.md")),
          files.filter(file -> file.toString().endsWith(".md")).sorted())
          .filter(page -> page.toString().contains(System.getProperty("hyna.docs", "")))
          .toList()
          .stream();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsPrintWhatIsShown(Path page, @TempDir Path copy) throws Exception {
    List<String> faults = new ArrayList<>();
    List<Transcript> transcripts = Transcript.in(Files.readString(page));
    if (!transcripts.isEmpty()) {
      copyProject(copy);
    }
    for (Transcript transcript : transcripts) {
      StringBuilder script = new StringBuilder("exec 2>&1\n");
      for (Transcript.Entry entry : transcript.entries()) {
        script
            .append(entry.command())
            .append("\nstatus=$?; printf '")
            .append(END_OF_OUTPUT)
            .append("'; (exit $status)\n");
      }
      String[] outputs =
          Shell.run(copy, Map.of(), script.toString()).out().split(END_OF_OUTPUT, -1);
      for (int i = 0; i < transcript.entries().size(); i++) {
        if (!transcript.entries().get(i).matches(outputs[i])) {
          faults.add("$ " + transcript.entries().get(i).command() + "\n" + outputs[i]);
        }
      }
    }
    assertTrue(
        faults.isEmpty(),
        () -> page + " shows other output than this:\n" + String.join("\n", faults));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    String prose = Files.readString(page).replaceAll("(?s)```.*?```|`[^`\n]*`", "");
    List<String> broken =
        java.util.regex.Pattern.compile("]\\(([^):#]+)(#[^)]*)?\\)")
            .matcher(prose)
            .results()
            .map(link -> link.group(1))
            .filter(target -> !Files.exists(page.resolveSibling(target)))
            .toList();
    assertEquals(List.of(), broken);
  }

  @Test
  void aTranscriptNoticesWrongOutput() {
    Transcript.Entry entry =
        Transcript.in("```console\n$ a \\\n  b\none in 3 ms\n...\nfour\n$ c\n```\n")
            .get(0)
            .entries()
            .get(0);
    assertEquals("a \\\n  b", entry.command());
    assertTrue(entry.matches("one in 0.2 s\ntwo\nthree\nfour\n"));
    assertFalse(entry.matches("one in 3 ms\nfour\nfive\n"));
    assertFalse(entry.matches("zero\none in 3 ms\nfour\n"));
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
