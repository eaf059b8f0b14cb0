package dev.hyna.cli;

import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Makes a few typical checks and shows nothing. The launcher archives the classes that they load.
 */
public final class Rehearsal {
  private static final String CONCURRENT =
      """
      const N = 3;
      enum Mode { Open, Shut }
      secret h : 0..N;
      public mode : Mode;
      public l : 0..N;
      var a[2] : 0..N;
      """;

  private Rehearsal() {}

  public static void main(String[] arguments) {
    check(CONCURRENT + "l := h;", "check", "-");
  }

  private static void check(String program, String... arguments) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Main.run(
        new Host(
            new ByteArrayInputStream(program.getBytes(StandardCharsets.UTF_8)),
            nowhere,
            nowhere,
            System.getenv(),
            Terminals.detect()),
        List.of(arguments));
  }
}
