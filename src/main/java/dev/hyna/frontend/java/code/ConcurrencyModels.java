package dev.hyna.frontend.java.code;

import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What the models in Java source leave out: starting and joining threads, monitors, locks and
 * atomic numbers.
 */
final class ConcurrencyModels {
  private static final Expr ALIVE = Expr.of(Instruction.Spawn.ALIVE);
  private static final Expr ALWAYS = Expr.of(true);

  private ConcurrencyModels() {}

  static LibraryModels.@Nullable Model model(MethodInfo method) {
    return switch (method.owner().name()) {
      case "java.lang.Thread" -> thread(method);
      case "java.lang.Object" -> monitor(method);
      case "java.util.concurrent.locks.ReentrantLock" -> lock(method);
      case "java.util.concurrent.atomic.AtomicInteger" -> atomic(method, Basic.INT);
      case "java.util.concurrent.atomic.AtomicLong" -> atomic(method, Basic.LONG);
      case "java.util.concurrent.atomic.AtomicBoolean" -> atomic(method, Basic.BOOLEAN);
      default -> null;
    };
  }

  private static LibraryModels.@Nullable Model thread(MethodInfo method) {
    FieldInfo state = Objects.requireNonNull(method.owner().field("state"));
    return switch (method.signature()) {
      case "start()" ->
          LibraryModels.action(
              (body, arguments) -> {
                callThread(body, "requireMade", body.arguments.get(0).operand());
                Body started = new Body(body.routines, method);
                Expr self = started.arguments.get(0).load();
                started.code.emit(
                    new Instruction.Call(
                        null, method.owner().methods("run").get(0), true, List.of(self)));
                started.code.emit(new Instruction.End(self, state));
                body.code.emit(
                    new Instruction.Spawn(body.arguments.get(0), state, started.code.finish(null)));
              });
      case "join()" ->
          LibraryModels.action(
              (body, arguments) -> {
                // A join waits on the thread's own monitor, so it lets go of that meanwhile.
                Expr thread = arguments.get(0);
                callThread(body, "requireJoinable", body.arguments.get(0).operand());
                Lock monitor = Lock.monitor(body.table(), body.code, thread);
                Expr held = Expr.not(Lock.isZero(monitor.count()));
                body.code.when(held, () -> Lock.free(body.code, monitor.owner(), thread));
                Expr last =
                    body.code.update(
                        state,
                        thread,
                        old -> Arithmetic.differ(old, ALIVE),
                        old -> old,
                        interrupted(body));
                body.code.when(held, () -> Lock.take(body.code, monitor.owner(), thread));
                noticeInterrupt(body, Arithmetic.same(last, ALIVE));
                body.code.emit(new Instruction.Joined(thread));
              });
      case "holdsLock(Object)" ->
          (body, arguments) -> {
            body.code.requireObject(arguments.get(0));
            body.code.emit(new Instruction.RequireIdentity(arguments.get(0), arguments.get(0)));
            body.calls.helper("requireLockable", body.parameter(1).operand());
            return Expr.not(
                Lock.isZero(Lock.monitor(body.table(), body.code, arguments.get(0)).count()));
          };

      default -> null;
    };
  }

  /** One atomic step on a field, unless an interrupt comes first. Gives what the field held. */
  static Expr updateUnlessInterrupted(
      Body body,
      FieldInfo field,
      @Nullable Expr object,
      UnaryOperator<Expr> guard,
      UnaryOperator<Expr> value) {
    Expr old = body.code.update(field, object, guard, value, interrupted(body));
    noticeInterrupt(body, Expr.not(guard.apply(old)));
    return old;
  }

  /** Testing the flag first lets all this fold away in a thread that nobody interrupts. */
  private static void noticeInterrupt(Body body, Expr wokeEarly) {
    Expr self =
        body.code
            .compute(body.table().library(Thread.class), Instruction.CurrentThread::new)
            .expr();
    Expr flag = body.code.load(interrupted(body), self).expr();
    body.code.when(Expr.and(flag, wokeEarly), () -> callThread(body, "throwInterrupt"));
  }

  private static FieldInfo interrupted(Body body) {
    return Objects.requireNonNull(body.table().library(Thread.class).field("interrupted"));
  }

  private static void callThread(Body body, String method, Operand... arguments) {
    body.calls.library(body.table().library(Thread.class), method, arguments);
  }

