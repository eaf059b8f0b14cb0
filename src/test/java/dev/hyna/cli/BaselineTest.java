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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  private Invocation afterEdit(String before, String after) throws IOException {
    String head = "secret h, k : 0..3;\npublic l : 0..3;\nvar t : 0..3;\n";
    Invocation.of("check", "--format", "json", "-o", baseline, write("one/p.hyn", head + before));
    assertEquals(0, check(program).status(), "before the edit");
    return check(write("one/p.hyn", head + after));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          # Another statement leaks into the same place.
          output(h); => output(h); output(k); => 1
          output(h); => output(h); output(h); => 1
          output(h); => output(h); if (k > 1) output(7); => 1
          l := h; => l := h; l := k; => 1
          l := h; t := l; => l := h; t := l; l := t + 1; => 1
          { output(h); } || { t := 1; } => { output(h); } || { output(k); } => 1
          proc p(v : u8) { output(v); } p(h); => proc p(v : u8) { output(v); } p(h); p(k); => 1
          # The known statement may give away more.
          t := h; output(t); => t := h + k; output(t); => 3
          t := h & 1; output(t); => t := h; output(t); => 3
          t := k; t := h; output(t); => t := h; t := k; output(t); => 3
          output(h); => if (k > 0) output(h); => 3
          output(h); while (true) skip; => while (k > 0) skip; output(h); while (true) skip; => 3
          output(h); if (k > 0) output(9); if (k == 0) output(9); => output(h); if (k > 0) output(9); output(8); if (k == 0) output(9); => 3
          output(h); policy types; => output(h); output(k); policy types; => 3
          if (h > 0) read(l); => if (h > 0) read(l); if (k > 0) read(l); => 3
          l := h; l := 1; => l := h; l := 2; l := 1; => 3
          l := h; l := 1; => l := h; => 3
          l := k; => l := k; if (h > 0) l := 0; => 3
          output(h); => if (k > 0) output(7); output(h); if (k == 0) output(7); => 3
          # The edit leaks nothing.
          output(h); => output(1); t := k; output(h); output(2); => 0
          output(h); => output(h); output(k - k); => 0
          output(h); output(k); => t := 1; output(h); output(k); => 0
          if (h > 0) output(1); else output(2); => if (h > 0) output(1); else output(2); output(3); => 0
          l := h; => l := h; l := 0; => 0
          { output(h); } || { t := 1; } => { output(h); } || { t := 2; } => 0
          """)
  void aKnownLeakHidesNoOther(String before, String after, int status) throws IOException {
    Invocation run = afterEdit(before, after);
    assertEquals(status, run.status(), run.out());
  }

  @Test
  void theHiddenLeakIsShownInEveryFormat() throws IOException {
    String text = afterEdit("output(h);", "output(h);\noutput(k);").out();
    assertTrue(text.startsWith("violation[explicit]: the secret `k` flows"), text);
    assertTrue(text.contains("This leaves out the known leak at line 4."), text);
    assertEquals(2, check("--format=json", program).result(0).getAsJsonArray("findings").size());
    assertTrue(check("--format=junit", program).out().contains("failures=\"1\""));
  }

  @Test
  void aKnownPrintOfJavaHidesNoOther() throws IOException {
    String java =
        """
        import dev.hyna.labels.*;
        class P {
          @Secret static int h;
          @Secret static int k;
          public static void main(String[] args) {
            %s
            System.out.println("h = " + java.util.List.of(h));
          }
        }
        """;
    Path file = write("P.java", java.formatted(""));
    Invocation.of("check", "--format", "json", "-o", baseline, file);
    assertEquals(
        0,
        check(write("P.java", java.formatted("System.out.println(java.util.List.of(3));")))
            .status());
    assertEquals(1, check(write("P.java", java.formatted("System.out.println(k);"))).status());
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
    String crashes =
        "secret h : 0..3;\npublic l : 0..3;\nvar n : u8 := 3;\nl := h;\nassert(n < 3);\n";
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
    assertEquals(1, check(write("leak.hyn", leak.replace("m := 1;", "output(1 - h);"))).status());
    String twoSecrets = leak.replace("secret h", "secret k, h").replace("t := h", "t := h + k");
    assertEquals(3, check(write("leak.hyn", twoSecrets)).status());
  }
}
