package dev.hyna;

import dev.hyna.analysis.Frontends;
import dev.hyna.analysis.Input;
import dev.hyna.frontend.java.JavaFrontend;
import dev.hyna.source.SourceFile;
import dev.hyna.source.SourceReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Checks programs against their information-flow policies.
 *
 * <pre>{@code
 * Result result = Hyna.check(Path.of("login.hyn"), Options.defaults().withTimeout(Duration.ofSeconds(30)));
 * assertTrue(result.holds(), result::toString);
 * }</pre>
 *
 * <p>Any number of threads may check at once. A check prints nothing and throws nothing: bad input
 * gives {@link Verdict#ERROR}, and running out of time or memory gives {@link Verdict#UNKNOWN}.
 * Interrupting the calling thread cancels its check, and leaves the thread interrupted.
 *
 * <p>The ending of a file's name gives its language: {@code .java}, {@code .json} for a model, and
 * otherwise Hyna's own.
 */
public final class Hyna {
  private Hyna() {}

  /** Checks a file with the default options. */
  public static Result check(Path file) {
    return check(file, Options.defaults());
  }

  /** Checks a file. */
  public static Result check(Path file, Options options) {
    return options.check(
        new Input(
            file.toString(),
            budget ->
                Frontends.load(
                    SourceReader.read(file), options.loadOptions(), options.entry(), budget)));
  }

  /** Measures how much a file leaks. Its policies, and those of the options, play no part. */
  public static LeakSize measure(Path file, Options options) {
    Options observed = options.withRequirement(Options.Requirement.PROBABILISTIC);
    return options.measure(
        new Input(
            file.toString(),
            budget ->
                Frontends.load(
                    SourceReader.read(file), observed.loadOptions(), options.entry(), budget)));
  }

  /** Checks the text of a {@code .hyn} program with the default options. */
  public static Result checkText(String text) {
    return checkText("program.hyn", text, Options.defaults());
  }

  /** Checks a text as if it were in a file of this name. */
  public static Result checkText(String name, String text, Options options) {
    Objects.requireNonNull(text);
    return options.check(
        new Input(
            Objects.requireNonNull(name),
            budget ->
                Frontends.load(
                    SourceReader.of(name, text), options.loadOptions(), options.entry(), budget)));
  }

  /**
   * Checks Java files as one program, against the policy in a RIFL file.
   *
   * @throws IllegalArgumentException if there are no files
   */
  public static Result checkJava(List<Path> files, Path rifl, Options options) {
    List<Path> paths = List.copyOf(files);
    Objects.requireNonNull(rifl);
    if (paths.isEmpty()) {
      throw new IllegalArgumentException("there are no files to check");
    }
    return options.check(
        new Input(
            paths.get(0).toString(),
            budget -> {
              List<SourceFile> sources = new ArrayList<>();
              for (Path path : paths) {
                sources.add(SourceReader.read(path));
              }
              return JavaFrontend.load(
                  sources, options.loadOptions(), SourceReader.read(rifl), options.entry(), budget);
            }));
  }
}
