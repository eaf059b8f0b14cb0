package dev.hyna.frontend.java;

import com.github.javaparser.ast.body.VariableDeclarator;
import dev.hyna.frontend.hyn.PolicyReader;
import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.code.Reading;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.draft.Draft;
import dev.hyna.frontend.java.draft.Finisher;
import dev.hyna.frontend.java.inline.Detail;
import dev.hyna.frontend.java.inline.Inliner;
import dev.hyna.frontend.java.inline.PrintInliner;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.policy.Clearance;
import dev.hyna.policy.Definition;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.policy.Track;
import dev.hyna.program.Program;
import dev.hyna.program.Variable;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lowers a Java program for one observer, and again in other ways when the checker asks for them.
 *
 * @param texts the policies; with none, the default policy applies
 */
record ProblemBuilder(JavaFrontend input, Observer observer, List<Span> texts) {

  /**
   * A policy that counts steps needs one for every statement, but policies can be read only against
   * a lowered program. So their text is searched first, and a wrong guess costs a second lowering.
   */
  Problem build(Reading reading) throws InputException {
    boolean guess =
        Stream.of(Definition.values())
            .filter(Definition::comparesViews)
            .anyMatch(
                definition ->
                    texts.stream().anyMatch(text -> text.text().contains(definition.id())));
    Problem first = build(reading, guess ? Detail.EVERY_STEP : Detail.LEAN);
    return guess || first.policies().stream().noneMatch(PolicyAutomaton::countsSteps)
        ? first
        : build(reading, Detail.EVERY_STEP);
  }

  private Problem build(Reading reading, Detail detail) throws InputException {
    try {
      return build(reading, detail, false);
    } catch (Finisher.UnkeptElement matters) {
      return build(reading, detail, true);
    }
  }

  private Problem build(Reading reading, Detail detail, boolean cutsLongArrays)
      throws InputException {
    Labels labels = observer.labels();
    Routines routines =
        new Routines(
            input.table, labels, input.entry, input.options.constants(), reading, input.budget);

    List<FieldInfo> watched =
        PolicyNames.staticFields(input.table).stream()
            .filter(
                field ->
                    Routines.canBeInput(field.type())
                        && (labels.isSink(field, Labels.VALUE)
                            || (!texts.isEmpty() && routines.constants().of(field) == null)))
            .toList();
    Draft draft;
    try {
      draft = Inliner.inline(routines, watched, cutsLongArrays, detail, input.budget);
    } catch (Refusal first) {
      throw new InputException(
          reading.hasAllRuns()
              ? List.of(first.diagnostic())
              : AllRefusals.beginningWith(first, routines));
    }
    FoldedSource folded = new FoldedSource(draft, routines, input.sources, this::withInputs);
    Finisher.Result result =
        new Finisher(draft, routines, !texts.isEmpty(), input.budget)
            .finish(
                PolicyNames.names(routines),
                letters -> PrintInliner.printing(letters, routines.printsLines()));
    Program program = result.program();
    List<SourceDiagnostic> warnings = new ArrayList<>(observer.warnings());
    List<PolicyAutomaton> policies = new ArrayList<>();
    for (Span text : texts) {
      policies.addAll(PolicyReader.policies(text, program));
    }
    if (policies.isEmpty()) {
      policies.add(DefaultPolicy.of(observer, program, routines, warnings));
    }
    result.races().forEach(race -> warnings.add(race.warning()));
    // A named definition takes its sinks from the RIFL file, as the usual policy does.
    boolean followsRifl =
        labels.isExternal()
            && (texts.isEmpty() || Definition.named(policies.get(0).name()) != null);
    String misreading =
        followsRifl
            ? new RiflDoubts(routines).doubt(PolicyAutomaton.observable(program).isEmpty())
            : null;
    List<String> assumptions = new ArrayList<>(observer.assumptions());
    if (detail != Detail.LEAN) {
      Sleeps sleeps = new Sleeps(input.table);
      misreading = misreading == null ? sleeps.doubt() : misreading;
      assumptions.addAll(sleeps.assumptions());
    }
    assumptions.addAll(assumptions(result));
    boolean lacksRuns = misreading == null && !draft.gaps().isEmpty();
    List<Supplier<@Nullable Problem>> proofs = new ArrayList<>();
    for (Reading other : Reading.values()) {
      if (lacksRuns && other.hasAllRuns()) {
        proofs.add(() -> proof(other));
      }
    }
    JavaDoubts doubts =
        new JavaDoubts(
            result.letters(),
            routines.printsLines(),
            followsRifl,
            result.splitField(),
            lacksRuns ? draft.gaps().get(0) : misreading,
            proofs,
            closer -> unlessRefused(() -> build(reading, closer)));
    Problem problem = new Problem(program, policies, input.sources, warnings, assumptions, doubts);
    return folded.addTo(problem, result.races(), input.table);
  }

