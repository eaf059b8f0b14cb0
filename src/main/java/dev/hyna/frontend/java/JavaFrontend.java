package dev.hyna.frontend.java;

import dev.hyna.frontend.Imports;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.code.Reading;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.policy.Problem;
import dev.hyna.source.FileError;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads Java programs. Parsing recurses over the syntax tree, so deeply nested input needs a deep
 * stack; following calls does not.
 */
public final class JavaFrontend {
  final List<SourceFile> sources = new ArrayList<>();
  final LoadOptions options;
  final Budget budget;
  final ClassTable table;
  final MethodInfo entry;
  final SourceLabels labels;
  private final Annotations annotations;

  private JavaFrontend(
      List<SourceFile> files, LoadOptions options, @Nullable String entryName, Budget budget) {

    this.options = options;
    this.budget = budget;
    this.table =
        new ClassTable(
            files,
            files.size() == 1 && options.imports() != Imports.NONE
                ? path -> neighbour(path, options.imports())
                : null,
            budget);
    this.sources.addAll(table.files());
    this.entry = EntryMethod.find(entryName, table, files);
    PolicyNames.checkOverrides(options.constants(), unlabelled(Map.of()));
    this.annotations = new Annotations(unlabelled(options.constants()));
    this.labels = new SourceLabels(table, entry, annotations);
  }

  /** Enough to evaluate constants, which labels do not affect. */
  private Routines unlabelled(Map<String, String> constants) {
    return new Routines(
        table, new Labels(table, false), entry, constants, Reading.SOME_RUNS, budget);
  }

  /**
   * Lowers the files as one program.
   *
   * @param rifl labels that replace those in the source
   * @param entry the method to begin with, as {@code Class.method(int)}; by default {@code main}
   * @return one problem, or with RIFL one for each domain that something is hidden from
   */
  public static List<Problem> load(
      List<SourceFile> files,
      LoadOptions options,
      @Nullable SourceFile rifl,
      @Nullable String entry,
      Budget budget)
      throws InputException {
    try {
      return new JavaFrontend(files, options, entry, budget).problems(rifl);
    } catch (Refusal refusal) {
      throw new InputException(refusal.diagnostic());
    } catch (StackOverflowError tooDeep) {
      throw new InputException(
          SourceDiagnostic.error(
              FileError.LIMIT, "the code is nested too deeply", new Span(files.get(0), 0, 0)));
    }
  }

  /** Null if there is no such file that may be read; its classes then count as missing. */
  private static @Nullable SourceFile neighbour(Path path, Imports imports) {
    try {
      return Files.isRegularFile(path) ? imports.read(path) : null;
    } catch (InputException unreadable) {
      return null;
    }
  }

  private List<Problem> problems(@Nullable SourceFile rifl) throws InputException {
    Stream.of(rifl, options.policy()).filter(Objects::nonNull).forEach(sources::add);
    List<Span> policies =
        options.policy() != null
            ? List.of(options.policy().all())
            : rifl != null ? List.of() : annotations.policies();
    policies.stream()
        .map(Span::file)
        .filter(file -> !sources.contains(file))
        .toList()
        .forEach(sources::add);
    List<Problem> problems = new ArrayList<>();
    for (Observer observer :
        rifl == null
            ? labels.observers()
            : new RiflLabels(rifl, table, budget).observers(labels, budget)) {
      Problem problem = new ProblemBuilder(this, observer, policies).build(Reading.SOME_RUNS);
      problems.add(observer.clearance() == null ? problem : problem.seenBy(observer.clearance()));
    }
    if (labels.hasLevels() && problems.stream().allMatch(Problem::asksNothing)) {
      throw new Refusal(
          HynError.NOTHING_TO_CHECK,
          "there is nothing to check: no level sees a field, a result or a print",
          entry.owner().span(Objects.requireNonNull(entry.node())),
          "label a field or the method, as in @Public(\"Staff\")");
    }
    return problems;
  }
}
