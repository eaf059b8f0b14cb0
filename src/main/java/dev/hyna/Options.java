package dev.hyna;

import dev.hyna.analysis.Input;
import dev.hyna.analysis.Measurement;
import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Scheduling;
import dev.hyna.check.Scope;
import dev.hyna.frontend.Imports;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.policy.Definition;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.source.SourceReader;
import dev.hyna.work.Budget;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How to check: the flags of {@code hyna check}. Each {@code with} method returns a changed copy,
 * so options can be shared between threads.
 */
public final class Options {
  /**
   * Which engine decides. Engines never contradict each other, but one may give up where another
   * decides.
   */
  public enum Engine {
    /** Chooses for each program. */
    AUTO,
    /** Lists worlds one by one. */
    EXPLICIT,
    /** Holds sets of worlds as BDDs. */
    SYMBOLIC,
    /** Computes with terms and asks a solver, which suits wide data. */
    TERMS
  }

  /** The named definitions of security. The page on observers says what each demands. */
  public enum Requirement {
    /** The type system of Volpano, Smith and Irvine accepts the program. */
    TYPES,
    /** A flow-sensitive monitor stops no run. */
    MONITOR,
    /** Finishing runs end alike. */
    FINAL,
    /** The default policy. */
    NONINTERFERENCE,
    /** The default policy, and no secret stops a run. */
    TERMINATION_SENSITIVE,
    /** Only the initial values of the released expressions may be learned. */
    DELIMITED,
    /** No secret changes what can be seen. */
    POSSIBILISTIC,
    /** No secret changes the odds. */
    PROBABILISTIC,
    /** Nor the number of steps. */
    TIMING,
    /** Nor the statements that run, and the indexes that they use. */
    CONSTANT_TIME
  }

  /** Who moves next, where odds or possible views are compared. */
  public enum Scheduler {
    /** Each thread that can move has the same chance. */
    UNIFORM,
    /** The threads take turns, one step each. */
    ROUND_ROBIN
  }

  /** Never changed once an {@code Options} holds it in its final field. */
  private static final class Values {
    Text policy = () -> null;
    Map<String, String> constants = Map.of();
    EngineChoice engine = EngineChoice.AUTO;
    Scheduling scheduling = Scheduling.UNIFORM;
    boolean reduce = true;
    boolean firstOnly;
    @Nullable String actions;
    @Nullable String entry;
    @Nullable Duration timeout;
    @Nullable Cancellation cancellation;
  }

  /** A file that is read only when a check needs it. */
  private interface Text {
    @Nullable SourceFile read() throws InputException;
  }

  private final Values values;

  private Options(Values values) {
    this.values = values;
  }

  /** Returns the options of a plain {@code hyna check}, which has no time limit. */
  public static Options defaults() {
    return new Options(new Values());
  }

  /** Returns options with the policies of this {@code .hna} file in place of the program's. */
  public Options withPolicy(Path file) {
    Objects.requireNonNull(file);
    return with(copy -> copy.policy = () -> SourceReader.read(file));
  }

  /** Returns options with the policies in this text in place of the program's. */
  public Options withPolicyText(String text) {
    Objects.requireNonNull(text);
    return with(copy -> copy.policy = () -> SourceReader.of("policy.hna", text));
  }

  /** Returns options with this definition in place of the program's policies. */
  public Options withRequirement(Requirement requirement) {
    Definition definition = Definition.valueOf(requirement.name());
    return with(copy -> copy.policy = () -> LoadOptions.NONE.requiring(definition).policy());
  }

  /** Returns options that use this scheduler. */
  public Options withScheduler(Scheduler scheduler) {
    return with(copy -> copy.scheduling = Scheduling.valueOf(scheduler.name()));
  }

  /** Returns options that override a {@code const}, as {@code -D name=value} does. */
  public Options withConstant(String name, String value) {
    Map<String, String> constants = new LinkedHashMap<>(values.constants);
    constants.put(Objects.requireNonNull(name), Objects.requireNonNull(value));
    return with(copy -> copy.constants = constants);
  }

  /** Returns options that override an integer {@code const}. */
  public Options withConstant(String name, long value) {
    return withConstant(name, Long.toString(value));
  }

  /**
   * Returns options that check only histories that begin with these patterns, as in {@code "A,B"}.
   */
  public Options withActions(String patterns) {
    return with(copy -> copy.actions = Objects.requireNonNull(patterns));
  }

  /** Returns options that check this Java method, as in {@code "Class.method(int)"}. */
  public Options withEntry(String method) {
    return with(copy -> copy.entry = Objects.requireNonNull(method));
  }

  /** Returns options that stop at the first finding, or do not. */
  public Options withFirstOnly(boolean firstOnly) {
    return with(copy -> copy.firstOnly = firstOnly);
  }

  /** Returns options that use this engine. */
  public Options withEngine(Engine engine) {
    return with(copy -> copy.engine = EngineChoice.valueOf(engine.name()));
  }

  /** Returns options that shrink the program before exploring it, as is the default, or do not. */
  public Options withReductions(boolean reduce) {
    return with(copy -> copy.reduce = reduce);
  }

  /**
   * Returns options under which the verdict is unknown after so long.
   *
   * @throws IllegalArgumentException if the time is not positive
   */
  public Options withTimeout(Duration timeout) {
    if (timeout.isNegative() || timeout.isZero()) {
      throw new IllegalArgumentException("the timeout must be positive, not " + timeout);
    }
    return with(copy -> copy.timeout = timeout);
  }

  /** Returns options whose checks this cancellation stops. */
  public Options withCancellation(Cancellation cancellation) {
    return with(copy -> copy.cancellation = Objects.requireNonNull(cancellation));
  }

  private Options with(Consumer<Values> change) {
    Values copy = new Values();
    copy.policy = values.policy;
    copy.constants = values.constants;
    copy.engine = values.engine;
    copy.scheduling = values.scheduling;
    copy.reduce = values.reduce;
    copy.firstOnly = values.firstOnly;
    copy.actions = values.actions;
    copy.entry = values.entry;
    copy.timeout = values.timeout;
    copy.cancellation = values.cancellation;
    change.accept(copy);
    return new Options(copy);
  }

  LoadOptions loadOptions() throws InputException {
    return new LoadOptions(values.constants, values.policy.read(), Imports.ANYWHERE);
  }

  @Nullable String entry() {
    return values.entry;
  }

  Result check(Input input) {
    CheckOptions options =
        new CheckOptions(
            values.engine, values.reduce, values.firstOnly, Scope.ALL, values.scheduling);
    return within(
        budget -> new Result(input.check(options, values.actions, budget), values.constants));
  }

  LeakSize measure(Input input) {
    Measurement.Request request = new Measurement.Request(false, values.scheduling, List.of());
    return within(budget -> new LeakSize(Measurement.of(input, request, budget)));
  }

  private <T> T within(Function<Budget, T> work) {
    Budget budget = Budget.of(values.timeout);
    Cancellation cancellation =
        Objects.requireNonNullElseGet(values.cancellation, Cancellation::new);
    cancellation.watch(budget);
    try {
      return work.apply(budget);
    } finally {
      cancellation.forget(budget);
    }
  }
}