  /** The threads that wait on an object are the bits of one of its hidden fields. */
  private static LibraryModels.@Nullable Model monitor(MethodInfo method) {
    if (!Set.of("wait", "notify", "notifyAll").contains(method.name())
        || method.parameters().size() > 1) {
      return null;
    }
    FieldInfo waiters =
        method.owner().hidden("waiters", Basic.LONG, FieldInfo.Kind.INTERNAL, false);
    return LibraryModels.action(
        (body, arguments) -> {
          Assembler code = body.code;
          Expr object = arguments.get(0);
          Lock monitor = Lock.monitor(body.table(), code, object);
          Expr timeout = arguments.size() > 1 ? arguments.get(1) : Expr.of(0);
          callThread(body, "requireTime", new Operand(timeout, Basic.LONG));
          monitor.requireHeld();
          switch (method.name()) {
            case "notify" -> code.emit(new Instruction.WakeOne(waiters, object));
            case "notifyAll" -> code.store(waiters, object, Expr.of(0));
            default -> {
              callThread(body, "beginWait", body.arguments.get(0).operand());
              Expr bit = Expr.binary(Operator.SHIFT_LEFT, Expr.of(1), Lock.currentThread(code));
              // A thread that will wake spuriously is as one that never joins the waiters.
              code.perhaps(
                  () ->
                      code.update(
                          waiters,
                          object,
                          old -> ALWAYS,
                          old -> Expr.binary(Operator.OR, old, bit)));
              Lock.free(code, monitor.owner(), object);
              code.update(
                  waiters,
                  object,
                  old ->
                      Expr.or(
                          Arithmetic.differ(timeout, Expr.of(0)),
                          Lock.isZero(Expr.binary(Operator.AND, old, bit))),
                  old -> Expr.binary(Operator.AND, old, Expr.complement(bit)),
                  interrupted(body));
              Lock.take(code, monitor.owner(), object);
              callThread(body, "perhapsNoticeInterrupt");
            }
          }
        });
  }

  private static LibraryModels.@Nullable Model lock(MethodInfo method) {
    BiFunction<Body, Lock, @Nullable Expr> emit =
        switch (method.signature()) {
          case "<init>()" ->
              (body, lock) -> {
                body.code.store(lock.owner(), lock.object(), Expr.of(0));
                body.code.store(lock.holds(), lock.object(), Expr.of(0));
                return null;
              };
          case "lock()" ->
              (body, lock) -> {
                lock.acquire();
                return null;
              };
          case "unlock()" ->
              (body, lock) -> {
                lock.requireHeld();
                lock.release();
                return null;
              };
          case "tryLock()" ->
              (body, lock) -> {
                Expr taken = lock.tryAcquire();
                body.code.when(
                    taken,
                    () -> {
                      lock.acquired();
                      body.jumps.returnValue(new Operand(Expr.of(true), Basic.BOOLEAN));
                    });
                return Expr.of(false);
              };
          case "isLocked()" ->
              (body, lock) ->
                  Expr.not(Lock.isZero(body.code.load(lock.owner(), lock.object()).expr()));

          case "getHoldCount()" -> (body, lock) -> lock.count();
          default -> null;
        };
    return emit == null
        ? null
        : (body, arguments) ->
            emit.apply(
                body,
                Lock.of(
                    body.table().library(ReentrantLock.class),
                    "owner",
                    body.code,
                    arguments.get(0)));
  }

  /** The one field of the method's class, which reports show. */
  private static FieldInfo valueOf(MethodInfo method, Basic type) {
    return method.owner().hidden("value", type, FieldInfo.Kind.CAPTURED, false);
  }

  private static LibraryModels.@Nullable Model atomic(MethodInfo method, Basic type) {
    FieldInfo value = valueOf(method, type);
    Expr zero = type == Basic.BOOLEAN ? Expr.of(false) : Expr.of(0);
    return switch (method.name()) {
      case MethodInfo.CONSTRUCTOR, "set" ->
          LibraryModels.action(
              (body, arguments) ->
                  body.code.store(
                      value, arguments.get(0), arguments.size() > 1 ? arguments.get(1) : zero));
      case "get" -> (body, arguments) -> body.code.load(value, arguments.get(0)).expr();
      case "intValue", "longValue" ->
          (body, arguments) ->
              Arithmetic.cast(body.code.load(value, arguments.get(0)), method.result()).expr();
      case "toString" ->
          (body, arguments) -> LibraryModels.text(body, body.code.load(value, arguments.get(0)));
      case "getAndSet" ->
          (body, arguments) ->
              body.code.update(value, arguments.get(0), old -> ALWAYS, old -> arguments.get(1));
      case "compareAndSet" ->
          (body, arguments) ->
              Arithmetic.same(
                  arguments.get(1),
                  body.code.update(
                      value,
                      arguments.get(0),
                      old -> ALWAYS,
                      old ->
                          Expr.conditional(
                              Arithmetic.same(old, arguments.get(1)), arguments.get(2), old)));
      case "getAndIncrement",
          "getAndDecrement",
          "getAndAdd",
          "incrementAndGet",
          "decrementAndGet",
          "addAndGet" ->
          (body, arguments) -> {
            Expr change =
                arguments.size() > 1
                    ? arguments.get(1)
                    : Expr.of(method.name().contains("ncrement") ? 1 : -1);
            Expr before =
                body.code.update(
                    value,
                    arguments.get(0),
                    old -> ALWAYS,
                    old -> Arithmetic.plus(type, old, change));
            return method.name().startsWith("get") ? before : Arithmetic.plus(type, before, change);
          };
      default -> null;
    };
  }
}
