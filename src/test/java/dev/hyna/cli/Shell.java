package dev.hyna.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** Runs shell scripts as a user would, for the tests that start real processes. */
public final class Shell {
  private static final String END_OF_COMMAND = "\036";

  private Shell() {}

  /** Runs the commands in one shell. What each prints on either stream counts as its output. */
  public static List<Invocation> runEach(
      Path folder, Map<String, String> environment, List<String> commands)
      throws IOException, InterruptedException {
    StringBuilder script = new StringBuilder("exec 2>&1\n");
    for (String command : commands) {
      script.append(
          command
              + "\nstatus=$?; printf '"
              + END_OF_COMMAND
              + "%d"
              + END_OF_COMMAND
              + "' $status; (exit $status)\n");
    }
    String output = run(folder, environment, script.toString()).out();
    String[] pieces = output.split(END_OF_COMMAND, -1);
    assertEquals(
        2 * commands.size() + 1, pieces.length, () -> commands + " ended early:\n" + output);
    return IntStream.range(0, commands.size())
        .mapToObj(i -> new Invocation(Integer.parseInt(pieces[2 * i + 1]), pieces[2 * i], ""))
        .toList();
  }

  public static Invocation run(Path folder, Map<String, String> environment, String script)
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

  public static String quote(Object word) {
    return "'" + word.toString().replace("'", "'\\''") + "'";
  }
}
