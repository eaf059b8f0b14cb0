package dev.hyna.check.secrecy;

import dev.hyna.check.Violation;
import dev.hyna.check.influence.CarriedReleases;
import dev.hyna.check.view.Viewer;
import dev.hyna.flow.PostDominators;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Definition;
import dev.hyna.policy.Formula;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramEdit;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.Label;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Austin and Flanagan's flow-sensitive monitor with no-sensitive-upgrade, inlined into a program of
 * one thread. Each cell gets a shadow that is true while it is high. One more variable holds the
 * location where the outermost secret branch ends.
 *
 * <p>Where the monitor would stop a run, the inlined one shows a fresh secret bit on an alarm. So
 * the engines for determinism tell whether it stops any run, at any width of data.
 */
public final class FlowMonitor {
  /**
   * The monitor's labels after a step.
   *
   * @param stop why it stops the run at this step; null if it does not
   */
  public record Labels(List<Cell> high, boolean underSecret, @Nullable String stop) {}

  private final Program program;
  private final Viewer viewer;
  private final BitSet seen;
  private final Map<Variable, Variable> shadows = new HashMap<>();

  private final List<String> stops = new ArrayList<>();
  private final Variable until;
  private final Variable stop;
  private final Variable alarm;
  private final Variable coin;
  private final Program monitored;

  /** What the step that is being inlined has released. */
  private @Nullable Expr released;

  /** The program must have one thread, and a step. */
  public FlowMonitor(Program program) {
    this.program = program;
    this.viewer = Viewer.of(Definition.MONITOR, program);
    this.seen = viewer.cells();
    ThreadGraph main = program.threads().get(0);
    Span span = program.steps().get(0).origin().span();
    ProgramEdit edit = new ProgramEdit(program);
    for (Variable variable : program.variables()) {
      Value isSecret = Value.of(variable.level() == Variable.Level.SECRET);
      shadows.put(variable, edit.ghostOf(variable, Type.bool(), isSecret));
    }
    until = edit.ghost(Type.Range.of(0, main.locations()), span);
    stop = edit.ghost(Type.Range.unsigned(24), span);
    alarm = edit.ghost(Type.Range.of(0, 2), span);
    coin = edit.ghost(Type.bool(), span);
    edit.makeArbitrary(coin);
    Map<Step, Expr> carried = CarriedReleases.carried(program);
    PostDominators postDominators =
        new PostDominators(ImplicitThrows.bypassed(program).threads().get(0));
    for (Step step : program.steps()) {
      List<Effect> effects = new ArrayList<>();
      released = carried.get(step);
      if (main.stepsFrom(step.from()).size() > 1) {
        Expr meeting = Expr.of(postDominators.meetingPoint(step.from()) + 1L);
        effects.add(
            when(Expr.and(is(until, 0), label(step.guard())), Effect.assign(until, meeting)));
      }
      effects.addAll(inline(step.effects(), Expr.not(is(until, 0))));
      effects.add(when(is(until, step.to() + 1), Effect.assign(until, Expr.of(0))));
      edit.setEffects(step, effects);
    }
    this.monitored = edit.build();
  }

  private List<Effect> inline(List<Effect> effects, Expr context) {
    List<Effect> inlined = new ArrayList<>();
    for (Effect effect : effects) {
      Place target = Effects.targetOf(effect);
      if (effect instanceof Effect.If branch) {
        // The arms may change the labels that the condition had, so each case has its own copy.
        Function<Expr, List<Effect>> under =
            inner ->
                List.of(
                    new Effect.If(
                        branch.condition(),
                        inline(branch.then(), inner),
                        inline(branch.otherwise(), inner),
                        branch.span()));
        inlined.addAll(
            context.is(true)
                ? under.apply(context)
                : List.of(
                    new Effect.If(
                        label(branch.condition()),
                        under.apply(Expr.of(true)),
                        under.apply(context),
                        null)));
        continue;
      } else if (effect instanceof Effect.Emit emit) {
        inlined.add(stopIf(context, "the action `" + emit.name() + "` happens under a high test"));
        released = emit.value();
      } else if (effect instanceof Effect.Output output && viewer.sees(output.channel())) {
        String what = "`" + output.channel() + "` is written ";
        inlined.add(stopIf(label(output.value()), what + "with a high value"));
        if (!output.channel().equals(Channel.UNCAUGHT)) {
          inlined.add(stopIf(context, what + "under a high test"));
        }
      } else if (target != null) {
        store(effect, target, context, inlined);
      } else if (!TypeSystem.isUntyped(effect)) {
        throw new GaveUp(GaveUp.Why.UNSUPPORTED, "the monitor has no rule for " + effect);
      }
      inlined.add(effect);
    }
    return inlined;
  }

