package dev.hyna.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * Makes typical checks and shows nothing. The launcher archives the classes that they load and all
 * of Hyna's own, so a path that is missing here starts more slowly only if it needs other classes
 * of a library.
 */
public final class Rehearsal {
  private static final String DECLARATIONS =
      """
      const N = 1;
      secret h, k : 0..N;
      public l : 0..N;
      var a[2] : 0..3;
      var flag : bool;
      mutex m;
      channel log;
      action Open;
      """;

  private static final List<String> BODIES =
      List.of(
          "var t : u8 := h + 1; a[k] := t * 2 % 3; output(log, a[0] << 1);",
          "if (h > 0 && !flag) { l := 1; } else { skip; }",
          "while (h == 1) { skip; } l := 1;",
          "parallel (i : 0..N) { lock(m); l := i; unlock(m); }",
          "if (h != k) { emit Open; }",
          "l := declassify(h); atomic { flag := l == 1 ? true : false; } await (flag); assert(l == 0);",
          "l := h ^ k; policy { node n : independent(h, l) && forall p. exists q. l(p) <= l(q); }",
          "if (h == 1) { l := 1; } policy { node n : od(l); }",
          "secret wide : u32; public guess : u32; read(guess); output(guess < wide - 1);",
          "secret x, y : u32; public z : u32; z := x * y - y * x;",
          "parallel (i : 0..8) { if (h == 1) { skip; } var t : 0..3 := a[0]; a[0] := t + 1; } output(a[0]);",
          "l = 1; output(lg)");

  private static final String JAVA =
      """
      import dev.hyna.labels.*;
      class Leak {
        @Secret static int pin;
        public static void main(String[] args) {
          for (int i = 0; i < 2; i++) { if (pin > i) System.out.println("big " + i); }
        }
      }
      """;

  private Rehearsal() {}

  /** Takes a folder to write programs in. */
  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    Path folder = Path.of(arguments[0]);
    for (int i = 0; i < BODIES.size(); i++) {
      Files.writeString(folder.resolve(i + ".hyn"), DECLARATIONS + BODIES.get(i));
    }
    for (String sample : List.of("race.hyn", "race-fixed.hyn")) {
      try (InputStream text = Rehearsal.class.getResourceAsStream("/samples/" + sample)) {
        Files.copy(Objects.requireNonNull(text), folder.resolve(sample));
      }
    }
    Path java = Files.writeString(folder.resolve("Leak.java"), JAVA);
    check("-D N=1", folder.resolve("0.hyn"));
    // The samples in a checkout may have been edited into something slow.
    check("--timeout 10", folder, java);
    check(
        "--format json --engine symbolic --first --timeout 10 -o",
        folder.resolve("report"),
        folder.resolve("race.hyn"));
    loadOwnClasses();
  }

  /**
   * The servers start once and run long, and the solver's jar may be missing, so those stay out.
   */
  private static void loadOwnClasses() throws IOException, ClassNotFoundException {
    try (JarFile jar = new JarFile(System.getProperty("java.class.path"))) {
      for (String name : jar.stream().map(JarEntry::getName).toList()) {
        if (name.matches("dev/hyna/.*\\.class")
            && !name.matches("dev/hyna/(lsp|web)/.*|.*Z3Call.*")) {
          Class.forName(
              name.replace('/', '.').replace(".class", ""),
              false,
              Rehearsal.class.getClassLoader());
        }
      }
    }
  }

  private static void check(String options, Path... files) {
    List<String> arguments = new ArrayList<>(List.of(("check " + options).split(" ", -1)));
    Stream.of(files).forEach(file -> arguments.add(file.toString()));
    OutputStream nowhere = OutputStream.nullOutputStream();
    Main.run(
        new Host(
            InputStream.nullInputStream(), nowhere, nowhere, System.getenv(), Terminal.detect()),
        arguments);
  }
}
