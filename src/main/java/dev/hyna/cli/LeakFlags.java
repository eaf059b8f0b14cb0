package dev.hyna.cli;

import dev.hyna.analysis.Input;
import dev.hyna.check.Scheduling;
import dev.hyna.policy.Definition;
import dev.hyna.source.InputException;
import dev.hyna.work.Budget;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The operands and options that {@code hyna compare} and {@code hyna measure} share. */
final class LeakFlags {
  /** What {@code --format} takes. */
  enum Form {
    TEXT,
    JSON,
    HTML
  }

  final Syntax.Checked<Scheduling> scheduling;
  final Syntax.Checked<Optional<Duration>> timeout;
  final OutputFlags<Form> output;
  private final Supplier<List<String>> files;
  private final LoadFlags loading;

  LeakFlags(Syntax syntax, String timeoutHelp) {
    files =
        syntax.operands(
            "FILE", "1..*", "A .hyn or .java program, a folder, or - for standard input.");
    loading = LoadFlags.withoutPolicy(syntax);
    scheduling = CheckFlags.scheduling(syntax);
    timeout = syntax.timeout(timeoutHelp);
    output = new OutputFlags<>(syntax, Form.TEXT, "The form of the result.");
  }

  List<Input> inputs(Host host, Definition definition) throws InputException {
    return loading.inputs(host, files.get(), definition);
  }

  Destination destination(Host host) throws InputException {
    return output.destination(host, files.get());
  }

  Budget budget() throws InputException {
    return Budget.of(timeout.get().orElse(null));
  }
}
