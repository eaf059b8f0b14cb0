package dev.hyna.frontend.hyn.lower;

import dev.hyna.frontend.hyn.typed.Expression;
import dev.hyna.frontend.hyn.typed.Shape;
import dev.hyna.frontend.hyn.typed.SizeMeter;
import dev.hyna.frontend.hyn.typed.Statement;
import dev.hyna.frontend.hyn.typed.Symbol;
import dev.hyna.program.Action;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Mutexes;
import dev.hyna.program.Operator;
import dev.hyna.program.Origin;
import dev.hyna.program.Place;
import dev.hyna.program.RunError;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes the statements that are one step, after the steps of the calls, releases and draws in
 * them.
 */
final class StepLowering {
  private static final RunError FAILED_ASSERTION = new RunError("failed assertion");
  private static final RunError SEMAPHORE_FULL =
      new RunError("release of a semaphore that stands at 255");

  private final ProgramDraft draft;
  private final StepWriter writer;
  private final ExpressionLowering expressions;
  private final SizeMeter meter;
  private final Map<String, Channel> channels = new HashMap<>();

  StepLowering(
      ProgramDraft draft,
      StepWriter writer,
      ExpressionLowering expressions,
      SizeMeter meter,
      List<Channel> channels) {
    this.draft = draft;
    this.writer = writer;
    this.expressions = expressions;
    this.meter = meter;
    channels.forEach(channel -> this.channels.put(channel.name(), channel));
  }

  void lower(Statement statement) {
    Span span = statement.span();
    if (statement instanceof Statement.Read read) {
      expressions
          .places(expressions.place(read.target(), span), span)
          .forEach(place -> writer.statement(List.of(new Effect.Read(place)), span));

    } else if (statement instanceof Statement.Synchronize use) {
      synchronize(use);
    } else if (statement instanceof Statement.Send send) {
      send(send);
    } else if (statement instanceof Statement.Receive receive) {
      receive(receive);
    } else if (statement instanceof Statement.Atomic atomic) {
      Expression condition = atomic.condition();
      writer.step(
          condition == null
              ? Expr.of(true)
              : expressions.inOneStep(() -> expressions.scalar(condition, span)),
          expressions.inOneStep(() -> effects(atomic.body())),
          condition == null ? Origin.Kind.STATEMENT : Origin.Kind.WAIT,
          span);
    } else {
      writer.statement(effects(statement), span);
    }
  }

  /** The effects of a statement that is one step and never waits. */
  private List<Effect> effects(Statement statement) {
    Span span = statement.span();
    List<Effect> effects = new ArrayList<>();
    if (statement instanceof Statement.Assign assign) {
      Lowered.Stored target = expressions.place(assign.target(), span);
      Operator operator = assign.operator();
      Lowered value =
          operator == null
              ? rightSide(assign.value(), span, effects)
              : Lowered.of(
                  expressions.binary(
                      operator, target, expressions.lower(assign.value(), span), span));
      effects.addAll(store(target, value, span));
    } else if (statement instanceof Statement.Declare declare) {
      Expression initial = declare.initial();
      Lowered value = initial == null ? null : rightSide(initial, span, effects);
      for (Symbol.Storage local : declare.locals()) {
        Lowered.Stored target = draft.local(local.name(), local.shape());
        expressions.bind(local, target);
        effects.addAll(store(target, value != null ? value : defaultOf(local.shape()), span));
      }
    } else if (statement instanceof Statement.Output output) {
      Channel channel = Objects.requireNonNull(channels.get(output.channel()));
      effects.add(new Effect.Output(channel, expressions.scalar(output.value(), span)));
    } else if (statement instanceof Statement.Emit emit) {
      Expr value = emit.value() == null ? null : expressions.scalar(emit.value(), span);
      effects.add(new Effect.Emit(emit.action(), value));
    } else if (statement instanceof Statement.Assert check) {
      effects.add(new Effect.Check(expressions.scalar(check.condition(), span), FAILED_ASSERTION));
    } else if (statement instanceof Statement.Block block) {
      meter.descend(1, span);
      for (Statement inner : block.statements()) {
        meter.grow(1, inner.span());
        effects.addAll(effects(inner));
      }
      meter.ascend(1);
    } else if (statement instanceof Statement.If choice) {
      return arms(choice, 0);
    } else if (!(statement instanceof Statement.Skip)) {
      throw new IllegalStateException("no single step: " + span);
    }
    return effects;
  }

  private static Lowered defaultOf(Shape shape) {
    return new Lowered.Computed(
        shape, shape.types().stream().map(type -> Expr.of(type.defaultValue())).toList());
  }

  private List<Effect> arms(Statement.If choice, int first) {
    if (first == choice.arms().size()) {
      return choice.otherwise() == null ? List.of() : effects(choice.otherwise());
    }
    Statement.Arm arm = choice.arms().get(first);
    Span span = arm.test().span();
    Expr condition = expressions.scalar(arm.test().condition(), span);
    List<Effect> then = effects(arm.body());
    meter.descend(1, span);
    List<Effect> otherwise = arms(choice, first + 1);
    meter.ascend(1);
    return List.of(new Effect.If(condition, List.copyOf(then), List.copyOf(otherwise), span));
  }

