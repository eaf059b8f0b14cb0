package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Routine;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.draft.ValueSet;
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
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Inlines calls and the initialization of classes. */
final class CallInliner extends InlinerPart {

  private static final Set<String> WALKED =
      Set.of("java.util.Collection", "java.util.Map", "java.util.stream.Collector");

  CallInliner(Inliner inliner) {
    super(inliner);
  }

  /**
   * Enters one of the methods that the call can reach; the others follow when it has ended.
   *
   * @param returned the point after those that were entered before
   */
  void call(Instruction.Call call, @Nullable Point returned) {
    Frame caller = frame();
    MethodInfo target = call.method();
    Object variant = target;
    Point rest = null;
    if (!target.isStatic() && call.arguments().get(0) instanceof Expr.Load load) {
      int local = load.place().variable().firstCell();
      HeapObject first = heap.object(local(local).values().ids().findFirst().orElseThrow());
      MethodInfo chosen = targetOn(first, call);
      boolean starts =
          chosen.owner().is(Thread.class)
              && (chosen.name().equals("start") || chosen.name().equals("join"));
      Point selected =
          inliner.control.select(
              local, object -> starts ? object.equals(first) : targetOn(object, call) == chosen);
      rest = drafter.point;
      drafter.point = selected;
      target = chosen;
      variant = starts ? first : chosen;
    }
    requireModelledCallback(call.method(), target);
    if (isTooDeep(target)) {
      inliner.control.cut(
          "only "
              + JavaLimits.SAMPLED_DEPTH
              + " nested calls of `"
              + target
              + "` were, since its arguments do not end them within "
              + JavaLimits.RECURSION_DEPTH
              + "; write a loop, or give the argument a small @Range");
      drafter.point = rest == null ? returned : rest;
      if (rest != null) {
        call(call, returned);
      }
      return;
    }
    Frame callee = enter(call, target, facts.site(caller.context, caller.line, variant));
    Point others = rest;
    Origin origin = drafter.origin;
    callee.ending =
        (normal, escaped) -> {
          drafter.origin = origin;
          inliner.control.send(escaped, caller.current().handler());
          if (normal != null
              && call.result() != null
              && normal.values().get(slot(call.result().index())) == null) {
            throw Refusal.unsupported(
                "using the result of `" + callee.method + "`, which gives none here,",
                "return a value on every path, or name the result as a source");
          }
          Point all = drafter.merge(returned, normal);
          drafter.point = others == null ? all : others;
          if (others != null) {
            call(call, all);
          }
        };
  }

  /** A model walks a collection in its own way, which only a collection of the program can tell. */
  private void requireModelledCallback(MethodInfo called, MethodInfo target) {
    ClassInfo face = called.owner();
    if (frame().routine.isLibrary()
        && !target.owner().isLibrary()
        && face.kind() == ClassInfo.Kind.INTERFACE
        && face.ancestors().stream().anyMatch(above -> WALKED.contains(above.name()))) {
      throw Refusal.unsupported(
          "letting the library call your own `" + face.simpleName() + "`",
          "go through its elements in a loop, or use a class of the JDK");
    }
  }

  private MethodInfo targetOn(HeapObject receiver, Instruction.Call call) {
    facts.spend(1);
    return call.virtual() && receiver.type() instanceof ClassInfo type
        ? routines.dispatch(type, call.method())
        : call.method();
  }

  private Frame enter(Instruction.Call call, MethodInfo method, int context) {
    Frame caller = frame();
    Routine routine = routines.of(method);
    List<AbstractValue> arguments = call.arguments().stream().map(this::evaluate).toList();
    Origin outer = drafter.origin;
    boolean isEntry = caller.caller == null && method == routines.entry();
    boolean unnamed = isEntry || method.name().equals(MethodInfo.INSTANCE_INITIALIZER);
    Frame callee =
        new Frame(
            routine,
            caller,
            caller.stack,
            caller.region,
            outer,
            unnamed ? outer.call() : new Origin.Call(outer.span(), outer.call()),
            context);
    callee.method = method;
    callee.arguments = arguments.stream().map(AbstractValue::values).toList();
    requireBoundedDepth(callee, method);
    if (!method.owner().isLibrary() && caller.isBeforeTask()) {
      caller.stack.tasks.add(method);
    }
    if (call.result() != null && routine.result() != null) {
      lend(callee, routine.result().index(), slot(call.result().index()));
    }
    drafter.early &= !isEntry;
    List<Effect> bindings = new ArrayList<>();
    inliner.push(callee);
    for (int i = 0; i < arguments.size(); i++) {
      // A parameter that is never assigned can share the slot of the variable that is passed.
      if (arguments.get(i).expr() instanceof Expr.Load load
          && (isEntry || !routine.reassigned().get(i))) {
        lend(callee, i, facts.slotOf(load.place()));
      } else {
        bindings.add(drafter.assign(slot(i), arguments.get(i)));
      }
    }
    if (!bindings.isEmpty()) {
      drafter.step(bindings);
    }
    return callee;
  }

  private static void lend(Frame callee, int index, Slot slot) {
    callee.slots[index] = slot;
    callee.borrowed.set(index);
  }

  /**
   * Recursion is inlined for as long as the arguments are sure to end it. If they are not, only a
   * few levels are.
   */
  private boolean isTooDeep(MethodInfo method) {
    int depth = frame().stack.active.getOrDefault(method, List.of()).size();
    if (depth >= JavaLimits.RECURSION_DEPTH && facts.endless.add(method)) {
      throw new PassFacts.Restart();
    }
    return depth > JavaLimits.SAMPLED_DEPTH && facts.endless.contains(method);
  }

  /**
   * Labels do not say whether they mean a method's calls of itself, so a labelled method must have
   * another receiver each time.
   */
  private void requireBoundedDepth(Frame callee, MethodInfo method) {
    if (labels.mentions(method)
        && callee.stack.active.getOrDefault(method, List.of()).stream()
            .anyMatch(
                other ->
                    method.isStatic() || other.arguments.get(0).equals(callee.arguments.get(0)))) {
      throw new Refusal(
          JavaCode.JAVA_RECURSION,
          "`" + method + "` is called while it is running, and it has a label",
          null,
          "write a loop instead, or let it call a method without labels that recurses");
    } else if (callee.depth > JavaLimits.CALL_DEPTH) {
      throw Refusal.limit(
          "calls are nested more than " + JavaLimits.CALL_DEPTH + " deep",
          "check a smaller part, with --entry");
    }
  }

  /** A thread that has seen a class initialized, or is initializing it, goes straight on. */
  void initialize(ClassInfo type) {
    Frame caller = frame();
    Origin outer = drafter.origin;
    Slot ready = drafter.flag(Slot.Sort.LOCAL, type);
    if (caller.stack.initializing.contains(type)
        || ValueSet.of(1).equals(drafter.here().values().get(ready))) {
      return;
    }
    Frame callee =
        new Frame(
            routines.initializer(type),
            caller,
            caller.stack,
            new Frame.Region(type),
            outer,
            null,
            facts.site(0, 0, type));
    callee.ending =
        (normal, escaped) -> {
          inliner.control.send(escaped, caller.current().handler());
          drafter.point = normal == null ? null : normal.with(ready, ValueSet.of(1));
        };
    inliner.push(callee);
  }
}
