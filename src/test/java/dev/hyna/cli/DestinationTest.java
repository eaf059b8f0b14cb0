package dev.hyna.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DestinationTest {
  @TempDir Path folder;
  private Path program;

  @BeforeEach
  void writeProgram() throws IOException {
    program = Files.writeString(folder.resolve("program"), CheckCommandTest.LEAKS);
  }

  private void assertRefused(Path output, Object... rest) {
    Invocation run =
        Invocation.of(Stream.concat(Stream.of("check", "-o", output), Stream.of(rest)).toArray());
    assertEquals(2, run.status());
    assertTrue(run.err().startsWith("error[unwritable-file]"), run.err());
  }

  @Test
  void aReportReplacesTheFileBehindALinkAndKeepsItsPermissions() throws IOException {
    Path report = Files.writeString(folder.resolve("report.txt"), "old");
    Files.setPosixFilePermissions(report, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), report);
    assertEquals(new Invocation(1, "", ""), Invocation.of("check", "-o", link, program));
    assertTrue(Files.readString(report).startsWith("violation"));
    assertTrue(Files.isSymbolicLink(link));
    assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(report)));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(Set.of(program, report, link), files.collect(Collectors.toSet()));
    }
  }

  @Test
  void noNameOfAnInputIsWrittenOver() throws IOException {
    Path policy = Files.writeString(folder.resolve("policy"), "policy { node n : od(l); }");
    assertRefused(folder.resolve("./program"), program);
    assertRefused(Files.createSymbolicLink(folder.resolve("soft"), program), program);
    assertRefused(Files.createLink(folder.resolve("hard"), program), program);
    assertRefused(policy, "--policy", policy, program);
    assertEquals(CheckCommandTest.LEAKS, Files.readString(program));
  }

  @Test
  void noProgramIsWrittenOver() throws IOException {
    Path other = Files.writeString(folder.resolve("other.hyn"), CheckCommandTest.HOLDS);
    assertRefused(other, program);
    assertRefused(other, folder);
    assertRefused(Files.createSymbolicLink(folder.resolve("report.txt"), other), folder);
    assertEquals(CheckCommandTest.HOLDS, Files.readString(other));
  }

  @Test
  void noRecordedRunInAFolderIsWrittenOver() throws IOException {
    Path run = Files.writeString(folder.resolve("run.csv"), "l\n0\n");
    Path policy = Files.writeString(folder.resolve("policy"), "policy { node n : od(l); }");
    assertEquals(2, Invocation.of("traces", "--policy", policy, "-o", run, folder).status());
    assertEquals("l\n0\n", Files.readString(run));
  }

  @ParameterizedTest
  @CsvSource({
    "check, out.HTML, text, html",
    "check, out.xml, text, junit",
    "run, out.json, text, json",
    "test, marks.csv, text, csv",
    "export, out.dot, json, dot"
  })
  void anEndingThatSuggestsAnotherFormatGetsANote(
      String command, String name, String usual, String suggested) {
    Path file = folder.resolve(name);
    assertEquals(
        "note: "
            + file
            + " is written as "
            + usual
            + "; for "
            + suggested
            + ", add --format "
            + suggested
            + "\n",
        Invocation.of(command, "-o", file, program).err());
    assertTrue(Files.exists(file));
    assertEquals("", Invocation.of(command, "--format", usual, "-o", file, program).err());
  }

  @Test
  void aPlaceThatCannotTakeAFileIsRefused() {
    assertRefused(folder, program);
    assertRefused(folder.resolve("missing/report.txt"), program);
  }

  @Test
  void aUsageErrorLeavesTheOldReport() throws IOException {
    Path report = Files.writeString(folder.resolve("report.txt"), "old");
    assertEquals(2, Invocation.of("check", "-o", report, "--timeout", "soon", program).status());
    assertEquals("old", Files.readString(report));
  }
}
