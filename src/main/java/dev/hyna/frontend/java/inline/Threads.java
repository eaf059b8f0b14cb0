package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.draft.InlinedThread;
import dev.hyna.frontend.java.draft.Possible;
import dev.hyna.frontend.java.draft.ThreadContext;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaLimits;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Origin;
import dev.hyna.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Inlines the starting, joining and waking of threads. */
final class Threads {
  private final Inliner inliner;
  private final Drafter drafter;

  Threads(Inliner inliner, Drafter drafter) {
    this.inliner = inliner;
    this.drafter = drafter;
  }

  /** Inlines the whole of the new thread, and then goes on with the one that starts it. */
  void spawn(Instruction.Spawn spawn) {
    spawn(spawn, false);
  }

  private void spawn(Instruction.Spawn spawn, boolean isSecond) {
    Origin origin = drafter.origin;
    Frame parent = inliner.frame();
    Known object = inliner.local(spawn.thread().index());
    HeapObject thread = inliner.routines.heap().object(object.expr());
    boolean isTwin = drafter.facts.detail == Detail.TWIN_THREADS && parent.region.rolled > 0;
    Possible own = drafter.here().values().get(inliner.memory.slot(spawn.state(), thread.id()));

    int context =
        isSecond
            ? drafter.facts.site(parent.context, parent.line, Detail.TWIN_THREADS)
            : parent.context;
    // What the threads of earlier rounds wrote there, they wrote to objects of their own.
    Known state =
        isSecond
                || (isTwin
                    && parent.region.made.contains(thread)
                    && (own == null || own.equals(Possible.of(Instruction.Spawn.NEW))))
            ? Known.of(Instruction.Spawn.NEW)
            : inliner.memory.load(spawn.state(), object);
    Expr fresh =
        Evaluator.evaluate(
                Expr.binary(Operator.EQUAL, spawn.thread().load(), Expr.of(Instruction.Spawn.NEW)),
                unused -> state)
            .expr();
    Point stale =
        fresh.is(true) ? null : drafter.branch(Expr.not(fresh), List.of(), Origin.Kind.CONTROL);
    if (fresh.is(false)) {
      drafter.resume(null);
      inliner.control.fail(
          stale, inliner.routines.table().library(IllegalThreadStateException.class), List.of());
      return;
    }
    ThreadContext before = drafter.here().moment();
    InlinedThread child = drafter.facts.thread(context, thread.title(), before.thread());
    if ((parent.region.rolled > 0 && !isTwin)
        || drafter.started.stream().anyMatch(other -> other.thread().id() == child.id())) {
      throw Refusal.unbounded(
          "there is no bound on how many threads are started here",
          "start them in a loop of constant count, and outside static initializers");
    }
    inliner.routines.heap().names.runs(child.name(), thread);
    noteDaemon(child, object);
    List<Effect> effects =
        new ArrayList<>(
            inliner.memory.store(spawn.state(), object, Known.of(Instruction.Spawn.ALIVE)));
    effects.add(new Effect.Start(child.id()));
    drafter.step(fresh, effects, Origin.Kind.STATEMENT);
    inliner.control.fail(
        stale, inliner.routines.table().library(IllegalThreadStateException.class), List.of());
    Point starter = drafter.here();
    int entry = drafter.locations++;
    int earlier = drafter.started.size();
    drafter.early = false;
    drafter.point =
        new Point(
            entry,
            starter.values(),
            new ThreadContext(child, before.started(), before.running(), Set.of()));
    inliner.pushRoot(
        spawn.body(),
        parent,
        context,
        last -> {
          drafter.started.add(
              new Drafter.Started(
                  child,
                  thread,
                  entry,
                  last == null
                      ? BigInteger.ZERO
                      : last.moment().started().andNot(last.moment().running())));
          // Whatever the new thread starts may run until a join shows otherwise.
          BigInteger running = before.running();
          for (Drafter.Started other : drafter.started.subList(earlier, drafter.started.size())) {
            running = running.setBit(other.thread().id());
          }
          drafter.point =
              starter.with(
                  new ThreadContext(
                      before.thread(),
                      before.started().setBit(child.id()),
                      running,
                      before.held()));
          if (isTwin && !isSecond) {
            drafter.origin = origin;
            spawn(spawn, true);
          }
        });
    inliner.frame().chain.thread = object;
    inliner.frame().chain.ending =
        () -> inliner.memory.store(spawn.state(), object, Known.of(Instruction.Spawn.ENDED));
    drafter.step(drafter.assign(inliner.slot(0), object));
  }

