package dev.hyna.frontend.hyn;

import dev.hyna.frontend.LoadOptions;
import dev.hyna.frontend.hyn.lower.Lowering;
import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.hyn.syntax.Item;
import dev.hyna.frontend.hyn.syntax.ParsedFile;
import dev.hyna.frontend.hyn.typed.LexicalScope;
import dev.hyna.frontend.hyn.typed.Procedure;
import dev.hyna.frontend.hyn.typed.SymbolTable;
import dev.hyna.frontend.hyn.typed.TypedProgram;
import dev.hyna.policy.Clearance;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.policy.SourceFacts;
import dev.hyna.policy.Vacuity;
import dev.hyna.program.Program;
import dev.hyna.program.Variable;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code .hyn} programs. */
public final class HynFrontend {
  private final SourceFile file;
  private final LoadOptions options;
  private final Budget budget;
  private final Errors errors = new Errors();
  private final LexicalScope scope = LexicalScope.top(errors);
  private final List<SourceFile> sources = new ArrayList<>();

  /** The file's own items. */
  private List<Item> written = List.of();

  /** The same, with the items of each imported file in place of its import. */
  private List<Item> items = List.of();

  private HynFrontend(SourceFile file, LoadOptions options, Budget budget) {
    this.file = file;
    this.options = options;
    this.budget = budget;
  }

  /** One problem, or with {@code levels} one for each level as the observer. */
  public static List<Problem> loadAll(SourceFile file, LoadOptions options, Budget budget)
      throws InputException {
    HynFrontend frontend = new HynFrontend(file, options, budget);
    return frontend.errors.attempt(file, frontend::problems);
  }

  /**
   * Resolves names and types, but writes out no statement. Bad input is reported in the result. A
   * policy file has no program here, so only its syntax is read.
   */
  public static Resolution resolve(SourceFile file, LoadOptions options, Budget budget) {
    HynFrontend frontend = new HynFrontend(file, options, budget);
    Errors errors = frontend.errors;
    try {
      if (file.name().toLowerCase(Locale.ROOT).endsWith(".hna")) {
        frontend.parse();
        Policies.resolveNodes(frontend.items, frontend.scope, errors);
      } else {
        frontend.resolvePolicies(frontend.check(false));
      }
    } catch (Errors.Stop stop) {
      // What was found before the load ended is still of use.
    }
    return new Resolution(
        errors.any() ? errors.sorted(file) : errors.warnings(),
        frontend.written,
        new SymbolTable(frontend.items, frontend.scope));
  }

  private ParsedFile parse() {
    ParsedFile parsed = ParsedFile.of(file.all(), errors, budget);
    written = parsed.items();
    items = written;
    return parsed;
  }

  private TypedProgram check(boolean onlyIfBalanced) {
    ParsedFile parsed = parse();
    if (onlyIfBalanced && !parsed.isBalanced()) {
      throw new Errors.Stop();
    }
    ImportedFiles all = new ImportedFiles(file, parsed, options.imports(), errors, budget);
    items = all.items();
    sources.addAll(all.files());
    if (options.policy() != null) {
      sources.add(options.policy());
    }
    return TypedProgram.check(
        items, all.texts(), options.constants(), scope, file.all(), errors, budget);
  }

  /**
   * Policies name the program's variables, so those are lowered even where the statements cannot
   * be.
   */
  private List<PolicyAutomaton> resolvePolicies(TypedProgram typed) {
    return policies(typed, new Lowering(typed.withoutCode(), null, errors, budget).program());
  }

  private List<PolicyAutomaton> policies(TypedProgram typed, Program program) {
    Policies resolver = new Policies(scope, program, typed.levelOf().keySet(), errors, budget);
    return options.policy() == null
        ? resolver.among(items)
        : resolver.read(options.policy().all(), budget);
  }

  private List<Problem> problems() {
    TypedProgram typed = check(true);
    if (errors.any()) {
      resolvePolicies(typed);
      throw new Errors.Stop();
    }
    List<Problem> problems = new ArrayList<>();
    if (typed.levels().names().isEmpty()) {
      problems.add(problem(typed, null));
    }
    for (String level : typed.levels().names()) {
      Problem problem = problem(typed, level);
      Map<String, String> levelOf = new HashMap<>(typed.levelOf());
      for (Variable field : problem.program().globals()) {
        levelOf.computeIfAbsent(field.name(), unused -> typed.levelOf().get(Tracks.rootOf(field)));
      }
      problems.add(problem.seenBy(new Clearance(typed.levels(), level, levelOf)));
    }
    if (!errors.any() && problems.stream().allMatch(Problem::asksNothing)) {
      errors.add(
          HynError.NOTHING_TO_CHECK,
          written.isEmpty() ? new Span(file, 0, 0) : written.get(0).span(),
          "there is nothing to check: the program has no public variable, no output, no action and no policy",
          "say what the observer sees: declare a variable `public`, or `output` a value");
    }
    return problems;
  }

  private Problem problem(TypedProgram typed, @Nullable String observer) {
    Lowering lowering = new Lowering(typed, observer, errors, budget);
    Program program = lowering.program();
    for (Procedure procedure : typed.procedures()) {
      Span name = procedure.name().span();
      if (!lowering.calls(procedure) && name.file().equals(file)) {
        errors.warn(
            Vacuity.UNREACHABLE,
            name,
            "no run calls " + name.quoted() + ", so its statements are not checked");
      }
    }
    List<PolicyAutomaton> policies = policies(typed, program);
    return new Problem(
            program,
            policies.isEmpty() ? List.of(PolicyAutomaton.defaultFor(program)) : policies,
            sources,
            Stream.concat(errors.warnings().stream(), WrappedConstants.warnings(program).stream())
                .toList(),
            List.of())
        .with(new SourceFacts(lowering.defaulted(), null), List.of());
  }
}