  private interface Attempt {
    Problem build() throws InputException;
  }

  private static @Nullable Problem unlessRefused(Attempt attempt) {
    try {
      return attempt.build();
    } catch (Refusal | InputException refused) {
      return null;
    }
  }

  /** A problem with all the program's runs and more; null if its holding would prove nothing. */
  private @Nullable Problem proof(Reading reading) {
    Problem proof = unlessRefused(() -> build(reading));
    if (proof == null) {
      return null;
    }
    List<PolicyAutomaton> policies = proof.policies();
    // Added runs are harmless only to a formula that speaks of all pairs of runs.
    boolean ofAllPairs =
        policies.stream()
            .flatMap(PolicyAutomaton::parts)
            .allMatch(part -> part.determinism() != null);
    if (!proof.program().usedChannels().contains(Routines.PROOF)) {
      // Views are compared on added runs by flow analysis alone.
      return ofAllPairs || policies.stream().allMatch(PolicyAutomaton::comparesOnlyViews)
          ? proof
          : null;
    }
    // The proof's channel must be watched, which a written policy does not do.
    Track channel = new Track.Outputs(Routines.PROOF);
    boolean watched =
        policies.stream()
            .allMatch(policy -> policy.actionsDeterministic() && policy.tracks().contains(channel));
    return ofAllPairs && texts.isEmpty() && watched ? proof : null;
  }

  /** The same program with these fields as public inputs; null if it cannot be read that way. */
  private @Nullable Problem withInputs(List<FieldInfo> fields) {
    Clearance level = observer.clearance();
    Observer fresh =
        input.labels.observer(level == null || !input.labels.hasLevels() ? null : level.observer());
    for (FieldInfo field : fields) {
      fresh.labels().addSource(new Labels.Port(field, Labels.VALUE), Variable.Level.PUBLIC);
    }
    return unlessRefused(() -> new ProblemBuilder(input, fresh, texts).build(Reading.SOME_RUNS));
  }

  private List<String> assumptions(Finisher.Result result) {
    List<String> assumptions = new ArrayList<>();
    if (input.entry.parameters().stream().anyMatch(Routines::isInputObject)) {
      assumptions.add(
          "The objects that `"
              + input.entry
              + "` is given are all different, and none of them or their fields is null.");
    }
    if (!input.entry.isStatic() && !input.entry.isConstructor()) {
      assumptions.add("`" + input.entry + "` is called once, on a newly constructed object.");
    }
    if (result.referenceInputs()) {
      List<String> sized =
          observer.labels().sources().stream()
              .filter(
                  port ->
                      port.type() instanceof JavaType.Array
                          && observer.labels().source(port.member(), port.index())
                              == Variable.Level.SECRET
                          && port.member().node() instanceof VariableDeclarator field
                          && field.getInitializer().isPresent())
              .map(port -> "`" + port.member().name() + "`")
              .sorted()
              .toList();
      assumptions.add(
          "No input is null, and no two input arrays are the same object."
              + (sized.isEmpty()
                  ? ""
                  : " An initializer fixes the length of "
                      + String.join(" and ", sized)
                      + ", so that is no secret."));
    }
    return assumptions;
  }
}
