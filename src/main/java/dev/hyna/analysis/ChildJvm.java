package dev.hyna.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts a second Hyna with a small heap, for checks that must not harm the one that serves. */
public final class ChildJvm {
  private ChildJvm() {}

  /** The child shares this process's standard error. */
  public static Process start(Class<?> main, int megabytes, String... arguments)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + megabytes + "m",
                "-XX:+UseSerialGC",
                // A small young generation leaves the heap to the engines' large tables.
                "-Xmn" + Math.min(48, megabytes / 4) + "m",
                // A killed JVM would leave its file of counters behind.
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    // These could lift the cap on the heap.
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    return builder.start();
  }
}
