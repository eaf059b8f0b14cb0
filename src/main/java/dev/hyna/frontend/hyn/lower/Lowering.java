package dev.hyna.frontend.hyn.lower;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.typed.Expression;
import dev.hyna.frontend.hyn.typed.Procedure;
import dev.hyna.frontend.hyn.typed.Shape;
import dev.hyna.frontend.hyn.typed.SizeMeter;
import dev.hyna.frontend.hyn.typed.Statement;
import dev.hyna.frontend.hyn.typed.Symbol;
import dev.hyna.frontend.hyn.typed.TypedProgram;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Names;
import dev.hyna.program.Operator;
import dev.hyna.program.Origin;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import dev.hyna.source.Limits;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Writes out a typed program for one observer: its control flow, its threads, and each call in
 * place.
 */
public final class Lowering {
  /** The labels that {@code break} and {@code continue} go to. */
  private record Loop(int exit, int next) {}

  /** The label that {@code return} goes to, and where it stores its value. */
  private record Frame(int exit, Lowered.@Nullable Stored result) {}

  private final Errors errors;
  private final SizeMeter meter;
  private final ProgramDraft draft;
  private final StepWriter writer;
  private final ExpressionLowering expressions;
  private final StepLowering steps;
  private final Deque<Loop> loops = new ArrayDeque<>();
  private final Deque<Frame> frames = new ArrayDeque<>();
  private final Set<Procedure> called = new HashSet<>();
  private final InitialValues initialValues;
  private final Program program;

  /**
   * Does all the work, and ends the load if a limit is passed.
   *
   * @param observer the level to check for; null in a program without levels
   */
  public Lowering(TypedProgram typed, @Nullable String observer, Errors errors, Budget budget) {

    Set<String> visible = observer == null ? Set.of() : typed.levels().visibleTo(observer);
    Predicate<String> isHidden =
        name -> typed.levelOf().containsKey(name) && !visible.contains(typed.levelOf().get(name));
    Names names = typed.names();
    List<Channel> channels =
        names.channels().stream()
            .map(
                channel ->
                    new Channel(channel.name(), channel.span(), !isHidden.test(channel.name())))
            .toList();
    this.errors = errors;
    meter = new SizeMeter(errors, budget);
    draft = new ProgramDraft(errors);
    writer = new StepWriter(draft.builder());
    expressions =
        new ExpressionLowering(draft, writer, meter, errors, visible, this::call, called::add);
    steps = new StepLowering(draft, writer, expressions, meter, channels);
    initialValues = new InitialValues(draft, writer, expressions, errors, budget);
    initialValues.lower(typed, isHidden);
    typed.main().statements().forEach(this::statement);
    writer.join(StepWriter.EXIT);
    program =
        draft.build(writer, new Names(channels, names.actions(), names.enums(), names.constants()));
  }

  public Program program() {
    return program;
  }

  /** The public variables that have no initializer and are no inputs. */
  public List<Variable> defaulted() {
    return initialValues.defaulted;
  }

  public boolean calls(Procedure procedure) {
    return called.contains(procedure);
  }

  private void statement(Statement statement) {
    Span span = statement.span();
    meter.grow(1, span);
    if (statement instanceof Statement.Block block) {
      block(block);
    } else if (statement instanceof Statement.If choice) {
      choice(choice);
    } else if (statement instanceof Statement.Either either) {
      either(either);
    } else if (statement instanceof Statement.Loop loop) {
      loop(loop);
    } else if (statement instanceof Statement.Count count) {
      count(count);
    } else if (statement instanceof Statement.Parallel parallel) {
      parallel(parallel);
    } else if (statement instanceof Statement.Invoke invoke) {
      call(invoke.call());
    } else if (statement instanceof Statement.Jump jump) {
      writer.statement(List.of(), span);
      writer.leave(
          jump.leaves() ? loops.element().exit() : loops.element().next(), writer.newLabel());
    } else if (statement instanceof Statement.Return result) {
      Frame frame = frames.element();
      Expression value = result.value();
      writer.statement(
          value == null
              ? List.of()
              : steps.store(
                  Objects.requireNonNull(frame.result()), expressions.lower(value, span), span),
          span);
      writer.leave(frame.exit(), writer.newLabel());
    } else {
      steps.lower(statement);
    }
  }

  private void block(Statement.Block block) {
    meter.descend(1, block.span());
    for (Statement statement : block.statements()) {
      statement(statement);
    }
    meter.ascend(1);
  }

  /** Goes on where the condition is true, and returns the label where it is false. */
  private int test(Statement.Test test) {
    return writer.test(
        expressions.scalar(test.condition(), test.span()), List.of(), List.of(), test.span());
  }

  private void choice(Statement.If choice) {
    int end = writer.newLabel();
    for (Statement.Arm arm : choice.arms()) {
      int onFalse = test(arm.test());
      block(arm.body());
      writer.leave(end, onFalse);
    }
    if (choice.otherwise() != null) {
      block(choice.otherwise());
    }
    writer.join(end);
  }

  private void either(Statement.Either either) {
    int start = writer.at;
    int end = writer.newLabel();
    for (Statement.Block branch : either.branches()) {
      writer.statement(List.of(), branch.span());
      block(branch);
      writer.leave(end, start);
    }
    writer.at = end;
  }

  private void loop(Statement.Loop loop) {
    int head = writer.at;
    int exit = writer.newLabel();
    if (loop.testsFirst()) {
      writer.merge(test(loop.test()), exit);
    }
    round(loop.body(), exit);
    loop.next().forEach(this::statement);
    if (!loop.testsFirst()) {
      writer.merge(test(loop.test()), exit);
    }
    writer.leave(head, exit);
  }

