package dev.hyna.cli;

import dev.hyna.analysis.Input;
import dev.hyna.policy.Clearance;
import dev.hyna.policy.Problem;
import dev.hyna.source.InputException;
import dev.hyna.work.Budget;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The options of a command that takes one program. */
final class ProgramFlags {
  private final Syntax syntax;
  private final Supplier<List<String>> file;
  private final LoadFlags loading;
  private final Supplier<@Nullable String> observer;

  ProgramFlags(Syntax syntax) {
    this.syntax = syntax;
    file =
        syntax.operands(
            "FILE", "1", "A .hyn or .java program, a .json model, or - for standard input.");
    loading = new LoadFlags(syntax);
    observer =
        syntax.text(
            "--observer",
            "LEVEL",
            "With levels or RIFL: whose view to take. The default is the first level.");
  }

  String name() {
    return Host.displayName(file.get().get(0));
  }

  List<String> files() {
    return file.get();
  }

  Problem load(Host host, Budget budget) throws InputException {
    return load(host, Map.of(), null, budget);
  }

  /**
   * Of several observers, the one that has this policy is the default.
   *
   * @param constants values for the constants that no {@code -D} overrides
   */
  Problem load(Host host, Map<String, String> constants, @Nullable String policy, Budget budget)
      throws InputException {
    List<Input> inputs = loading.inputs(host, file.get(), constants);
    if (inputs.size() > 1) {
      throw syntax.misuse(name() + " holds " + inputs.size() + " programs; name one");
    }
    List<Problem> problems = inputs.get(0).loading().load(budget);
    List<String> levels =
        problems.stream()
            .map(Problem::clearance)
            .filter(Objects::nonNull)
            .map(Clearance::observer)
            .toList();
    String level = observer.get();
    for (Problem problem : level == null ? problems : List.<Problem>of()) {
      if (problem.policies().stream().anyMatch(own -> own.name().equals(policy))) {
        return problem;
      }
    }
    if (level != null && !levels.contains(level)) {
      throw syntax.misuse(
          "--observer names `"
              + level
              + "`, but "
              + (levels.isEmpty()
                  ? name() + " has no levels"
                  : "the observers are " + String.join(", ", levels)));
    } else if (level == null && levels.size() > 1) {
      host.note("this is the view of " + levels.get(0) + "; --observer chooses another level");
    }
    return problems.get(level == null ? 0 : levels.indexOf(level));
  }
}
