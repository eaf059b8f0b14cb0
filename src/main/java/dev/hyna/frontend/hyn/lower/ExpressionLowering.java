package dev.hyna.frontend.hyn.lower;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.hyn.typed.Expression;
import dev.hyna.frontend.hyn.typed.Procedure;
import dev.hyna.frontend.hyn.typed.Shape;
import dev.hyna.frontend.hyn.typed.SizeMeter;
import dev.hyna.frontend.hyn.typed.Statement;
import dev.hyna.frontend.hyn.typed.Symbol;
import dev.hyna.program.Action;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Turns expressions into those of the program. Calls, releases and draws become steps, which are
 * written first, from left to right; what is returned reads their results.
 */
final class ExpressionLowering {

  private final ProgramDraft draft;
  private final StepWriter writer;
  private final SizeMeter meter;
  private final Errors errors;
  private final Set<String> visibleLevels;
  private final Function<Expression.Call, Lowered> inliner;
  private final Consumer<Procedure> substituted;

  /**
   * What each variable stands for now. Without recursion, the latest declaration or call is the one
   * in force.
   */
  private final Map<Symbol.Storage, Lowered> bindings = new HashMap<>();

  private final IdentityHashMap<Expression.Constant, Lowered.Stored> tables =
      new IdentityHashMap<>();

  /** Whether everything happens in one step, so that a function is replaced by its expression. */
  private boolean inOneStep;

  /**
   * @param inliner writes the steps of a call, and returns its result
   * @param substituted is told of each function that is replaced by its expression
   */
  ExpressionLowering(
      ProgramDraft draft,
      StepWriter writer,
      SizeMeter meter,
      Errors errors,
      Set<String> visibleLevels,
      Function<Expression.Call, Lowered> inliner,
      Consumer<Procedure> substituted) {
    this.substituted = substituted;
    this.draft = draft;
    this.writer = writer;
    this.meter = meter;
    this.errors = errors;
    this.visibleLevels = visibleLevels;
    this.inliner = inliner;
  }

  void bind(Symbol.Storage storage, Lowered meaning) {
    bindings.put(storage, meaning);
  }

  <T> T inOneStep(Supplier<T> lowering) {
    inOneStep = true;
    T result = lowering.get();
    inOneStep = false;
    return result;
  }

  /** For an observer below its level, a release is just its value. */
  boolean isSeen(Expression.Release release) {
    return release.level() == null || visibleLevels.contains(release.level());
  }

  Expr scalar(Expression expression, Span span) {
    return lower(expression, span).scalar();
  }

  Lowered.Stored place(Expression target, Span span) {
    return (Lowered.Stored) lower(target, span);
  }

  /** The span is the place to blame if a limit is passed. */
  Lowered lower(Expression expression, Span span) {
    meter.grow(1, span);
    if (expression instanceof Expression.Constant constant) {
      meter.grow(constant.values().size() - 1L, span);
      return new Lowered.Computed(
          constant.shape(), constant.values().stream().map(Expr::of).toList());
    } else if (expression instanceof Expression.Stored stored) {
      Lowered meaning = Objects.requireNonNull(bindings.get(stored.storage()));
      if (meaning instanceof Lowered.Computed argument) {
        argument.scalars().forEach(scalar -> repeat(scalar, 1, span));
      }
      return meaning;
    }
    meter.descend(1, span);
    Lowered result = compound(expression, span);
    meter.ascend(1);
    return result;
  }