  private void noteDaemon(InlinedThread child, Known thread) {
    FieldInfo flag = inliner.routines.table().library(Thread.class).field("daemon");
    Expr daemon = inliner.memory.load(Objects.requireNonNull(flag), thread).expr();
    if (daemon.is(true)) {
      drafter.facts.daemons.add(child);
    } else if (!daemon.is(false)) {
      throw Refusal.unsupported(
          "a thread that is a daemon in some runs only",
          "call setDaemon with a constant, just before start");
    }
  }

  /** Reports show the step where the thread's code ends, unless it can run several or none. */
  void end(Instruction.End end) {
    Set<MethodInfo> tasks = inliner.frame().chain.tasks;
    if (tasks.size() == 1) {
      drafter.origin =
          new Origin(Origin.Kind.STATEMENT, endOf(tasks.iterator().next()), drafter.origin.call());
    }
    drafter.step(
        Expr.of(true),
        inliner.memory.store(
            end.state(), inliner.evaluate(end.thread()), Known.of(Instruction.Spawn.ENDED)),
        Origin.Kind.STATEMENT);
  }

  /** The closing brace, or all of a lambda that has none. */
  private static Span endOf(MethodInfo task) {
    Span whole = task.owner().span(Objects.requireNonNull(task.node()));
    return whole.text().endsWith("}")
        ? new Span(whole.file(), whole.end() - 1, whole.end())
        : whole;
  }

  /** A join returns at once before the start, so it counts only where no start can follow it. */
  void joined(Known object) {
    if (inliner.countsSteps
        && inliner.frame().region.rolled > 0
        && drafter.started.size() > JavaLimits.WAITERS) {
      // Unrolled, each join names its thread, which a proof about odds needs to know.
      throw Refusal.unbounded(
          "there is no bound on how many threads are joined here",
          "join them in a loop of constant count");
    }
    ThreadContext moment = drafter.here().moment();
    BigInteger over = BigInteger.ZERO;
    for (Drafter.Started other : drafter.started) {
      if (moment.started().testBit(other.thread().id())
          && moment.thread().descendsFrom(other.thread().parent())
          && object.values().equals(Possible.object(other.object().id()))) {
        over = over.setBit(other.thread().id()).or(other.finished().andNot(moment.started()));
      }
    }
    drafter.point =
        drafter
            .here()
            .with(
                new ThreadContext(
                    moment.thread(),
                    moment.started().or(over),
                    moment.running().andNot(over),
                    moment.held()));
  }

  void wakeOne(FieldInfo field, Known object) {
    Known waiters = inliner.memory.load(field, object);
    if (waiters.values().equals(Possible.of(0))) {
      drafter.step(Expr.of(true), List.of(), Origin.Kind.STATEMENT);
      return;
    }
    Possible fewer = waiters.values().join(Possible.of(0));
    Point after = drafter.branch(waiters.is(0), List.of(), Origin.Kind.STATEMENT);
    for (InlinedThread other : drafter.facts.threads) {
      long bit = 2L << other.id();
      if (other.id() != drafter.here().moment().thread().id()
          && bit <= fewer.range().max().longValue()) {
        Expr waits =
            Expr.binary(
                Operator.NOT_EQUAL,
                Expr.binary(Operator.AND, waiters.expr(), Expr.of(bit)),
                Expr.of(0));
        Known rest = new Known(Expr.binary(Operator.AND, waiters.expr(), Expr.of(~bit)), fewer);
        after =
            drafter.merge(
                after,
                drafter.branch(
                    waits, inliner.memory.store(field, object, rest), Origin.Kind.STATEMENT));
      }
    }
    drafter.resume(after);
  }
}
