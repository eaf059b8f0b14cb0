package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.draft.InlinedThread;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.draft.ThreadContext;
import dev.hyna.frontend.java.draft.ValueSet;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.RunError;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * Inlines the death of a thread. The other threads go on, and may join it. Once they have all ended
 * or died too, the run stops unfinished, so that no policy demands the outputs that the dead
 * threads never made.
 */
final class UncaughtExceptions extends InlinerPart {

  UncaughtExceptions(Inliner inliner) {
    super(inliner);
  }

  /**
   * Does what the JVM does with an exception that nobody catches, which may run the program's code.
   */
  void report(Expr exception) {
    inliner.calls.call(
        new Instruction.Call(
            null,
            routines.table().helper("Language").methods("uncaught").get(0),
            false,
            List.of(exception)),
        null);
  }

  /** The same, more cheaply, for an exception that the JVM has just made. */
  void report(AbstractValue exception, ClassInfo type, List<Piece> message) {
    if (!labels.isExternal()) {

      AbstractValue name =
          inliner.fields.load(
              Objects.requireNonNull(library(Thread.class).field("name")), currentThread());
      List<Piece> line = new ArrayList<>();
      if (!name.values().equals(ValueSet.object(Heap.NULL))) {
        line.add(new Piece(text("in thread "), string, true));
        line.add(piece(hold(name, string)));
        line.add(new Piece(text(": "), string, true));
      } else if (!currentThread().equals(AbstractValue.of(heap.mainThread()))) {
        line.add(new Piece(text("in a started thread: "), string, true));
      }
      line.add(new Piece(text(type.binaryName() + ": "), string, true));
      line.addAll(message);
      inliner.printer.print(Channel.UNCAUGHT, line, true);
    }
    if (drafter.point != null) {
      die(exception);
    }
  }

  /** Reports show the run's error at the place where the exception was made. */
  void die(AbstractValue exception) {
    Origin origin = drafter.origin;
    ThreadContext concurrency = drafter.here().concurrency();
    if (!concurrency.isAlone()) {
      Frame.CallStack stack = frame().stack;
      stack.mayDie = true;
      List<Effect> effects = new ArrayList<>(stack.ending.get());
      effects.add(new Effect.Assign(isDead(concurrency.thread()).place(), Expr.of(true), null));
      drafter.step(Expr.of(true), effects, Origin.Kind.THROW);
      drafter.step(
          allOthers(other -> Expr.or(isIdle(other), isDead(other).load())),
          List.of(),
          Origin.Kind.CONTROL);
    }
    for (long id : exception.each()) {
      HeapObject object = heap.object((int) id);
      Span born = object.born();
      drafter.origin =
          born == null || born.equals(origin.span())
              ? origin
              : new Origin(Origin.Kind.STATEMENT, born, null);
      drafter.branch(
          exception.is(id),
          List.of(
              new Effect.Check(
                  Expr.of(false), new RunError("uncaught " + object.type().simpleName()))),
          Origin.Kind.STATEMENT);
    }
    drafter.origin = origin;
    drafter.resume(null);
  }

  /**
   * At the end of the main thread, waits for all others but the daemons, and then ends the run. A
   * thread that has died stops the run first, for which the main thread counts as over.
   */
  Point stopDaemons(Point end) {
    if (facts.daemons.isEmpty()) {
      return end;
    }
    drafter.resume(end);
    Effect over =
        new Effect.Assign(isDead(end.concurrency().thread()).place(), Expr.of(true), null);
    drafter.step(Expr.of(true), List.of(over), Origin.Kind.CONTROL);
    drafter.step(
        allOthers(UncaughtExceptions::isIdle), List.of(new Effect.Exit()), Origin.Kind.CONTROL);
    Point last = drafter.here();
    drafter.resume(null);
    return last;
  }

  /** That the condition holds of every other thread but the daemons. */
  private Expr allOthers(Function<InlinedThread, Expr> condition) {
    return facts.threads.stream()
        .filter(
            other ->
                !other.equals(drafter.here().concurrency().thread())
                    && !facts.daemons.contains(other))
        .map(condition)
        .reduce(Expr.of(true), Expr::and);
  }

  private static Expr isIdle(InlinedThread thread) {
    return Expr.not(new Expr.Running(thread.id()));
  }

  private Slot isDead(InlinedThread thread) {
    return drafter.flag(Slot.Sort.FIELD, thread);
  }
}