  private Lowered compound(Expression expression, Span span) {
    if (expression instanceof Expression.Element element) {
      return element(element);
    } else if (expression instanceof Expression.Field field) {
      return lower(field.whole(), span).field(field.position());
    } else if (expression instanceof Expression.Not not) {
      return Lowered.of(Expr.not(scalar(not.operand(), span)));
    } else if (expression instanceof Expression.Binary binary) {
      return Lowered.of(
          binary(
              binary.operator(),
              lower(binary.left(), span),
              lower(binary.right(), span),
              binary.span()));
    } else if (expression instanceof Expression.Choice choice) {
      return choice(choice);
    } else if (expression instanceof Expression.Extreme extreme) {
      return Lowered.of(extreme(extreme));
    } else if (expression instanceof Expression.Composite composite) {
      List<Expr> scalars = new ArrayList<>();
      for (Expression part : composite.parts()) {
        scalars.addAll(scalars(lower(part, span), span));
      }
      return composite.shape() instanceof Shape.Fields
          ? wrapped(scalars, composite.shape())
          : new Lowered.Computed(composite.shape(), scalars);
    } else if (expression instanceof Expression.Call call) {
      return inOneStep ? substitute(call) : inliner.apply(call);
    } else if (expression instanceof Expression.Release release) {
      return release(release);
    }
    Expression.Draw draw = (Expression.Draw) expression;
    Variable drawn = draft.holder(draw.type(), Variable.Role.LOCAL, draw.span());
    writer.statement(List.of(new Effect.Read(Place.of(drawn), draw.odds())), draw.span());
    return Lowered.Stored.of(drawn);
  }

  private Lowered release(Expression.Release release) {
    Expr value = scalar(release.value(), release.span());
    if (!isSeen(release)) {
      return Lowered.of(value);
    }
    Variable released = draft.holder(value.type(), Variable.Role.LOCAL, release.span());
    writer.statement(
        List.of(
            new Effect.Emit(Action.DECLASSIFY, value),
            new Effect.Assign(Place.of(released), value, release.span())),
        release.span());
    return Lowered.Stored.of(released);
  }

  /** The scalars of a value, counted towards the program's size. */
  List<Expr> scalars(Lowered value, Span span) {
    return value instanceof Lowered.Stored stored
        ? places(stored, span).stream().<Expr>map(Expr.Load::new).toList()
        : value.scalars();
  }

  List<Place> places(Lowered.Stored stored, Span span) {
    int more = stored.shape().size() - 1;
    meter.grow(more, span);
    if (more > 0 && stored.index() != null) {
      repeat(stored.index(), more, span);
    }
    return stored.places();
  }

  private Lowered element(Expression.Element element) {
    Span span = element.span();
    Lowered array =
        element.array() instanceof Expression.Constant table
            ? tables.computeIfAbsent(table, unused -> draft.table(table, span))
            : lower(element.array(), span);
    Expr index = scalar(element.index(), span);
    if (array instanceof Lowered.Stored stored) {
      if (stored.index() != null) {
        repeat(stored.index(), 1, span);
        repeat(index, 2, span);
      }
      return stored.element(index);
    }
    if (index instanceof Expr.Constant position
        && Type.Range.of(0, ((Shape.Array) array.shape()).length() - 1L).covers(position.type())) {
      return ((Lowered.Computed) array)
          .part(position.value().number().intValue() * element.shape().size(), element.shape());
    }
    throw errors.stop(
        HynError.MISPLACED,
        span,
        "within one step, "
            + span.quoted()
            + " is a computed array, so its index must be a constant in its bounds",
        "store the array in a variable of the parameter's type, and pass that");
  }

  Expr binary(Operator operator, Lowered left, Lowered right, Span span) {
    if (left.shape() instanceof Shape.Scalar) {
      Expr result = Expr.binary(operator, left.scalar(), right.scalar());
      meter.number(result.type(), span);
      return result;
    }
    // Every pair is evaluated, so that an index out of bounds fails whatever the values are.
    Iterator<Expr> others = scalars(right, span).iterator();
    List<Expr> pairs =
        scalars(left, span).stream()
            .map(one -> Expr.binary(Operator.EQUAL, one, others.next()))
            .toList();
    Expr equal = Exprs.balanced(pairs, (a, b) -> Expr.binary(Operator.AND, a, b));
    return operator == Operator.EQUAL ? equal : Expr.not(equal);
  }

