package dev.hyna.check.secrecy;

import dev.hyna.check.influence.CarriedReleases;
import dev.hyna.check.view.Viewer;
import dev.hyna.flow.Arms;
import dev.hyna.flow.ControlFlow;
import dev.hyna.flow.FlowGraph;
import dev.hyna.policy.Definition;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Variable;
import dev.hyna.source.Label;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Volpano, Smith and Irvine's type system, on control-flow graphs. A variable has one label for the
 * whole program: secrets are high, what the observer sees is low, and every other variable gets the
 * lowest label that fits. With threads, Smith and Volpano's rule is added: no loop or wait may
 * depend on a secret.
 */
public final class TypeSystem {
  private static final int MOST_NAMES = 6;

  /** Why something is high: the last hop of a flow, after the hops that lead to it. */
  private record Reason(Variable secret, Label hop, @Nullable Reason before) {
    Reason then(Span span, String text) {
      return new Reason(secret, new Label(span, text), this);
    }
  }

  private final Program program;
  private final Budget budget;
  private final Viewer viewer;
  private final BitSet seen;
  private final Map<Step, Expr> carried;
  private final Map<Variable, Reason> high = new HashMap<>();

  /** For each step under a secret test, that test. */
  private final Map<Step, Reason> contexts = new HashMap<>();

  private final Set<Step> secretTests = new HashSet<>();
  private @Nullable DefinitionBreach rejection;

  public TypeSystem(Program source, Budget budget) {
    this.program = ImplicitThrows.bypassed(source);
    this.budget = budget;
    this.viewer = Viewer.of(Definition.TYPES, program);
    this.seen = viewer.cells();
    this.carried = CarriedReleases.carried(program);
    for (Variable variable : program.variables()) {
      if (variable.level() == Variable.Level.SECRET) {
        Label declared = new Label(variable.span(), "`" + variable + "` is secret");
        high.put(variable, new Reason(variable, declared, null));
      }
    }
    ControlFlow flow = new ControlFlow(program);
    for (int known = -1; known < high.size() + contexts.size(); ) {
      known = high.size() + contexts.size();
      rejection = null;
      program.steps().forEach(step -> visit(step, flow));
    }
    if (program.threads().size() > 1) {
      program.threads().forEach(this::checkTiming);
    }
  }

  /** The first rule that fails; null if the program is well typed. */
  @Nullable DefinitionBreach rejection() {
    return rejection;
  }

  /** The labels of the unlabelled variables, as in "`t` is high; `i`, `j` are low". Or empty. */
  public String inferredLabels() {
    List<String> clauses = new ArrayList<>();
    for (boolean isHigh : new boolean[] {true, false}) {
      List<String> names =
          program.variables().stream()
              .filter(variable -> variable.level() == Variable.Level.NEITHER)
              .filter(v -> v.role() == Variable.Role.GLOBAL || v.role() == Variable.Role.LOCAL)
              .filter(variable -> high.containsKey(variable) == isHigh)
              .map(variable -> "`" + variable + "`")
              .distinct()
              .toList();
      if (!names.isEmpty()) {
        clauses.add(
            String.join(", ", names.subList(0, Math.min(names.size(), MOST_NAMES)))
                + (names.size() > MOST_NAMES ? " and more" : "")
                + (names.size() == 1 ? " is " : " are ")
                + (isHigh ? "high" : "low"));
      }
    }
    return String.join("; ", clauses);
  }

  private void visit(Step step, ControlFlow flow) {
    budget.spend(10);
    Span span = step.origin().span();
    Reason tested = reason(step.guard(), carried.get(step));
    Reason test = tested == null ? null : tested.then(span, "this test is high");
    if (test != null && flow.isBranch(step) && secretTests.add(step)) {
      Arms arms = flow.arms(step);
      budget.spend(arms.locations().cardinality());
      arms.steps().forEach(inner -> contexts.putIfAbsent(inner, test));
    }
    visit(step, step.effects(), contexts.getOrDefault(step, test));
  }

