package dev.hyna.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyna.analysis.Expected;
import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Scope;
import dev.hyna.source.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each program of known answer against the comments in it. */
class CasesTest {
  private static final String CASES = "src/test/resources/cases/";

  static Stream<Arguments> cases() throws InputException {
    List<Arguments> cases = new ArrayList<>();
    for (String file :
        Folders.expand(
            List.of(
                CASES + "core",
                CASES + "hollow",
                CASES + "language",
                CASES + "errors",
                CASES + "logic",
                CASES + "wide"),
            ".hyn")) {
      if (!Path.of(file).getParent().endsWith("lib")) {
        cases.add(Arguments.of(file, EngineChoice.AUTO, true));
      }
    }
    for (String file : Folders.expand(CASES + "hollow", ".java")) {
      cases.add(Arguments.of(file, EngineChoice.AUTO, true));
    }
    for (String file : Folders.expand(CASES + "core", ".hyn")) {
      for (EngineChoice engine : List.of(EngineChoice.EXPLICIT, EngineChoice.SYMBOLIC)) {
        cases.add(Arguments.of(file, engine, true));
        cases.add(Arguments.of(file, engine, false));
      }
    }
    return cases.stream();
  }

  @ParameterizedTest(name = "{0}, engine {1}, reduced {2}")
  @MethodSource("cases")
  void givesTheKnownAnswer(String file, EngineChoice engine, boolean reduce) throws InputException {
    Expected.assertMet(Path.of(file), new CheckOptions(engine, reduce, false, Scope.ALL));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"Fees.flat(int,int)|0", "Fees.tiered(int,int)|1", "Fees.audit()|1"})
  void checksJavaAgainstRifl(String entry, int status) {
    Invocation run =
        Invocation.of(
            "check", "--rifl", CASES + "java/fees.rifl.xml", "--entry", entry, CASES + "java");
    assertEquals(status, run.status(), run.out() + run.err());
  }

  @Test
  void anEntryMakesAFolderOneProgram() {
    Invocation run = Invocation.of("check", "--entry", "Fees.audit()", CASES + "java");
    assertEquals(0, run.status(), run.out() + run.err());
    assertEquals("", run.err());
  }
}
