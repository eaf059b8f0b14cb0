package dev.hyna.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.hyna.analysis.Expected;
import dev.hyna.check.CheckOptions;
import dev.hyna.source.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the commands against the verdicts, rows and figures in the comments of known programs. */
class ObserverCasesTest {
  private static final String CASES = "src/test/resources/cases/";

  static List<String> cases() throws InputException {
    List<String> folders = List.of(CASES + "observers", CASES + "leak");
    return Stream.concat(
            Folders.expand(folders, ".hyn").stream(),
            Folders.expand(CASES + "observers", ".java").stream())
        .distinct()
        .toList();
  }

  private static Stream<MatchResult> comments(String text, String pattern) {
    return Pattern.compile("// " + pattern).matcher(text).results();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void givesTheKnownAnswers(String file) throws InputException, IOException {
    String text = Files.readString(Path.of(file));
    assertTrue(comments(text, "(expect|compare|measure)").findAny().isPresent());
    if (text.contains("// expect:")) {
      Expected.assertMet(Path.of(file), CheckOptions.DEFAULT);
    }
    comments(text, "compare: (.*)")
        .forEach(
            comment -> {
              JsonObject rows =
                  Invocation.of("compare", "--format=json", file)
                      .result(0)
                      .getAsJsonObject("definitions");
              for (String row : comment.group(1).split(" ", -1)) {
                String name = row.substring(0, row.indexOf('='));
                assertEquals(
                    row, name + "=" + rows.getAsJsonObject(name).get("verdict").getAsString());
              }
            });
    comments(text, "measure([^:\n]*): (\\S+) ?(\\S*)")
        .forEach(
            comment -> {
              String line = "measure --format=json" + comment.group(1) + " " + file;
              JsonObject result = Invocation.of((Object[]) line.split(" ", -1)).result(0);
              assertEquals("measured", result.get("verdict").getAsString(), line);
              assertEquals(comment.group(2), result.get("factor").getAsString(), line);
              if (!comment.group(3).isEmpty()) {
                assertEquals(
                    Double.parseDouble(comment.group(3)),
                    result.get("shannonBits").getAsDouble(),
                    1e-4,
                    line);
              }
            });
  }
}