  private void store(Effect effect, Place target, Expr context, List<Effect> inlined) {
    Variable variable = target.variable();
    Expr where = target.index() == null ? Expr.of(false) : label(target.index());
    Expr value =
        effect instanceof Effect.Assign assign
            ? label(assign.value())
            : Expr.of(variable.level() == Variable.Level.SECRET);
    if (target.touches(seen) || (effect instanceof Effect.Read read && read.acts())) {
      String what = "the public `" + variable + "` is written ";
      inlined.add(stopIf(Expr.or(where, value), what + "with a high value"));
      inlined.add(stopIf(context, what + "under a high test"));
      return;
    }
    Place shadow = shadow(target);
    // A local's first store is its declaration, which makes a new variable and upgrades none.
    boolean isNew =
        variable.role() == Variable.Role.TEMPORARY
            || (variable.role() == Variable.Role.LOCAL && isDeclaration(effect, target));
    if (!isNew) {
      Expr low = Expr.not(new Expr.Load(shadow));
      String what = "`" + variable + "` is low, and is written ";
      inlined.add(stopIf(Expr.and(context, low), what + "under a high test"));
      inlined.add(stopIf(Expr.and(where, low), what + "at a high index"));
    }
    inlined.add(new Effect.Assign(shadow, Expr.or(context, Expr.or(where, value)), null));
  }

  private boolean isDeclaration(Effect effect, Place target) {
    return program.steps().stream()
        .filter(step -> step.effects().stream().anyMatch(own -> stores(own, target.variable())))
        .findFirst()
        .filter(step -> step.effects().contains(effect))
        .isPresent();
  }

  private static boolean stores(Effect effect, Variable variable) {
    Place target = Effects.targetOf(effect);
    return target != null && target.variable().equals(variable);
  }

  /** Whether the value is high. Only the operands that are evaluated count. */
  private Expr label(Expr expr) {
    if (expr.equals(released)) {
      return Expr.of(false);
    } else if (expr instanceof Expr.Conditional choice) {
      return Expr.or(
          label(choice.condition()),
          Expr.conditional(choice.condition(), label(choice.then()), label(choice.otherwise())));
    }
    Expr label =
        expr instanceof Expr.Load load ? new Expr.Load(shadow(load.place())) : Expr.of(false);
    return expr.operands().stream().map(this::label).reduce(label, Expr::or);
  }

  private Place shadow(Place place) {
    return new Place(Objects.requireNonNull(shadows.get(place.variable())), place.index());
  }

  private Effect stopIf(Expr condition, String why) {
    stops.add(why);
    return when(
        Expr.and(is(alarm, 0), condition),
        Effect.assign(stop, Expr.of(stops.size())),
        Effect.assign(alarm, Expr.conditional(Expr.load(coin), Expr.of(1), Expr.of(2))));
  }

  private static Effect when(Expr condition, Effect... effects) {
    return new Effect.If(condition, List.of(effects), List.of(), null);
  }

  private static Expr is(Variable variable, int number) {
    return Expr.binary(Operator.EQUAL, Expr.load(variable), Expr.of(number));
  }

  /** The labels after each transition of a run, up to the one at which the monitor stops it. */
  public List<Labels> watch(Run run) {
    List<Labels> labels = new ArrayList<>();
    List<Cell> named =
        program.cells().stream()
            .filter(cell -> cell.variable().role() != Variable.Role.TEMPORARY)
            .toList();
    for (Transition transition : run.replayIn(monitored).transitions()) {
      int why = transition.after().value(new Cell(stop, 0)).number().intValueExact();
      World world = why == 0 ? transition.after() : transition.before();
      labels.add(
          new Labels(
              named.stream().filter(cell -> isHigh(cell, world)).toList(),
              world.value(new Cell(until, 0)).number().signum() != 0,
              why == 0 ? null : stops.get(why - 1)));
      if (why != 0) {
        break;
      }
    }
    return labels;
  }

  private boolean isHigh(Cell cell, World world) {
    Variable shadow = Objects.requireNonNull(shadows.get(cell.variable()));
    return world.value(new Cell(shadow, cell.element())).equals(Value.of(true));
  }

  /** A run that the monitor stops; null if there is none. */
  @Nullable DefinitionBreach stoppedRun(VariantChecker checker, Budget budget) {
    List<Track> watched = List.of(Track.of(new Cell(alarm, 0)));
    Violation violation =
        checker.refute(monitored, PolicyAutomaton.demanding(Formula.Form.OD, watched), budget);
    if (violation == null) {
      return null;
    }
    for (Violation.Witness witness : violation.runs()) {
      List<Labels> labels = watch(witness.run());
      String why = labels.isEmpty() ? null : labels.get(labels.size() - 1).stop();
      if (why != null) {
        Run stopped =
            new Run(witness.run().initial(), witness.run().moves().subList(0, labels.size()));
        return describe(stopped.replayIn(program), labels, why);
      }
    }
    throw new IllegalStateException("the monitor stops neither run");
  }

  private DefinitionBreach describe(Execution run, List<Labels> labels, String why) {
    int last = labels.size() - 1;
    int test = last;
    while (test > 0 && labels.get(test - 1).underSecret()) {
      test--;
    }
    List<Label> flow = new ArrayList<>();
    if (test < last) {
      flow.add(new Label(run.transitions().get(test).step().origin().span(), "this test is high"));
    }
    flow.add(
        new Label(run.transitions().get(last).step().origin().span(), "the monitor stops here"));
    List<Cell> secrets = program.arbitraryCells();
    return DefinitionBreach.of(
        "the monitor stops a run: " + why,
        flow,
        secrets.isEmpty()
            ? List.of()
            : List.of(
                "The run begins with " + DefinitionBreach.values(run.initial(), secrets) + "."),
        "`hyna run --monitor` shows the labels at each step",
        List.of(run),
        List.of(last));
  }
}