  /**
   * Where a branch takes steps, the condition is a step before them, and a temporary remembers its
   * value.
   */
  private Lowered choice(Expression.Choice choice) {
    Span span = choice.span();
    Expr condition = scalar(choice.condition(), span);
    List<Expr> then;
    List<Expr> otherwise;
    if (choice.branchesTakeSteps() && !inOneStep) {
      Place taken = Place.of(draft.holder(Type.bool(), Variable.Role.TEMPORARY, span));
      int end = writer.newLabel();
      int onFalse =
          writer.test(
              condition,
              List.of(new Effect.Assign(taken, Expr.of(true), span)),
              List.of(new Effect.Assign(taken, Expr.of(false), span)),
              span);
      then = scalars(lower(choice.then(), span), span);
      writer.leave(end, onFalse);
      otherwise = scalars(lower(choice.otherwise(), span), span);
      writer.join(end);
      condition = new Expr.Load(taken);
    } else {
      then = scalars(lower(choice.then(), span), span);
      otherwise = scalars(lower(choice.otherwise(), span), span);
    }
    List<Expr> chosen = new ArrayList<>();
    for (int i = 0; i < then.size(); i++) {
      chosen.add(
          Expr.conditional(
              i == 0 ? condition : repeat(condition, 1, span), then.get(i), otherwise.get(i)));
    }
    return new Lowered.Computed(choice.shape(), chosen);
  }

  private Expr extreme(Expression.Extreme extreme) {
    Span span = extreme.span();
    Expr left = repeat(scalar(extreme.left(), span), 2, span);
    Expression other = extreme.right();
    Expr right = other == null ? Expr.negate(left) : repeat(scalar(other, span), 1, span);
    Expr ordered = Exprs.atMost(left, right);
    Expr result =
        extreme.greatest()
            ? Expr.conditional(ordered, right, left)
            : Expr.conditional(ordered, left, right);
    // The tighter bounds show that an index such as min(i, 3) cannot fail.
    BinaryOperator<BigInteger> pick = extreme.greatest() ? BigInteger::max : BigInteger::min;
    BigInteger least = pick.apply(left.type().min(), right.type().min());
    return Expr.wrap(
        new Type.Range(
            other == null ? least.max(BigInteger.ZERO) : least,
            pick.apply(left.type().max(), right.type().max())),
        result);
  }

  /** A function that is one {@code return}, with its arguments in place of its parameters. */
  private Lowered substitute(Expression.Call call) {
    Span span = call.span();
    substituted.accept(call.callee());
    List<Lowered> arguments = new ArrayList<>();
    for (Expression argument : call.arguments()) {
      arguments.add(lower(argument, span));
    }
    List<Expr> mayFail = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      Symbol.Storage parameter =
          Objects.requireNonNull(call.callee().parameters().get(i).storage());
      Lowered argument = arguments.get(i);
      List<Expr> scalars = scalars(argument, span);
      scalars.stream().filter(Expr::canFail).forEach(mayFail::add);
      boolean asItIs =
          argument instanceof Lowered.Stored stored
              && stored.shape().depth() > 0
              && stored.shape().equals(parameter.shape());
      bind(parameter, asItIs ? argument : wrapped(scalars, parameter.shape()));
    }
    Statement.Return body = (Statement.Return) call.callee().body().statements().get(0);
    List<Expr> result =
        new ArrayList<>(scalars(lower(Objects.requireNonNull(body.value()), span), span));
    for (int i = mayFail.size() - 1; i >= 0; i--) {
      result.set(0, Exprs.after(repeat(mayFail.get(i), 2, span), repeat(result.get(0), 1, span)));
    }
    return wrapped(result, call.shape());
  }

  private static Lowered wrapped(List<Expr> scalars, Shape shape) {
    Iterator<Expr> next = scalars.iterator();
    return new Lowered.Computed(
        shape, shape.types().stream().map(type -> Exprs.wrap(type, next.next())).toList());
  }

  /**
   * Counts further uses of an expression towards the limits, since later stages walk it as a tree.
   */
  Expr repeat(Expr expr, int times, Span span) {
    meter.grow((long) times * expr.size(), span);
    int depth = depthOf(expr);
    meter.descend(depth, span);
    meter.ascend(depth);
    return expr;
  }

  private static int depthOf(Expr expr) {
    return expr.operands().stream().mapToInt(operand -> 1 + depthOf(operand)).max().orElse(0);
  }
}
