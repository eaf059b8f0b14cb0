package dev.hyna.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs shell scripts as a user would, for the tests that start real processes. */
final class Shell {
  private Shell() {}

  static Invocation run(Path folder, Map<String, String> environment, String script)
      throws IOException, InterruptedException {
    Path streams = Files.createTempDirectory("hyna-shell");
    Path source = Files.writeString(streams.resolve("script"), script);
    Path out = streams.resolve("out");
    Path err = streams.resolve("err");
    ProcessBuilder builder =
        new ProcessBuilder("bash", source.toString())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder
        .environment()
        .keySet()
        .removeAll(List.of("COLUMNS", "HYNA_OPTS", "HYNA_CDS", "JAVA_TOOL_OPTIONS"));
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      assertTrue(process.waitFor(5, TimeUnit.MINUTES), "this did not end: " + script);
      return new Invocation(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      for (Path file : List.of(source, out, err, streams)) {
        Files.deleteIfExists(file);
      }
    }
  }

  static String quote(Object word) {
    return "'" + word.toString().replace("'", "'\\''") + "'";
  }
}
