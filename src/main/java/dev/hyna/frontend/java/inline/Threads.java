package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.draft.Moment;
import dev.hyna.frontend.java.draft.Possible;
import dev.hyna.frontend.java.draft.Strand;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Inlines the starting, joining and waking of threads. */
final class Threads {
  private final Inliner inliner;
  private final Trail trail;

  Threads(Inliner inliner, Trail trail) {
    this.inliner = inliner;
    this.trail = trail;
  }

  /** Inlines the whole of the new thread, and then goes on with the one that starts it. */
  void spawn(Instruction.Spawn spawn) {
    Frame parent = inliner.frame();
    Known object = inliner.local(spawn.thread().index());
    HeapObject thread = inliner.routines.heap().object(object.expr());
    Known state = inliner.memory.load(spawn.state(), object);
    Expr fresh =
        Evaluator.evaluate(
                Expr.binary(Operator.EQUAL, spawn.thread().load(), Expr.of(0)), unused -> state)
            .expr();
    Flow stale =
        fresh.is(true) ? null : trail.branch(Expr.not(fresh), List.of(), Origin.Kind.CONTROL);
    if (fresh.is(false)) {
      trail.resume(null);
      inliner.control.fail(
          stale, inliner.routines.table().library(IllegalThreadStateException.class));
      return;
    }
    Moment before = trail.here().moment();
    Strand strand = trail.facts.thread(parent.context, thread.title(), before.thread());
    if (parent.region.rolled > 0
        || trail.started.stream().anyMatch(other -> other.thread().id() == strand.id())) {
      throw Refusal.unbounded(
          "there is no bound on how many threads are started here",
          "start them in a loop of constant count, and outside static initializers");
    }
    List<Effect> effects =
        new ArrayList<>(inliner.memory.store(spawn.state(), object, Known.of(1)));
    effects.add(new Effect.Start(strand.id()));
    trail.step(fresh, effects, Origin.Kind.STATEMENT);
    inliner.control.fail(
        stale, inliner.routines.table().library(IllegalThreadStateException.class));
    Flow starter =
        trail
            .here()
            .with(
                new Moment(
                    before.thread(),
                    before.started() | strand.bit(),
                    before.running() | strand.bit(),
                    before.held()));
    int entry = trail.locations++;
    trail.early = false;
    trail.flow =
        new Flow(
            entry,
            starter.store(),
            new Moment(strand, before.started(), before.running(), Set.of()));
    inliner.pushRoot(
        spawn.body(),
        parent,
        parent.context,
        last -> {
          trail.started.add(
              new Trail.Started(
                  strand,
                  thread,
                  entry,
                  last == null ? 0 : last.moment().started() & ~last.moment().running()));
          trail.flow = starter;
        });
    trail.step(trail.assign(inliner.slot(0), object));
  }

  void joined(Known object) {
    Moment moment = trail.here().moment();
    long over = 0;
    for (Trail.Started other : trail.started) {
      if ((moment.started() & other.thread().bit()) != 0
          && object.values().equals(Possible.object(other.object().id()))) {
        over |= other.thread().bit() | (other.finished() & ~moment.started());
      }
    }
    trail.flow =
        trail
            .here()
            .with(
                new Moment(
                    moment.thread(),
                    moment.started() | over,
                    moment.running() & ~over,
                    moment.held()));
  }

  void wakeOne(FieldInfo field, Known object) {
    Known waiters = inliner.memory.load(field, object);
    if (waiters.values().equals(Possible.of(0))) {
      trail.step(Expr.of(true), List.of(), Origin.Kind.STATEMENT);
      return;
    }
    Possible fewer = waiters.values().join(Possible.of(0));
    Flow after = trail.branch(waiters.is(0), List.of(), Origin.Kind.STATEMENT);
    for (Strand other : trail.facts.threads) {
      long bit = other.bit() << 1;
      if (other.id() != trail.here().moment().thread().id()
          && bit <= fewer.range().max().longValue()) {
        Expr waits =
            Expr.binary(
                Operator.NOT_EQUAL,
                Expr.binary(Operator.AND, waiters.expr(), Expr.of(bit)),
                Expr.of(0));
        Known rest = new Known(Expr.binary(Operator.AND, waiters.expr(), Expr.of(~bit)), fewer);
        after =
            trail.merge(
                after,
                trail.branch(
                    waits, inliner.memory.store(field, object, rest), Origin.Kind.STATEMENT));
      }
    }
    trail.resume(after);
  }
}
