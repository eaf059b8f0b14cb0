package dev.hyna.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FixCommandTest {
  private static final String RACE =
      """
      // Zähler
      public total : 0..2;
      var n : 0..2;
      parallel (i : 0..1) {
      \tvar seen : 0..2 := n; // spät
      \tn := seen + 1;
      }
      total := n;
      """;
  private static final String REPAIRED =
      RACE.replace("\tvar", "\tatomic {\n\t\tvar")
          .replace("\tn := seen + 1;", "\t\tn := seen + 1;\n\t}");

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"left-over.hyn", "lost-update.hyn"})
  void theFirstRepairHoldsAndItsDiffApplies(String name) throws Exception {
    Path program = Files.copy(Path.of("src/test/resources/repair", name), folder.resolve(name));
    String before = Files.readString(program);
    Path out = write("out.hyn", "an earlier result");
    assertEquals(0, Invocation.of("fix", program, "-o", out).status());
    assertEquals(before, Files.readString(program));
    assertEquals(0, Invocation.of("check", "--deny-warnings", out).status());

    JsonObject first =
        Invocation.of("fix", "--format", "json", program)
            .result(0)
            .getAsJsonArray("repairs")
            .get(0)
            .getAsJsonObject();
    write("diff", first.get("diff").getAsString().replace(program.toString(), "a/" + name));
    assertEquals(0, Shell.run(folder, Map.of(), "git apply diff").status());
    assertEquals(Files.readString(out), Files.readString(program));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false,false",
    "UTF-8,true,true",
    "UTF-16LE,true,true",
    "windows-1252,false,true"
  })
  void writingKeepsTheEncodingAndTheLineEndings(String charset, boolean mark, boolean crlf)
      throws IOException {
    List<byte[]> versions =
        Stream.of(RACE, REPAIRED)
            .map(text -> (mark ? "\uFEFF" : "") + text.replace("\n", crlf ? "\r\n" : "\n"))
            .map(text -> text.getBytes(Charset.forName(charset)))
            .toList();
    Path program = Files.write(folder.resolve("p.hyn"), versions.get(0));
    Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rw-r-----"));
    assertEquals(0, Invocation.of("fix", "--write", program).status());
    assertArrayEquals(versions.get(1), Files.readAllBytes(program));
    assertEquals(
        "rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(program)));
  }

  @Test
  void decomposedAccentsAndTypographyStay() {
    String odd = "// Za\u0308hler \u2013 e\u0301";
    assertEquals(
        REPAIRED.replace("// Zähler", odd).replace("seen", "se\u0301en"),
        Invocation.withInput(
                RACE.replace("// Zähler", odd).replace("seen", "se\u0301en"), "fix", "-", "-o", "-")
            .out());
  }

  /** The policy comes from standard input, which is read after the program. */
  @Test
  void aFileThatChangedMeanwhileIsLeftAlone() throws IOException {
    Path program = write("p.hyn", RACE);
    InputStream policy =
        new ByteArrayInputStream(
            "policy { node n : od_strict(total); }".getBytes(StandardCharsets.UTF_8)) {
          @Override
          public byte[] readNBytes(int length) throws IOException {
            Files.writeString(program, "// newer\n" + RACE);
            return super.readNBytes(length);
          }
        };
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Host host = new Host(policy, out, out, Map.of(), new Terminal(false, false, 0));
    assertEquals(2, Main.run(host, List.of("fix", "--write", "--policy", "-", program.toString())));
    assertTrue(out.toString(StandardCharsets.UTF_8).contains("changed"));
    assertEquals("// newer\n" + RACE, Files.readString(program));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(program), files.toList());
    }
  }

  @Test
  void aReleaseIsShownAndNeverWritten() throws IOException {
    String text =
        "secret h : 0..3;\nvar t : 0..3;\nt := h;\npublic l : 0..3;\nl := t % 2; // \u001b[2J\n";
    Path program = write("p.hyn", text);
    Invocation run = Invocation.of("fix", "--write", program);
    assertEquals(1, run.status());
    assertTrue(run.out().contains("+l := declassify(t % 2);"), run.out());
    assertFalse(run.out().contains("\u001b"));
    assertEquals(text, Files.readString(program));
    assertEquals(1, Invocation.of("fix", program, "-o", folder.resolve("out.hyn")).status());
    assertFalse(Files.exists(folder.resolve("out.hyn")));
  }

  @Test
  void otherStatuses() throws IOException {
    Path sound = write("sound.hyn", REPAIRED);
    Invocation nothing = Invocation.of("fix", sound, "-o", folder.resolve("copy.hyn"));
    assertEquals(0, nothing.status());
    assertTrue(nothing.out().contains("nothing to repair"));
    assertEquals(REPAIRED, Files.readString(folder.resolve("copy.hyn")));
    Path race = write("race.hyn", RACE);
    assertEquals(2, Invocation.of("fix", race, "-o", race).status());
    assertEquals(2, Invocation.of("fix", race, "--write", "-o", sound).status());
    assertEquals(2, Invocation.of("fix", "-", "--write").status());
    assertEquals(2, Invocation.of("fix", folder).status());
    assertEquals(2, Invocation.of("fix", "--write", folder.resolve("missing.hyn")).status());
    Invocation broken = Invocation.of("fix", "--format=json", write("broken.hyn", "l := ;"));
    assertEquals(2, broken.status());
    assertEquals("error", broken.result(0).get("verdict").getAsString());
  }
}
