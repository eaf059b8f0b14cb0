package dev.hyna.frontend.java.code;

import dev.hyna.frontend.java.code.Routine.Line;
import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.code.Routine.Target;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.GenericType;
import dev.hyna.frontend.java.types.JavaLimits;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Collects the lines and locals of one routine. */
final class Assembler {
  /** Later stages recurse over expressions, so a larger one is put in a temporary. */
  private static final int LARGEST_EXPRESSION = 64;

  private final ClassTable table;
  private final Budget budget;
  private final Span home;
  private final boolean isLibrary;
  private final List<Line> lines = new ArrayList<>();
  private final List<Local> locals = new ArrayList<>();
  private final BitSet reassigned = new BitSet();
  private final Target escape = new Target();
  private int emitted;

  /** The statement that lines are being emitted for. */
  @Nullable Span site;

  /** The expression that they are being emitted for. */
  @Nullable Span focus;

  Target handler = escape;
  boolean callsItself;
  final List<GenericType> returned = new ArrayList<>();

  /**
   * Begins an empty routine.
   *
   * @param home where temporaries are said to be declared
   * @param isLibrary whether reports show its lines at the call
   */
  Assembler(ClassTable table, Budget budget, Span home, boolean isLibrary) {
    this.isLibrary = isLibrary;
    this.table = table;
    this.budget = budget;
    this.home = home;
  }

  void emit(Instruction instruction) {
    budget.spend(1);
    if (++emitted > JavaLimits.OPERATIONS) {
      throw Refusal.limit(
              "a method has more than " + JavaLimits.OPERATIONS + " operations",
              "split it, or nest fewer `finally` blocks")
          .at(site);
    }
    if (isLibrary) {
      lines.add(
          new Line(
              instruction instanceof Instruction.Refuse refuse
                  ? new Instruction.Refuse(refuse.refusal().nowhere())
                  : instruction,
              null,
              null,
              handler));
    } else {
      lines.add(new Line(instruction, site, focus != null ? focus : site, handler));
    }
  }

  int size() {
    return lines.size();
  }

  List<Instruction> since(int size) {
    return lines.subList(size, lines.size()).stream().map(Line::instruction).toList();
  }

  void truncate(int size) {
    lines.subList(size, lines.size()).clear();
  }

  Local declare(@Nullable String name, GenericType type, Span span) {
    locals.add(new Local(locals.size(), name, type, span));
    return locals.get(locals.size() - 1);
  }

  Local temporary(GenericType type) {
    return declare(null, type, site == null ? home : site);
  }

  /** Emits an instruction that leaves its result in a new temporary. */
  Operand compute(GenericType type, Function<Local, Instruction> instruction) {
    Local result = temporary(type);
    emit(instruction.apply(result));
    return result.operand();
  }

  /** The result of a call goes straight to its place, so a chain of calls copies nothing. */
  void move(Local to, Expr value) {
    reassigned.set(to.index());
    Line last = lines.isEmpty() ? null : lines.get(lines.size() - 1);
    if (last != null
        && last.instruction() instanceof Instruction.Call call
        && call.result() != null
        && call.result().name() == null
        && call.result().index() > to.index()
        && call.result().load().equals(value)) {
      replaceLast(new Instruction.Call(to, call.method(), call.virtual(), call.arguments()));
    } else {
      emit(new Instruction.Move(to, value));
    }
  }

  /**
   * Gives a local its only value. A secret input that has just been taken is taken into the local
   * instead, so that reports call it by that name.
   */
  void define(Local to, Expr value) {
    Line last = lines.isEmpty() ? null : lines.get(lines.size() - 1);
    if (last != null
        && last.instruction() instanceof Instruction.Input input
        && input.to().load().equals(value)
        && input.to().type().equals(to.type())
        && input.source().level() == Variable.Level.SECRET) {
      Instruction.Source source = input.source();
      replaceLast(
          new Instruction.Input(
              to,
              new Instruction.Source(
                  String.valueOf(to.name()),
                  source.type(),
                  source.level(),
                  source.range(),
                  source.timing()),
              input.length()));
    } else {
      move(to, value);
    }
  }

  private void replaceLast(Instruction instruction) {
    Line last = lines.remove(lines.size() - 1);
    lines.add(new Line(instruction, last.site(), last.focus(), last.handler()));
  }

  /** A copy, which later assignments leave alone. */
  Local copy(Operand operand) {
    Local copy = temporary(operand.declared());
    move(copy, operand.expr());
    return copy;
  }

  /** The local that an operand reads, or else a copy; what a test finds out sticks to a local. */
  Local hold(Operand operand) {
    return operand.expr() instanceof Expr.Load load
        ? locals.get(load.place().variable().firstCell())
        : copy(operand);
  }

