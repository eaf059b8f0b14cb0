package dev.hyna.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files and findings that must not go missing in silence. */
class LostResultsTest {
  @TempDir Path folder;

  @Test
  void aFolderNamesWhatItLeavesOutAndAllTakesIt() throws IOException {
    Files.copy(Path.of("samples/login-fixed.hyn"), folder.resolve("a.hyn"));
    Path java =
        Files.copy(Path.of("samples/java/LostUpdate.java"), folder.resolve("LostUpdate.java"));
    Path model = Files.copy(Path.of("docs/examples/turnstile.json"), folder.resolve("model.json"));
    Files.writeString(folder.resolve("report.json"), "{\"worlds\": 3}");
    Invocation usual = Invocation.of("check", folder);
    assertEquals(0, usual.status());
    assertTrue(
        usual.err().contains(java + " and " + model + " are left out; add --all"), usual.err());
    assertEquals("", Invocation.of("check", folder, java, model).err());
    Invocation all = Invocation.of("check", "--all", folder);
    assertEquals(1, all.status());
    assertTrue(all.out().endsWith("3 files: 1 holds, 2 violated\n"), all.out());
  }

  @Test
  void soDoesAFolderOfRecordedRuns() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "x,y\n0,0\n");
    Files.writeString(folder.resolve("b.tsv"), "x\ty\n0\t1\n");
    Path policy = Files.writeString(folder.resolve("p.hna"), "policy { node n : od(y); }");
    assertTrue(
        Invocation.of("traces", "--policy", policy, folder).err().contains("b.tsv is left out"));
    assertEquals(1, Invocation.of("traces", "--all", "--policy", policy, folder).status());
  }

  /** The second file cannot be finished, so this test ends only if stopping works. */
  @Test
  void stoppingKeepsTheFindingsSoFarAndEndsTheWork() throws IOException {
    Path endless =
        Files.writeString(
            folder.resolve("endless.hyn"),
            "secret h : bool; public l : bool; var i : u64; while (i < 9000000000000) { i := i + 1; } l := h;");
    Host[] host = new Host[1];
    ByteArrayOutputStream out =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            // As `head` does, the reader leaves once it has the first report.
            if (toString(StandardCharsets.UTF_8).matches("(?s).*\nviolated: .*\n\n")) {
              host[0].stop();
            }
          }
        };
    host[0] =
        new Host(InputStream.nullInputStream(), out, out, Map.of(), new Terminal(false, false, 0));
    int status =
        Main.run(
            host[0],
            List.of(
                "check",
                "--engine",
                "explicit",
                "--no-reduce",
                "samples/race.hyn",
                endless.toString()));
    String text = out.toString(StandardCharsets.UTF_8);
    assertEquals(1, status);
    assertTrue(
        text.startsWith("violation[")
            && text.endsWith("2 files: 1 violated, 1 unknown\n")
            && !text.contains("memory"),
        text);
  }
}
