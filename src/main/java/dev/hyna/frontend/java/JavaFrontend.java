package dev.hyna.frontend.java;

import com.github.javaparser.ast.body.CallableDeclaration;
import com.github.javaparser.ast.expr.MethodCallExpr;
import dev.hyna.frontend.Imports;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.frontend.hyn.PolicyReader;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.code.Reading;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.draft.Draft;
import dev.hyna.frontend.java.draft.Finisher;
import dev.hyna.frontend.java.inline.Detail;
import dev.hyna.frontend.java.inline.Inliner;
import dev.hyna.frontend.java.inline.Printer;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaCode;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.policy.Clearance;
import dev.hyna.policy.Definition;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.policy.Track;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.source.FileError;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads Java programs. Parsing recurses over the syntax tree, so deeply nested input needs a deep
 * stack; following calls does not.
 */
public final class JavaFrontend {
  private final List<SourceFile> sources = new ArrayList<>();
  private final LoadOptions options;
  private final Budget budget;
  private final ClassTable table;
  private final MethodInfo entry;
  private final SourceLabels annotations;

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
    Vocabulary.checkOverrides(
        options.constants(),
        new Routines(table, new Labels(table, false), entry, Map.of(), Reading.SOME_RUNS, budget));
    this.annotations =
        new SourceLabels(
            table,
            entry,
            new Routines(
                table,
                new Labels(table, false),
                entry,
                options.constants(),
                Reading.SOME_RUNS,
                budget));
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
            ? annotations.observers()
            : new RiflLabels(rifl, table, budget).observers(annotations, budget)) {
      Problem problem = problem(observer, policies, Reading.SOME_RUNS);
      problems.add(observer.clearance() == null ? problem : problem.seenBy(observer.clearance()));
    }
    if (annotations.hasLevels() && problems.stream().allMatch(Problem::asksNothing)) {
      throw new Refusal(
          HynError.NOTHING_TO_CHECK,
          "there is nothing to check: no level sees a field, a result or a print",
          entry.owner().span(Objects.requireNonNull(entry.node())),
          "label a field or the method, as in @Public(\"Staff\")");
    }
    return problems;
  }

  private @Nullable Problem withInputs(
      List<FieldInfo> fields, List<Span> texts, @Nullable Clearance level) {
    Observer observer =
        annotations.observer(level == null || !annotations.hasLevels() ? null : level.observer());
    fields.forEach(
        field ->
            observer
                .labels()
                .addSource(new Labels.Port(field, Labels.VALUE), Variable.Level.PUBLIC));
    return proof(observer, texts, Reading.SOME_RUNS);
  }

  /** Null if the program cannot be read that way. */
  private @Nullable Problem proof(Observer observer, List<Span> texts, Reading reading) {
    try {
      Problem proof = problem(observer, texts, reading);
      // More runs prove only what is said of all pairs, and a written policy ignores the proof's
      // channel.
      boolean valid =
          !reading.hasAllRuns()
              || (proof.policies().stream()
                      .flatMap(PolicyAutomaton::parts)
                      .allMatch(part -> part.determinism() != null)
                  && (!proof.program().usedChannels().contains(Routines.PROOF)
                      || (texts.isEmpty()
                          && proof.policies().stream()
                              .allMatch(
                                  policy ->
                                      policy.actionsDeterministic()
                                          && policy
                                              .tracks()
                                              .contains(new Track.Outputs(Routines.PROOF))))));
      // Views are compared on more runs by flow analysis alone.
      boolean forFlow =
          !proof.program().usedChannels().contains(Routines.PROOF)
              && proof.policies().stream().allMatch(PolicyAutomaton::comparesOnlyViews);
      return valid || forFlow ? proof : null;
    } catch (Refusal | InputException refused) {
      return null;
    }
  }

  /**
   * Which steps must stay is known only from the policies, and reading those takes a program. Their
   * words give a first guess.
   */
  private Problem problem(Observer observer, List<Span> texts, Reading reading)
      throws InputException {
    boolean guess =
        Stream.of(Definition.values())
            .filter(Definition::comparesViews)
            .anyMatch(
                definition ->
                    texts.stream().anyMatch(text -> text.text().contains(definition.id())));
    Problem first = problem(observer, texts, reading, guess ? Detail.EVERY_STEP : Detail.LEAN);
    return guess || first.policies().stream().noneMatch(PolicyAutomaton::countsSteps)
        ? first
        : problem(observer, texts, reading, Detail.EVERY_STEP);
  }

  /** Null if the program cannot be read that way. */
  private @Nullable Problem variant(
      Observer observer, List<Span> texts, Reading reading, Detail detail) {
    try {
      return problem(observer, texts, reading, detail);
    } catch (Refusal | InputException refused) {
      return null;
    }
  }

  private Problem problem(Observer observer, List<Span> texts, Reading reading, Detail detail)
      throws InputException {
    try {
      return problem(observer, texts, reading, detail, false);
    } catch (Finisher.UnkeptElement matters) {
      return problem(observer, texts, reading, detail, true);
    }
  }

  private Problem problem(
      Observer observer, List<Span> texts, Reading reading, Detail detail, boolean cutsLongArrays)
      throws InputException {
    Labels labels = observer.labels();
    Routines routines = new Routines(table, labels, entry, options.constants(), reading, budget);

    List<FieldInfo> watched =
        Vocabulary.staticFields(table).stream()
            .filter(
                field ->
                    Routines.canBeInput(field.type())
                        && (labels.isSink(field, Labels.VALUE)
                            || (!texts.isEmpty() && routines.constants().of(field) == null)))
            .toList();
    Draft draft;
    try {
      draft = Inliner.inline(routines, watched, cutsLongArrays, detail, budget);
    } catch (Refusal first) {
      throw new InputException(
          reading.hasAllRuns()
              ? List.of(first.diagnostic())
              : AllRefusals.beginningWith(first, routines));
    }
    FoldedSource folded =
        new FoldedSource(
            draft, routines, sources, inputs -> withInputs(inputs, texts, observer.clearance()));
    Finisher.Result result =
        new Finisher(draft, routines, !texts.isEmpty(), budget)
            .finish(
                Vocabulary.names(routines),
                letters -> Printer.printing(letters, routines.printsLines()));
    Program program = result.program();
    List<SourceDiagnostic> warnings = new ArrayList<>(observer.warnings());
    List<PolicyAutomaton> policies = new ArrayList<>();
    for (Span text : texts) {
      policies.addAll(PolicyReader.policies(text, program));
    }
    if (policies.isEmpty()) {
      policies.add(usualPolicy(observer, program, routines.home(), warnings));
    }
    result.races().forEach(race -> warnings.add(race.warning()));
    // A named definition takes its sinks from the RIFL file, as the usual policy does.
    boolean followsRifl =
        labels.isExternal()
            && (texts.isEmpty() || Definition.named(policies.get(0).name()) != null);
    String misreading =
        followsRifl
            ? new RiflReadings(routines).doubt(PolicyAutomaton.observable(program).isEmpty())
            : null;
    List<String> assumptions = new ArrayList<>(observer.assumptions());
    if (detail != Detail.LEAN) {
      Sleeps sleeps = new Sleeps(table);
      misreading = misreading == null ? sleeps.doubt() : misreading;
      assumptions.addAll(sleeps.assumptions());
    }
    assumptions.addAll(assumptions(result));
    Problem problem =
        new Problem(
            program,
            policies,
            sources,
            warnings,
            assumptions,
            new Ambiguities(
                result.letters(),
                routines.printsLines(),
                followsRifl,
                result.splitField(),
                misreading != null || draft.gaps().isEmpty() ? misreading : draft.gaps().get(0),
                misreading != null || draft.gaps().isEmpty()
                    ? List.of()
                    : Arrays.stream(Reading.values())
                        .filter(Reading::hasAllRuns)
                        .<Supplier<@Nullable Problem>>map(
                            other -> () -> proof(observer, texts, other))
                        .toList(),
                closer -> variant(observer, texts, reading, closer)));
    return folded.addTo(problem, result.races(), table);
  }

  /** Where nothing is observed, the policy holds if that is because no run gets to a sink. */
  private PolicyAutomaton usualPolicy(
      Observer observer, Program program, Span home, List<SourceDiagnostic> warnings) {
    PolicyAutomaton usual = PolicyAutomaton.defaultFor(program);
    String domain = observer.domain();
    if (domain == null && observer.clearance() != null) {
      // A level that sees nothing passes.
      return usual;
    }
    if (usual.initial().parts().isEmpty()
        && program.steps().stream()
            .noneMatch(step -> step.acts() && domain == null && !isParameter(step))) {
      Set<String> called =
          table
              .nodes(MethodCallExpr.class)
              .map(MethodCallExpr::getNameAsString)
              .collect(Collectors.toSet());
      boolean hasSink =
          !observer.labels().sinks().isEmpty()
              || Stream.of("print", "println", "emit", "declassify").anyMatch(called::contains);
      boolean hasSecret =
          !observer.labels().sources().isEmpty()
              || called.stream().anyMatch(name -> name.startsWith("secret"));
      if (domain == null && !(hasSink && hasSecret)) {
        throw new Refusal(
            HynError.NOTHING_TO_CHECK,
            "there is nothing to check: `"
                + entry
                + "` reaches no print and no action, and no field is public",
            home,
            "say what the observer sees: print a value, label a field or the method @Public, or give a RIFL file with --rifl");
      }
      warnings.add(
          SourceDiagnostic.warning(
                  JavaCode.JAVA_UNOBSERVED,
                  "`"
                      + entry
                      + "` reaches nothing that "
                      + (domain == null ? "the observer" : "`" + domain + "`")
                      + " sees",
                  home)
              .withHelp(
                  "check that this is the method that you mean, or choose another with --entry"));
    }
    return domain == null ? usual : new PolicyAutomaton(domain, true, usual.nodes(), null);
  }

  private boolean isParameter(Step step) {
    Span span = step.origin().span();
    return ((CallableDeclaration<?>) Objects.requireNonNull(entry.node()))
        .getParameters().stream().map(entry.owner()::span).anyMatch(span::equals);
  }

  private List<String> assumptions(Finisher.Result result) {
    List<String> assumptions = new ArrayList<>();
    if (entry.parameters().stream().anyMatch(Routines::isInputObject)) {
      assumptions.add(
          "The objects that `"
              + entry
              + "` is given are all different, and none of them or their fields is null.");
    }
    if (!entry.isStatic() && !entry.isConstructor()) {
      assumptions.add("`" + entry + "` is called once, on a newly constructed object.");
    }
    if (result.referenceInputs()) {
      assumptions.add("No input is null, and no two input arrays are the same object.");
    }
    return assumptions;
  }
}
