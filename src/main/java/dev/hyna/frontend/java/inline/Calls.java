package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Routine;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.draft.Possible;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.JavaCode;
import dev.hyna.frontend.java.types.JavaLimits;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Inlines calls and the initialization of classes. */
final class Calls {
  /** How often a method may be active at once, each time on another receiver. */
  private static final int MOST_ACTIVATIONS = 64;

  private final Inliner inliner;
  private final Trail trail;
  private final Routines routines;

  Calls(Inliner inliner, Trail trail) {
    this.inliner = inliner;
    this.trail = trail;
    this.routines = inliner.routines;
  }

  /**
   * Enters one of the methods that the call can reach; the others follow when it has ended.
   *
   * @param returned the flow after those that were entered before
   */
  void call(Instruction.Call call, @Nullable Flow returned) {
    Frame caller = inliner.frame();
    MethodInfo target = call.method();
    Object variant = target;
    Flow rest = null;
    if (!target.isStatic() && call.arguments().get(0) instanceof Expr.Load load) {
      int local = load.place().variable().firstCell();
      HeapObject first =
          routines.heap().object(inliner.local(local).values().ids().findFirst().orElseThrow());
      MethodInfo chosen = targetOn(first, call);
      boolean starts =
          chosen.owner().is(Thread.class)
              && (chosen.name().equals("start") || chosen.name().equals("join"));
      Flow selected =
          inliner.control.select(
              local, object -> starts ? object.equals(first) : targetOn(object, call) == chosen);
      rest = trail.flow;
      trail.flow = selected;
      target = chosen;
      variant = starts ? first : chosen;
    }
    Frame callee = enter(call, target, trail.facts.site(caller.context, caller.line, variant));
    Flow others = rest;
    Origin origin = trail.origin;
    callee.ending =
        (normal, escaped) -> {
          trail.origin = origin;
          inliner.control.send(escaped, caller.current().handler());
          if (normal != null
              && call.result() != null
              && normal.store().get(inliner.slot(call.result().index())) == null) {
            throw Refusal.unsupported(
                "using the result of `" + callee.method + "`, which gives none here,",
                "return a value on every path, or name the result as a source");
          }
          Flow all = trail.merge(returned, normal);
          trail.flow = others == null ? all : others;
          if (others != null) {
            call(call, all);
          }
        };
  }

  private MethodInfo targetOn(HeapObject receiver, Instruction.Call call) {
    trail.facts.spend(1);
    return call.virtual() && receiver.type() instanceof ClassInfo type
        ? routines.dispatch(type, call.method())
        : call.method();
  }

  private Frame enter(Instruction.Call call, MethodInfo method, int context) {
    Frame caller = inliner.frame();
    Routine routine = routines.of(method);
    List<Known> arguments = call.arguments().stream().map(inliner::evaluate).toList();
    Origin outer = trail.origin;
    boolean isEntry = caller.caller == null && method == routines.entry();
    boolean unnamed = isEntry || method.name().equals(MethodInfo.INSTANCE_INITIALIZER);
    Frame callee =
        new Frame(
            routine,
            caller,
            caller.chain,
            caller.region,
            outer,
            unnamed ? outer.call() : new Origin.Call(method.title(), outer.span(), outer.call()),
            context);
    callee.method = method;
    callee.receiver = method.isStatic() ? null : arguments.get(0).values();
    requireNoRecursion(callee, method);
    if (call.result() != null && routine.result() != null) {
      lend(callee, routine.result().index(), inliner.slot(call.result().index()));
    }
    trail.early &= !isEntry;
    List<Effect> bindings = new ArrayList<>();
    inliner.push(callee);
    for (int i = 0; i < arguments.size(); i++) {
      // A parameter that is never assigned can share the slot of the variable that is passed.
      if (arguments.get(i).expr() instanceof Expr.Load load
          && (isEntry || !routine.reassigned().get(i))) {
        lend(callee, i, trail.facts.slots.get(load.place().variable().firstCell()));
      } else {
        bindings.add(trail.assign(inliner.slot(i), arguments.get(i)));
      }
    }
    if (!bindings.isEmpty()) {
      trail.step(Expr.of(true), bindings, Origin.Kind.STATEMENT);
    }
    return callee;
  }

  private static void lend(Frame callee, int index, Slot slot) {
    callee.slots[index] = slot;
    callee.borrowed.set(index);
  }

  private void requireNoRecursion(Frame callee, MethodInfo method) {
    List<Frame> active = callee.chain.active.getOrDefault(method, List.of());
    if (active.size() >= MOST_ACTIVATIONS
        || active.stream().anyMatch(other -> Objects.equals(other.receiver, callee.receiver))) {
      throw new Refusal(
          JavaCode.JAVA_RECURSION,
          "`" + method + "` is called while it is running, and recursion is not supported",
          null,
          "write a loop instead");
    } else if (callee.depth > JavaLimits.CALL_DEPTH) {
      throw Refusal.limit(
          "calls are nested more than " + JavaLimits.CALL_DEPTH + " deep",
          "check a smaller part, with --entry");
    }
  }

  /** A thread that has seen a class initialized, or is initializing it, goes straight on. */
  void initialize(ClassInfo type) {
    Frame caller = inliner.frame();
    Origin outer = trail.origin;
    Slot ready =
        trail.facts.slot(
            List.of(type),
            Slot.Sort.LOCAL,
            Basic.BOOLEAN,
            outer.span(),
            slot -> slot.unwritten = Possible.of(0));
    if (caller.chain.initializing.contains(type)
        || Possible.of(1).equals(trail.here().store().get(ready))) {
      return;
    }
    Frame callee =
        new Frame(
            routines.initializer(type),
            caller,
            caller.chain,
            new Frame.Region(type),
            outer,
            null,
            trail.facts.site(0, 0, type));
    callee.ending =
        (normal, escaped) -> {
          inliner.control.send(escaped, caller.current().handler());
          trail.flow = normal == null ? null : normal.with(ready, Possible.of(1));
        };
    inliner.push(callee);
  }
}