  private void round(Statement.Block body, int exit) {
    loops.push(new Loop(exit, writer.newLabel()));
    block(body);
    writer.join(loops.pop().next());
  }

  /**
   * The step before each round sets the counter. Leaving is bookkeeping, which counts as no step.
   */
  private void count(Statement.Count count) {
    Span span = count.span();
    Expr first = expressions.scalar(count.first(), span);
    Expr last = expressions.scalar(count.last(), span);
    Type range = new Type.Range(first.type().min(), last.type().max().max(first.type().min()));
    Type type = ((Shape.Scalar) count.counter().shape()).type();
    boolean isNumber = type instanceof Type.Range;
    Variable number =
        isNumber
            ? draft.holder(range, Variable.Role.LOCAL, count.counter().name().span())
            : draft.holder(range, Variable.Role.TEMPORARY, span);
    Lowered.Stored counter =
        isNumber
            ? Lowered.Stored.of(number)
            : draft.local(count.counter().name(), count.counter().shape());
    expressions.bind(count.counter(), counter);
    List<Effect> begin = new ArrayList<>(List.of(new Effect.Assign(Place.of(number), first, span)));
    List<Effect> advance = new ArrayList<>(List.of(StepLowering.add(Place.of(number), 1, span)));
    Expr hasRounds = Exprs.atMost(first, last);
    if (!(last instanceof Expr.Constant)) {
      Variable bound = draft.holder(last.type(), Variable.Role.TEMPORARY, span);
      begin.add(new Effect.Assign(Place.of(bound), last, span));
      last = Expr.load(bound);
    }
    if (!isNumber) {
      meter.grow(type.size().longValue(), span);
      Effect spell =
          new Effect.Assign(
              counter.place(),
              Exprs.numbered(type, Expr.load(number), 0, type.max().intValue()),
              span);
      begin.add(spell);
      advance.add(spell);
    }
    int exit = writer.newLabel();
    enterRound(hasRounds, begin, exit, span);
    int head = writer.at;
    round(count.body(), exit);
    enterRound(
        hasRounds.is(false) ? hasRounds : Expr.binary(Operator.LESS, Expr.load(number), last),
        advance,
        exit,
        span);
    writer.leave(head, exit);
  }

  private void enterRound(Expr guard, List<Effect> effects, int exit, Span span) {
    int round = writer.branch(guard, effects, Origin.Kind.STATEMENT, span);
    if (!guard.is(true)) {
      writer.merge(writer.branch(Expr.not(guard), List.of(), Origin.Kind.CONTROL, span), exit);
    }
    writer.at = round;
  }

  /** Inlines a call. Its result is a local that reports name by the text of the call. */
  private Lowered call(Expression.Call call) {
    Procedure callee = call.callee();
    Span span = call.span();
    called.add(callee);
    List<Lowered> arguments = new ArrayList<>();
    for (Expression argument : call.arguments()) {
      arguments.add(expressions.lower(argument, span));
    }
    List<Effect> binding = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      Procedure.Parameter parameter = callee.parameters().get(i);
      Symbol.Storage storage = Objects.requireNonNull(parameter.storage());
      Lowered.Stored local =
          parameter.byReference() ? null : draft.local(storage.name(), storage.shape());
      expressions.bind(storage, local == null ? arguments.get(i) : local);
      if (local != null) {
        binding.addAll(steps.store(local, arguments.get(i), span));
      }
    }
    if (!binding.isEmpty()) {
      writer.statement(binding, span);
    }
    Lowered.Stored result =
        callee.result() == null ? null : draft.local(ProgramDraft.nameFor(span), call.shape());
    Origin.Call caller = writer.call;
    writer.call = new Origin.Call(span, caller);
    frames.push(new Frame(writer.newLabel(), result));
    block(callee.body());
    writer.join(frames.pop().exit());
    writer.call = caller;
    return result == null ? new Lowered.Computed(call.shape(), List.of()) : result;
  }

  private void parallel(Statement.Parallel parallel) {
    StepWriter.ThreadDraft parent = writer.thread;
    int start = writer.at;
    List<StepWriter.ThreadDraft> threads = new ArrayList<>();
    List<Effect> starts = new ArrayList<>();
    List<Expr> finished = new ArrayList<>();
    for (Statement.Branch branch : parallel.branches()) {
      if (writer.threadCount() >= Limits.THREADS.max()) {
        throw errors.stop(Limits.THREADS, branch.span());
      }
      boolean standsAlone = parent.builder().id() == 0 || branch.isNamed();
      starts.add(new Effect.Start(writer.threadCount()));
      finished.add(Expr.not(new Expr.Running(writer.threadCount())));
      threads.add(writer.addThread((standsAlone ? "" : parent.name() + " / ") + branch.name()));
    }
    for (int i = 0; i < threads.size(); i++) {
      writer.thread = threads.get(i);
      writer.at = writer.thread.entry();
      Statement body = parallel.branches().get(i).body();
      if (body instanceof Statement.Block block) {
        block(block);
      } else {
        statement(body);
      }
      writer.leave(StepWriter.EXIT, start);
    }
    writer.thread = parent;
    writer.step(Expr.of(true), starts, Origin.Kind.CONTROL, parallel.span());
    writer.step(Exprs.all(finished), List.of(), Origin.Kind.CONTROL, parallel.span());
  }
}
