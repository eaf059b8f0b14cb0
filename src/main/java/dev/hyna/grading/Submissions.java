package dev.hyna.grading;

import dev.hyna.analysis.Frontends;
import dev.hyna.frontend.Imports;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.frontend.model.Extract;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How the files of one assignment are loaded.
 *
 * @param policy stands in for each file's own policies
 * @param onDisk whether a file's name is its path, so that it may import from its own folder
 */
record Submissions(@Nullable SourceFile policy, boolean onDisk) {
  List<Problem> load(SourceFile file, Budget budget) throws InputException {
    Imports imports = imports(file);
    return Frontends.load(
        unsilenced(file),
        new LoadOptions(Map.of(), policy, path -> unsilenced(imports.read(path))),
        null,
        budget);
  }

  /** Some warnings cost a mark, so no {@code // hyna: allow} may silence one. */
  private static SourceFile unsilenced(SourceFile file) {
    return new SourceFile(file.name(), file.text().replaceAll("(//[ \\t]*hyna):", "$1 "));
  }

  private Imports imports(SourceFile file) {
    try {
      return onDisk
          ? Imports.within(Path.of(file.name()).toAbsolutePath().resolveSibling(""))
          : Imports.NONE;
    } catch (InvalidPathException e) {
      return Imports.NONE;
    }
  }

  /** With no policy yet, takes those that the lecturer's program has written, if any. */
  Submissions orPoliciesOf(Problem problem) {
    List<Span> spans = new ArrayList<>();
    for (PolicyAutomaton own : problem.policies()) {
      if (policy != null || own.span() == null) {
        return this;
      } else if (!spans.contains(own.span())) {
        spans.add(own.span());
      }
    }
    SourceFile file = problem.sources().get(0);
    if (!spans.stream().allMatch(span -> span.file().equals(file))) {
      String joined = spans.stream().map(Submissions::whole).collect(Collectors.joining("\n"));
      return new Submissions(new SourceFile("the policy", joined), onDisk);
    }
    Extract extract = new Extract(file);
    spans.forEach(span -> extract.put(span, whole(span)));
    return new Submissions(extract.file(), onDisk);
  }

  /** The span of {@code policy NAME;} stops before the semicolon. */
  private static String whole(Span policy) {
    return policy.text().matches("(?s).*[;}]") ? policy.text() : policy.text() + ";";
  }
}