  Operand bounded(Operand operand) {
    int[] size = {0};
    operand.expr().walk(unused -> size[0]++);
    return size[0] > LARGEST_EXPRESSION ? copy(operand).operand() : operand;
  }

  Operand load(FieldInfo field, @Nullable Expr object) {
    return compute(field.declaredType(), to -> new Instruction.Load(to, field, object));
  }

  void store(FieldInfo field, @Nullable Expr object, Expr value) {
    emit(new Instruction.Store(field, object, value));
  }

  /** One atomic step on a field; gives what it held before. */
  Expr update(
      FieldInfo field,
      @Nullable Expr object,
      UnaryOperator<Expr> guard,
      UnaryOperator<Expr> value) {
    return update(field, object, guard, value, null);
  }

  Expr update(
      FieldInfo field,
      @Nullable Expr object,
      UnaryOperator<Expr> guard,
      UnaryOperator<Expr> value,
      @Nullable FieldInfo interrupted) {
    return compute(
            field.type(),
            old ->
                new Instruction.Update(
                    field,
                    object,
                    old,
                    guard.apply(old.load()),
                    value.apply(old.load()),
                    interrupted))
        .expr();
  }

  /** Refuses the program if a run may get here. */
  void refuse(String what, String instead) {
    emit(new Instruction.Refuse(Refusal.unsupported(what, instead)));
  }

  /** Stops following the runs that get here, so that a proof must show that none does. */
  void cut(String reason) {
    emit(new Instruction.Cut(reason));
  }

  void jump(Target target) {
    emit(new Instruction.Jump(target));
  }

  void mark(Target target) {
    emit(new Instruction.Mark(target));
  }

  /** A branch that nobody wrote. */
  void when(Expr condition, Runnable then) {
    Target end = new Target();
    emit(new Instruction.Branch(condition, false, end, false));
    then.run();
    mark(end);
  }

  /** Emits code that some runs skip. */
  void perhaps(Runnable inner) {
    Target end = new Target();
    emit(new Instruction.Choose(end));
    inner.run();
    mark(end);
  }

  void loop(Runnable body) {
    emit(new Instruction.LoopHead(locals.size()));
    body.run();
    emit(new Instruction.LoopBack());
  }

  /**
   * Goes on where the local is null or an instance of the type, and otherwise runs the code first.
   */
  void unlessInstance(Local subject, JavaType type, Runnable otherwise) {
    Target failed = new Target();
    Target end = new Target();
    emit(new Instruction.Filter(subject, type, true, failed));
    jump(end);
    mark(failed);
    otherwise.run();
    mark(end);
  }

  /** A loop that nobody wrote, over 0 up to but excluding a count. */
  void count(Expr count, Consumer<Expr> body) {
    Local index = copy(new Operand(Expr.of(0), Basic.INT));
    Target end = new Target();
    loop(
        () -> {
          emit(
              new Instruction.Branch(
                  Expr.binary(Operator.LESS, index.load(), count), false, end, false));
          body.accept(index.load());
          move(index, Arithmetic.plus(Basic.INT, index.load(), Expr.of(1)));
        });
    mark(end);
  }

  /** The pieces spell the message; without any, the JVM writes one. */
  void guard(Expr condition, Class<? extends Throwable> exception, Operand... message) {
    if (!condition.is(true)) {
      emit(new Instruction.Guard(condition, table.library(exception), List.of(message)));
    }
  }

  void requireObject(Expr reference) {
    guard(Arithmetic.isObject(reference), NullPointerException.class);
  }

  /**
   * Keeps a place for the null check of a box, since only later operands tell whether it is
   * unboxed. Running the result fills the place.
   */
  Runnable reserveUnboxing(Operand value) {
    if (!value.isBox()) {
      return () -> {};
    }
    int place = size();
    mark(new Target());
    return () -> {
      Line kept = lines.get(place);
      Instruction check =
          new Instruction.Guard(
              Arithmetic.isObject(value.expr()),
              table.library(NullPointerException.class),
              List.of());
      lines.set(place, new Line(check, kept.site(), kept.focus(), kept.handler()));
    };
  }

  /** Emits code whose exceptions go to a handler; the handler's own go where they went before. */
  void attempt(Runnable body, Consumer<Local> caught) {
    Target outer = handler;
    Target own = new Target();
    Target end = new Target();
    handler = own;
    body.run();
    handler = outer;
    jump(end);
    mark(own);
    caught.accept(hold(compute(table.library(Throwable.class), Instruction.Catch::new)));
    mark(end);
  }

  Routine finish(@Nullable Local result) {
    return new Routine(
        List.copyOf(lines),
        List.copyOf(locals),
        reassigned,
        result,
        escape,
        callsItself,
        isLibrary,
        List.copyOf(returned));
  }
}
