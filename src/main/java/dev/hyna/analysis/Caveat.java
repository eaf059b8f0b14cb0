package dev.hyna.analysis;

import dev.hyna.explain.Wording;
import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.Problem;
import dev.hyna.source.Code;
import dev.hyna.source.SourceDiagnostic;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** What a {@code holds} must be read with. A caveat is a warning that blames no line. */
public enum Caveat implements Code {
  ASSUMPTION,
  UNFINISHED_SEARCH;

  /** The caveats of a proof: what it assumes, and in one line, which searches did not finish. */
  static List<SourceDiagnostic> of(
      List<Problem> problems, List<ActionPattern> scope, Collection<Code> unfinished) {
    List<SourceDiagnostic> caveats = new ArrayList<>();
    if (!scope.isEmpty()) {
      caveats.add(
          ASSUMPTION.saying(
              "It holds only where the actions begin with " + Wording.sequence(scope, 0) + "."));
    }
    problems.stream()
        .flatMap(problem -> problem.assumptions().stream())
        .distinct()
        .forEach(sentence -> caveats.add(ASSUMPTION.saying(sentence)));
    if (!unfinished.isEmpty()) {
      String codes =
          Wording.list(unfinished.stream().map(code -> Wording.code(code.id())).toList());
      caveats.add(
          UNFINISHED_SEARCH.saying("The search for warnings did not finish for " + codes + "."));
    }
    return caveats;
  }

  private SourceDiagnostic saying(String sentence) {
    return SourceDiagnostic.warning(this, sentence, null);
  }
}
