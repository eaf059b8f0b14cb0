package dev.hyna.frontend.hyn;

import dev.hyna.frontend.LoadOptions;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.policy.SourceFacts;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.List;
import java.util.stream.Stream;

/** Reads {@code .hyn} programs. */
public final class HynFrontend {
  private HynFrontend() {}

  public static Problem load(SourceFile file, LoadOptions options, Budget budget)
      throws InputException {
    Errors errors = new Errors();
    return errors.attempt(file, () -> load(file, options, errors, budget));
  }

  private static Problem load(SourceFile file, LoadOptions options, Errors errors, Budget budget) {
    List<Item> items = ItemBuilder.parse(file.all(), errors, budget);
    LoadContext context = LoadContext.of(errors, budget);
    ProgramDraft draft = new ProgramDraft(errors);
    Globals globals = new Globals(context, draft, new Defines(options.constants(), errors));
    globals.declare(items);
    Lowering.lower(items, globals.scope(), draft, context);
    SourceFile policyFile = options.policy();
    Policies resolver = new Policies(context, globals.scope(), globals.names());
    List<PolicyAutomaton> policies =
        policyFile == null ? resolver.among(items) : resolver.read(policyFile.all(), budget);
    if (errors.any()) {
      throw new Errors.Stop();
    }
    Program program = draft.build(globals.names());
    return new Problem(
            program,
            policies.isEmpty() ? List.of(defaultPolicy(program, file, items, errors)) : policies,
            policyFile == null ? List.of(file) : List.of(file, policyFile),
            Stream.concat(errors.warnings().stream(), WrappedConstants.warnings(program).stream())
                .toList(),
            List.of())
        .with(new SourceFacts(draft.defaulted, null), List.of());
  }

  private static PolicyAutomaton defaultPolicy(
      Program program, SourceFile file, List<Item> items, Errors errors) {
    PolicyAutomaton policy = PolicyAutomaton.defaultFor(program);
    if (policy.initial().parts().isEmpty() && program.steps().stream().noneMatch(Step::acts)) {
      errors.add(
          HynError.NOTHING_TO_CHECK,
          items.isEmpty() ? new Span(file, 0, 0) : items.get(0).span(),
          "there is nothing to check: the program has no public variable, no output, no action and no policy",
          "say what the observer sees: declare a variable `public`, or `output` a value");
      throw new Errors.Stop();
    }
    return policy;
  }
}
