package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.draft.InlinedThread;
import dev.hyna.frontend.java.draft.Possible;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.draft.ThreadContext;
import dev.hyna.frontend.java.types.Basic;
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

/**
 * Inlines the death of a thread. The other threads go on, and may join it. Once they have all ended
 * or died too, the run stops unfinished, which excuses what the dead threads did not get to do.
 */
final class UncaughtExceptions {
  private final Inliner inliner;
  private final Drafter drafter;

  UncaughtExceptions(Inliner inliner, Drafter drafter) {
    this.inliner = inliner;
    this.drafter = drafter;
  }

  /**
   * Does what the JVM does with an exception that nobody catches, which may run the program's code.
   */
  void report(Expr exception) {
    inliner.calls.call(
        new Instruction.Call(
            null,
            inliner.routines.table().helper("Language").methods("uncaught").get(0),
            false,
            List.of(exception)),
        null);
  }

  /** The same, more cheaply, for an exception that the JVM has just made. */
  void report(Known exception, ClassInfo type, List<Piece> message) {
    if (!inliner.routines.labels().isExternal()) {
      ClassInfo string = inliner.routines.table().library(String.class);
      Heap heap = inliner.routines.heap();
      List<Piece> line = new ArrayList<>();
      Known name =
          inliner.memory.load(
              Objects.requireNonNull(inliner.routines.table().library(Thread.class).field("name")),
              inliner.currentThread());
      if (!name.values().equals(Possible.object(Heap.NULL))) {
        line.add(new Piece(Known.of(heap.text("in thread ")), string, true));
        line.add(new Piece(inliner.hold(name, string), string, false));
        line.add(new Piece(Known.of(heap.text(": ")), string, true));
      }
      line.add(new Piece(Known.of(heap.text(type.binaryName() + ": ")), string, true));
      line.addAll(message);
      inliner.printer.print(Channel.UNCAUGHT, line, true);
    }
    if (drafter.point != null) {
      die(exception);
    }
  }

  /** Reports show the run's error at the place where the exception was made. */
  void die(Known exception) {
    Origin origin = drafter.origin;
    ThreadContext moment = drafter.here().moment();
    Expr othersOver = Expr.of(true);
    if (!moment.isAlone()) {
      Frame.Chain chain = inliner.frame().chain;
      chain.mayDie = true;
      List<Effect> effects = new ArrayList<>(chain.ending.get());
      effects.add(new Effect.Assign(isDead(moment.thread()).place(), Expr.of(true), null));
      drafter.step(Expr.of(true), effects, Origin.Kind.THROW);
      for (InlinedThread other : drafter.facts.threads) {
        if (other.id() != moment.thread().id() && !drafter.facts.daemons.contains(other)) {
          othersOver =
              Expr.and(
                  othersOver,
                  Expr.or(Expr.not(new Expr.Running(other.id())), isDead(other).load()));
        }
      }
      drafter.step(othersOver, List.of(), Origin.Kind.CONTROL);
    }
    for (long id : exception.each()) {
      HeapObject object = inliner.routines.heap().object((int) id);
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
    if (drafter.facts.daemons.isEmpty()) {
      return end;
    }
    drafter.resume(end);
    Effect over = new Effect.Assign(isDead(end.moment().thread()).place(), Expr.of(true), null);
    drafter.step(Expr.of(true), List.of(over), Origin.Kind.CONTROL);
    Expr othersOver = Expr.of(true);
    for (InlinedThread other : drafter.facts.threads) {
      if (other.id() != 0 && !drafter.facts.daemons.contains(other)) {
        othersOver = Expr.and(othersOver, Expr.not(new Expr.Running(other.id())));
      }
    }
    drafter.step(othersOver, List.of(new Effect.Exit()), Origin.Kind.CONTROL);
    Point last = drafter.here();
    drafter.resume(null);
    return last;
  }

  private Slot isDead(InlinedThread thread) {
    return drafter.facts.slot(
        List.of(thread), Slot.Sort.FIELD, Basic.BOOLEAN, drafter.origin.span(), slot -> {});
  }
}
