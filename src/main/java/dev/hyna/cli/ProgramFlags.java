package dev.hyna.cli;

import dev.hyna.analysis.Input;
import dev.hyna.policy.Problem;
import dev.hyna.source.InputException;
import dev.hyna.work.Budget;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The options of a command that takes one program. */
final class ProgramFlags {
  private final Syntax syntax;
  private final Supplier<List<String>> file;
  private final LoadFlags loading;

  ProgramFlags(Syntax syntax) {
    this.syntax = syntax;
    file =
        syntax.operands(
            "FILE", "1", "A .hyn or .java program, a .json model, or - for standard input.");
    loading = new LoadFlags(syntax);
  }

  String name() {
    return Host.displayName(file.get().get(0));
  }

  List<String> files() {
    return loading.files(file.get());
  }

  /**
   * @param constants values for the constants that no {@code -D} overrides
   */
  Problem load(Host host, Map<String, String> constants, Budget budget) throws InputException {
    List<Input> inputs = loading.inputs(host, file.get(), constants);
    if (inputs.size() > 1) {
      throw syntax.misuse(name() + " holds " + inputs.size() + " programs; name one");
    }
    List<Problem> problems = inputs.get(0).loading().load(budget);
    if (problems.size() > 1) {
      throw syntax.misuse(
          "this RIFL file gives "
              + problems.size()
              + " observers a program each; this command takes one");
    }
    return problems.get(0);
  }
}