  private void visit(Step step, List<Effect> effects, @Nullable Reason context) {
    Expr released = carried.get(step);
    for (Effect effect : effects) {
      Span span = step.origin().span();
      Place target = Effects.targetOf(effect);
      Reason data = null;
      for (Expr operand : Effects.operandsOf(effect)) {
        data = data == null ? reason(operand, released) : data;
      }
      if (effect instanceof Effect.If branch) {
        Span where = Objects.requireNonNullElse(branch.span(), span);
        Reason inner =
            context == null && data != null ? data.then(where, "this test is high") : context;
        visit(step, branch.then(), inner);
        visit(step, branch.otherwise(), inner);
      } else if (effect instanceof Effect.Emit emit) {
        released = emit.value();
        requireLow("action", "the action `" + emit.name() + "` happens", null, context, span);
      } else if (effect instanceof Effect.Output output && viewer.sees(output.channel())) {
        requireLow(
            "output",
            "the low channel `" + output.channel() + "` is written",
            data,
            output.channel().equals(Channel.UNCAUGHT) ? null : context,
            span);
      } else if (target != null) {
        Span where =
            effect instanceof Effect.Assign assign && assign.span() != null ? assign.span() : span;
        Variable variable = target.variable();
        Reason cause = data != null ? data : context;
        if (target.touches(seen) || (effect instanceof Effect.Read read && read.acts())) {
          requireLow("assignment", "the low `" + variable + "` is written", data, context, where);
        } else if (cause != null && variable.role() != Variable.Role.TEMPORARY) {
          high.putIfAbsent(variable, cause.then(where, "so `" + variable + "` must be high"));
        } else if (cause != null && effect instanceof Effect.Assign) {
          high.putIfAbsent(variable, cause);
        }
      } else if (!isUntyped(effect)) {
        requireLow("action", "something happens", data, context, span);
      }
    }
  }

  /** The effects of which the rules say nothing, if they are no output to a low channel. */
  static boolean isUntyped(Effect effect) {
    return effect instanceof Effect.Output
        || effect instanceof Effect.Check
        || effect instanceof Effect.Start
        || effect instanceof Effect.Exit;
  }

  /** Null if the expression is low. What the step has just released is. */
  private @Nullable Reason reason(Expr expr, @Nullable Expr released) {
    if (expr.equals(released)) {
      return null;
    }
    Reason reason = expr instanceof Expr.Load load ? high.get(load.place().variable()) : null;
    for (Expr operand : expr.operands()) {
      reason = reason == null ? reason(operand, released) : reason;
    }
    return reason;
  }

  private void requireLow(
      String rule, String what, @Nullable Reason data, @Nullable Reason context, Span span) {
    if (data != null) {
      reject(
          rule,
          what + " with a high value",
          data.then(span, "a high value goes to a low place"),
          "the rules look at labels and never at values; release the value with `declassify`, or keep high and low data in separate variables");
    } else if (context != null) {
      reject(
          rule,
          what + " under a high test",
          context.then(span, "only high variables may be written here"),
          "move it out of the branch, or release the test with `declassify`");
    }
  }

  private void checkTiming(ThreadGraph thread) {
    FlowGraph graph = new FlowGraph(thread, budget);
    for (Step step : thread.steps()) {
      Reason reason = contexts.getOrDefault(step, reason(step.guard(), null));
      boolean waits = step.origin().kind() == Origin.Kind.WAIT;
      if (reason != null && (waits || (graph.isHead(step.from()) && contexts.containsKey(step)))) {
        String rule = waits ? "wait" : "loop";
        Span span = step.origin().span();
        Reason cause =
            reason.hop().span().equals(span) && reason.before() != null ? reason.before() : reason;
        reject(
            rule,
            "with threads, no " + rule + " may depend on a secret",
            cause.then(span, "how long this takes depends on it"),
            "another thread could turn the delay into a value; make it the same for every secret");
      }
    }
  }

  private void reject(String rule, String what, Reason reason, String help) {
    if (rejection != null) {
      return;
    }
    Deque<Label> flow = new ArrayDeque<>();
    for (Reason hop = reason; hop != null; hop = hop.before()) {
      flow.push(hop.hop());
    }
    String labels = inferredLabels();
    rejection =
        DefinitionBreach.of(
            "the " + rule + " rule fails: " + what,
            List.copyOf(flow),
            labels.isEmpty() ? List.of() : List.of("Inferred labels: " + labels + "."),
            help,
            List.of(),
            List.of());
  }
}
