package dev.hyna.frontend.hyn;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import dev.hyna.cli.Invocation;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A policy file means the same however it was saved, for a program and for recorded runs. */
class PolicyFileTest {
  private static final String POLICY =
      """
      // Größe
      policy größe {
        node zu : true { on Öffnen -> offen; }
        node offen : od(tür);
      }
      """;
  private static final String MARK = Character.toString(0xFEFF);

  @TempDir Path folder;

  static Stream<Arguments> saved() {
    return Stream.of(
        Arguments.of("UTF-8", POLICY),
        Arguments.of("UTF-8", MARK + POLICY.strip().replace("\n", "\r")),
        Arguments.of("UTF-8", Normalizer.normalize(POLICY, Normalizer.Form.NFD)),
        Arguments.of("UTF-8", POLICY.replace(' ', '\u00a0').replace('-', '–')),
        Arguments.of("UTF-16LE", MARK + POLICY.replace("\n", "\r\n")),
        Arguments.of("UTF-16BE", POLICY),
        Arguments.of("windows-1252", POLICY.replace("  ", "\t")));
  }

  @ParameterizedTest
  @MethodSource("saved")
  void givesTheSameFinding(String charset, String text) throws IOException {
    String policy =
        Files.writeString(folder.resolve("my policy.HNA"), text, Charset.forName(charset))
            .toString();
    String program =
        write("a.hyn", "secret h : 1..2; public tür : 0..2; action Öffnen; emit Öffnen; tür := h;");
    String p = write("p.csv", "tür,action\n0,Öffnen\n1,\n");
    String q = write("q.csv", "tür,action\n0,Öffnen\n2,\n");
    for (Invocation invocation :
        List.of(
            Invocation.of("check", "--format", "json", "--policy", policy, program),
            Invocation.of("traces", "--format", "json", "--policy", policy, p, q))) {
      assertEquals(1, invocation.status(), invocation.out());
      JsonObject finding = invocation.result(0).getAsJsonArray("findings").get(0).getAsJsonObject();
      assertEquals(
          List.of("größe", "offen", "tür"),
          Stream.of("policy", "node", "track")
              .map(field -> finding.get(field).getAsString())
              .toList());
    }
  }

  private String write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }
}