  /**
   * A release or a draw that is the whole right side shares the step of the assignment, whose
   * effects it joins.
   */
  private Lowered rightSide(Expression value, Span span, List<Effect> effects) {
    if (value instanceof Expression.Release release && expressions.isSeen(release)) {
      Expr released = expressions.scalar(release.value(), span);
      effects.add(new Effect.Emit(Action.DECLASSIFY, released));
      return Lowered.of(released);
    } else if (value instanceof Expression.Draw draw) {
      Variable drawn = draft.holder(draw.type(), Variable.Role.TEMPORARY, draw.span());
      effects.add(new Effect.Read(Place.of(drawn), draw.odds()));
      return Lowered.Stored.of(drawn);
    }
    return expressions.lower(value, span);
  }

  /**
   * Stores all scalars at once, repeating a shorter value. They go through temporaries where one
   * would overwrite what a later one reads.
   */
  List<Effect> store(Lowered.Stored target, Lowered value, Span span) {
    List<Place> places = expressions.places(target, span);
    List<Expr> scalars = expressions.scalars(value, span);
    List<Expr> values = new ArrayList<>();
    Set<Variable> written = new HashSet<>();
    boolean overwrites = false;
    for (Place place : places) {
      Expr scalar = scalars.get(values.size() % scalars.size());
      values.add(values.size() < scalars.size() ? scalar : expressions.repeat(scalar, 1, span));
      overwrites |=
          !written.isEmpty() && (readsAny(scalar, written) || readsAny(place.index(), written));
      written.add(place.variable());
    }
    List<Effect> effects = new ArrayList<>();
    if (overwrites) {
      Expr index = target.index();
      places =
          new Lowered.Stored(
                  target.leaves(),
                  target.shape(),
                  index == null ? null : saved(index, index.type(), span, effects))
              .places();
      for (int i = 0; i < values.size(); i++) {
        values.set(i, saved(values.get(i), places.get(i).variable().type(), span, effects));
      }
    }
    for (int i = 0; i < values.size(); i++) {
      effects.add(new Effect.Assign(places.get(i), values.get(i), span));
    }
    return effects;
  }

  private static boolean readsAny(@Nullable Expr expr, Set<Variable> variables) {
    return expr != null && expr.loads().stream().map(Place::variable).anyMatch(variables::contains);
  }

  private Expr saved(Expr value, Type type, Span span, List<Effect> effects) {
    if (value instanceof Expr.Constant) {
      return value;
    }
    Variable copy = draft.holder(type, Variable.Role.TEMPORARY, span);
    effects.add(new Effect.Assign(Place.of(copy), value, span));
    return Expr.load(copy);
  }

  private void synchronize(Statement.Synchronize use) {
    Span span = use.span();
    Place place = expressions.place(use.resource(), span).place();
    int thread = writer.thread.builder().id();
    switch (use.operation()) {
      case LOCK -> writer.await(Mutexes.isFree(place), Mutexes.lock(place, thread), span);
      case UNLOCK -> writer.statement(Mutexes.unlock(place, thread), span);
      case ACQUIRE -> writer.await(isPositive(place), List.of(add(place, -1, span)), span);
      case RELEASE ->
          writer.statement(
              List.of(new Effect.Check(hasRoom(place), SEMAPHORE_FULL), add(place, 1, span)), span);
    }
  }

  private void send(Statement.Send send) {
    Span span = send.span();
    Place length = expressions.place(new Expression.Stored(send.queue().length()), span).place();
    Lowered.Stored queue = expressions.place(new Expression.Stored(send.queue()), span);
    // The guard keeps the index in bounds, and the wrap lets its type say so.
    Expr end =
        Expr.wrap(
            Type.Range.of(0, ((Shape.Array) queue.shape()).length() - 1L), new Expr.Load(length));
    List<Effect> effects = store(queue.element(end), expressions.lower(send.value(), span), span);
    effects.add(add(length, 1, span));
    writer.await(hasRoom(length), effects, span);
  }

  /**
   * Takes the first element, moves the rest up and clears the last, so that queues with equal
   * contents are equal.
   */
  private void receive(Statement.Receive receive) {
    Span span = receive.span();
    Place length = expressions.place(new Expression.Stored(receive.queue().length()), span).place();
    Lowered.Stored queue = expressions.place(new Expression.Stored(receive.queue()), span);
    List<Effect> effects =
        store(expressions.place(receive.target(), span), queue.element(Expr.of(0)), span);
    List<Place> places = expressions.places(queue, span);
    int width = ((Shape.Array) queue.shape()).element().size();
    for (int i = 0; i < places.size(); i++) {
      effects.add(
          new Effect.Assign(
              places.get(i),
              i + width < places.size()
                  ? new Expr.Load(places.get(i + width))
                  : Expr.of(places.get(i).variable().initial(0)),
              span));
    }
    effects.add(add(length, -1, span));
    writer.await(isPositive(length), effects, span);
  }

  private static Expr isPositive(Place count) {
    return Exprs.atMost(Expr.of(1), new Expr.Load(count));
  }

  private static Expr hasRoom(Place count) {
    return Expr.binary(
        Operator.LESS, new Expr.Load(count), Expr.of(new Value.Int(count.variable().type().max())));
  }

  static Effect add(Place count, int amount, Span span) {
    return new Effect.Assign(count, Exprs.plus(new Expr.Load(count), amount), span);
  }
}
