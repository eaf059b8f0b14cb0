package dev.hyna.frontend.java.code;

import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import org.jspecify.annotations.Nullable;

/**
 * Emits the operations of a reentrant lock: an object's monitor, or a {@code ReentrantLock}. Each
 * thread counts its own holds, so only the outermost acquire and release touch shared state.
 */
record Lock(Assembler code, Expr object, FieldInfo owner, FieldInfo holds) {
  static Lock monitor(ClassTable table, Assembler code, Expr object) {
    return of(table.library(Object.class), "monitor", code, object);
  }

  static Lock of(ClassInfo type, String name, Assembler code, Expr object) {
    return new Lock(
        code,
        object,
        type.hidden(name, Basic.BYTE, FieldInfo.Kind.MUTEX, false),
        type.hidden("holds", Basic.INT, FieldInfo.Kind.PER_THREAD, false));
  }

  static Expr currentThread(Assembler code) {
    return code.compute(Basic.BYTE, Instruction.CurrentThread::new).expr();
  }

  static void take(Assembler code, FieldInfo owner, @Nullable Expr object) {
    Expr self = currentThread(code);
    code.update(owner, object, Lock::isZero, old -> self);
  }

  static void free(Assembler code, FieldInfo owner, @Nullable Expr object) {
    code.update(owner, object, old -> Expr.of(true), old -> Expr.of(0));
  }

  static Expr isZero(Expr number) {
    return Arithmetic.same(number, Expr.of(0));
  }

  Expr count() {
    return code.load(holds, object).expr();
  }

  void acquire() {
    Expr count = count();
    code.when(isZero(count), () -> take(code, owner, object));
    code.store(holds, object, Arithmetic.plus(Basic.INT, count, Expr.of(1)));
  }

  Expr tryAcquire() {
    Expr self = currentThread(code);
    Expr before =
        code.update(
            owner, object, old -> Expr.of(true), old -> Expr.conditional(isZero(old), self, old));
    return Expr.or(isZero(before), Arithmetic.same(before, self));
  }

  /** Counts a hold after {@link #tryAcquire} has succeeded. */
  void acquired() {
    Expr self = currentThread(code);
    code.update(owner, object, old -> Expr.of(true), old -> self);
    code.store(holds, object, Arithmetic.plus(Basic.INT, count(), Expr.of(1)));
  }

  void release() {
    Expr count = count();
    code.store(holds, object, Arithmetic.plus(Basic.INT, count, Expr.of(-1)));
    code.when(Arithmetic.same(count, Expr.of(1)), () -> free(code, owner, object));
  }

  void requireHeld() {
    code.guard(
        Expr.binary(Operator.GREATER, count(), Expr.of(0)), IllegalMonitorStateException.class);
  }
}
