package dev.hyna.docs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the documented commands that need more than Hyna, in the project itself. They start Maven,
 * install the library and need SPIN, so the name keeps this out of {@code mvn verify}; {@code
 * .ci/run} runs it afterwards.
 */
class ToolCommands {
  static Stream<Script> scripts() throws IOException {
    return Script.all().filter(script -> !script.needsOnlyHyna());
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void succeed(Script script) throws Exception {
    script.assertSucceeds(
        Path.of("."),
        Map.of(
            "MAVEN_OPTS",
            "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC "
                + System.getenv().getOrDefault("MAVEN_OPTS", "")));
  }
}
