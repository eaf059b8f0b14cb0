package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.draft.InlinedThread;
import dev.hyna.frontend.java.draft.ThreadContext;
import dev.hyna.frontend.java.draft.ValueSet;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaLimits;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Origin;
import dev.hyna.program.ThreadGraph;
import dev.hyna.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Inlines the starting, joining and waking of threads. */
final class ThreadInliner extends InlinerPart {

  ThreadInliner(Inliner inliner) {
    super(inliner);
  }

  void execute(Instruction instruction) {
    if (instruction instanceof Instruction.Spawn spawn) {
      spawn(spawn, false);
    } else if (instruction instanceof Instruction.End end) {
      end(end);
    } else if (instruction instanceof Instruction.Joined joined) {
      joined(evaluate(joined.thread()));
    } else if (instruction instanceof Instruction.WakeOne wake) {
      wakeOne(wake.waiters(), evaluate(wake.object()));
    } else if (instruction instanceof Instruction.CurrentThread current) {
      long number = drafter.here().concurrency().thread().id() + 1L;
      assign(
          current.to(),
          current.to().type().isReference() ? currentThread() : AbstractValue.of(number));
    } else if (instruction instanceof Instruction.Exit) {
      drafter.step(new Effect.Exit());
      drafter.lead(drafter.here(), ThreadGraph.IDLE);
      drafter.point = null;
    } else {
      throw new IllegalArgumentException("nothing inlines " + instruction);
    }
  }

