package dev.hyna.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BaselineTest {
  private static final String LEAK = "secret h : 0..3;\npublic l, m : 0..3;\nl := h;\n";

  @TempDir Path folder;
  private Path program;
  private Path baseline;

  @BeforeEach
  void recordTheLeak() throws IOException {
    program = write("one/p.hyn", LEAK);
    baseline = folder.resolve("baseline.json");
    assertEquals(1, Invocation.of("check", "--format", "json", "-o", baseline, program).status());
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private Invocation check(Object... arguments) {
    return Invocation.of(
        Stream.concat(Stream.of("check", "--baseline", baseline), Stream.of(arguments)).toArray());
  }

  @Test
  void aKnownFindingPassesAfterItHasMoved() throws IOException {
    write("one/p.hyn", "// new\r\n\r\n" + LEAK.replace("l := h;", "m := 1;\n  l:=h; // here"));
    Invocation run = check(program);
    assertEquals(0, run.status(), run.out());
    assertEquals(1, run.out().lines().filter(line -> line.startsWith("violat")).count());
    assertEquals(
        "violated", check("--format=json", program).result(0).get("verdict").getAsString());
    assertTrue(check("--format=json", program).out().contains("\"inBaseline\": true"));
    assertTrue(check("--format=sarif", program).out().contains("\"baselineState\": \"unchanged\""));
    assertTrue(
        check("--format=junit", program)
            .out()
            .contains("failures=\"0\" errors=\"0\" skipped=\"1\""));
  }

  @Test
  void aFormulaMayBeLaidOutAnew() throws IOException {
    write("one/p.hyn", LEAK + "policy { node n : forall p, q. l(p) == l(q); }");
    Invocation.of("check", "--format", "json", "-o", baseline, program);
    write("one/p.hyn", LEAK + "policy {\n  node n : forall p,q.\n    l(p)==l(q);\n}");
    assertEquals(0, check(program).status());
  }

  @Test
  void onlyTheNewFindingIsShown() throws IOException {
    write("one/p.hyn", LEAK + "\n\n\nm := h + 1;\n");
    Invocation run = check(program);
    assertEquals(1, run.status());
    assertTrue(run.out().contains("m := h + 1"), run.out());
    assertFalse(run.out().contains("p.hyn:3:"), run.out());
    assertTrue(check("--format=junit", program).out().contains("failures=\"1\""));
  }

  @Test
  void anotherStatementThatBreaksTheSameRuleIsNew() throws IOException {
    assertEquals(1, check(write("one/p.hyn", LEAK.replace("l := h", "l := h / 2"))).status());
  }

  @Test
  void theFolderMayChangeButACopyIsNew() throws IOException {
    Path copy = write("two/p.hyn", LEAK);
    assertEquals(0, check(copy).status());
    assertEquals(1, check(copy, program).status());
    assertEquals(1, check(write("one/q.hyn", LEAK)).status());
  }

  @Test
  void onlyNewWarningsAreDenied() throws IOException {
    String crashes = "secret h : 0..3;\npublic l : 0..3;\nl := h;\nassert(l < 3);\n";
    write("one/p.hyn", crashes);
    assertEquals(0, check(program).status());
    assertEquals(1, check("--deny-warnings", program).status());
    Invocation.of("check", "--format", "json", "-o", baseline, program);
    assertEquals(0, check("--deny-warnings", write("one/p.hyn", "\n" + crashes)).status());
  }

  @Test
  void badInputAndUnknownVerdictsStillFail() throws IOException {
    assertEquals(2, check("--first", program).status());
    assertEquals(2, check("-o", baseline, program).status());
    assertEquals(2, check(write("one/p.hyn", LEAK + "x")).status());
    write("one/p.hyn", LEAK.replace("0..3", "u32"));
    assertEquals(3, check("--engine", "explicit", "--no-reduce", program).status());
    for (String text : new String[] {"", "[]", "{}", "{\"version\": 2, \"results\": []}"}) {
      write("baseline.json", text);
      Invocation run = check(program);
      assertEquals(2, run.status());
      assertTrue(run.err().contains("baseline.json:1:"), run.err());
    }
  }

  @Test
  void aReportOfTheFirstReleaseServes() throws IOException {
    baseline = Path.of("src/test/resources/released/baseline.json");
    String leak = Files.readString(Path.of("src/test/resources/golden/machine/leak.hyn"));
    assertEquals(0, check(write("leak.hyn", "\n\n" + leak)).status());
    assertEquals(1, check(write("leak.hyn", LEAK)).status());
  }
}