  /**
   * Inlines the whole of the new thread, and then goes on with the one that starts it.
   *
   * @param isSecond whether this is the twin of {@link Detail#TWIN_THREADS}
   */
  private void spawn(Instruction.Spawn spawn, boolean isSecond) {
    Origin origin = drafter.origin;
    Frame parent = frame();
    AbstractValue object = local(spawn.thread().index());
    HeapObject thread = heap.object(object.expr());
    boolean isTwin = facts.detail == Detail.TWIN_THREADS && parent.region.rolled > 0;
    ValueSet own = drafter.here().values().get(inliner.fields.slot(spawn.state(), thread.id()));

    int context =
        isSecond ? facts.site(parent.context, parent.line, Detail.TWIN_THREADS) : parent.context;
    // What the threads of earlier rounds wrote there, they wrote to objects of their own.
    AbstractValue state =
        isSecond
                || (isTwin
                    && parent.region.made.contains(thread)
                    && (own == null || own.equals(ValueSet.of(Instruction.Spawn.NEW))))
            ? AbstractValue.of(Instruction.Spawn.NEW)
            : inliner.fields.load(spawn.state(), object);
    Expr fresh =
        Evaluator.binary(Operator.EQUAL, state, AbstractValue.of(Instruction.Spawn.NEW)).expr();
    Point stale =
        fresh.is(true) ? null : drafter.branch(Expr.not(fresh), List.of(), Origin.Kind.CONTROL);
    if (fresh.is(false)) {
      drafter.resume(null);
      inliner.control.fail(stale, library(IllegalThreadStateException.class), List.of());
      return;
    }
    ThreadContext before = drafter.here().concurrency();
    InlinedThread child = facts.thread(context, thread.title(), before.thread());
    if ((parent.region.rolled > 0 && !isTwin)
        || drafter.started.stream().anyMatch(other -> other.thread().id() == child.id())) {
      throw Refusal.unbounded(
          "there is no bound on how many threads are started here",
          "start them in a loop of constant count, and outside static initializers");
    }
    heap.names.runs(child.name(), thread);
    noteDaemon(child, object);
    List<Effect> effects =
        new ArrayList<>(
            inliner.fields.store(spawn.state(), object, AbstractValue.of(Instruction.Spawn.ALIVE)));
    effects.add(new Effect.Start(child.id()));
    drafter.step(fresh, effects, Origin.Kind.STATEMENT);
    inliner.control.fail(stale, library(IllegalThreadStateException.class), List.of());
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
                      : last.concurrency().started().andNot(last.concurrency().running())));
          // Whatever the new thread starts may run until a join shows otherwise.
          BigInteger running = before.running();
          for (Drafter.Started other : drafter.started.subList(earlier, drafter.started.size())) {
            running = running.setBit(other.thread().id());
          }
          drafter.point =
              starter.with(before.withThreads(before.started().setBit(child.id()), running));
          if (isTwin && !isSecond) {
            drafter.origin = origin;
            spawn(spawn, true);
          }
        });
    frame().stack.thread = object;
    frame().stack.ending =
        () ->
            inliner.fields.store(spawn.state(), object, AbstractValue.of(Instruction.Spawn.ENDED));
    drafter.step(drafter.assign(slot(0), object));
  }

  private void noteDaemon(InlinedThread child, AbstractValue thread) {
    FieldInfo flag = library(Thread.class).field("daemon");
    Expr daemon = inliner.fields.load(Objects.requireNonNull(flag), thread).expr();
    if (daemon.is(true)) {
      facts.daemons.add(child);
    } else if (!daemon.is(false)) {
      throw Refusal.unsupported(
          "a thread that is a daemon in some runs only",
          "call setDaemon with a constant, just before start");
    }
  }

  /**
   * Marks the thread as ended. Reports show this at the end of its `run` method, if there is just
   * one.
   */
  private void end(Instruction.End end) {
    Set<MethodInfo> tasks = frame().stack.tasks;
    if (tasks.size() == 1) {
      drafter.origin =
          new Origin(Origin.Kind.STATEMENT, endOf(tasks.iterator().next()), drafter.origin.call());
    }
    drafter.step(
        inliner.fields.store(
            end.state(), evaluate(end.thread()), AbstractValue.of(Instruction.Spawn.ENDED)));
  }

  /** The closing brace, or all of a lambda that has none. */
  private static Span endOf(MethodInfo task) {
    Span whole = task.owner().span(Objects.requireNonNull(task.node()));
    return whole.text().endsWith("}")
        ? new Span(whole.file(), whole.end() - 1, whole.end())
        : whole;
  }

  /**
   * Notes that a joined thread is over. A join of a thread that is not yet started returns at once,
   * so it is noted only if the start cannot come later.
   */
  private void joined(AbstractValue object) {
    if (inliner.countsSteps
        && frame().region.rolled > 0
        && drafter.started.size() > JavaLimits.WAITERS) {
      // Unrolled, each join names its thread, which a proof about odds needs to know.
      throw Refusal.unbounded(
          "there is no bound on how many threads are joined here",
          "join them in a loop of constant count");
    }
    ThreadContext concurrency = drafter.here().concurrency();
    BigInteger over = BigInteger.ZERO;
    for (Drafter.Started other : drafter.started) {
      if (concurrency.started().testBit(other.thread().id())
          && concurrency.thread().descendsFrom(other.thread().parent())
          && object.values().equals(ValueSet.object(other.object().id()))) {
        over = over.setBit(other.thread().id()).or(other.finished().andNot(concurrency.started()));
      }
    }
    drafter.point =
        drafter
            .here()
            .with(
                concurrency.withThreads(
                    concurrency.started().or(over), concurrency.running().andNot(over)));
  }

  private void wakeOne(FieldInfo field, AbstractValue object) {
    AbstractValue waiters = inliner.fields.load(field, object);
    if (waiters.values().equals(ValueSet.of(0))) {
      drafter.step(List.of());
      return;
    }
    ValueSet fewer = waiters.values().join(ValueSet.of(0));
    Point after = drafter.branch(waiters.is(0), List.of(), Origin.Kind.STATEMENT);
    for (InlinedThread other : facts.threads) {
      long bit = 2L << other.id();
      if (other.id() != drafter.here().concurrency().thread().id()
          && bit <= fewer.range().max().longValue()) {
        Expr waits =
            Expr.binary(
                Operator.NOT_EQUAL,
                Expr.binary(Operator.AND, waiters.expr(), Expr.of(bit)),
                Expr.of(0));
        AbstractValue rest =
            new AbstractValue(Expr.binary(Operator.AND, waiters.expr(), Expr.of(~bit)), fewer);
        after =
            drafter.merge(
                after,
                drafter.branch(
                    waits, inliner.fields.store(field, object, rest), Origin.Kind.STATEMENT));
      }
    }
    drafter.resume(after);
  }
}
