package dev.hyna.frontend.java.code;

import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.code.Routine.Target;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.GenericType;
import dev.hyna.frontend.java.types.Inference;
import dev.hyna.frontend.java.types.JavaType;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compiles conversions between types: boxing, unboxing, widening and casts. */
final class Conversions {
  private final Body body;

  Conversions(Body body) {
    this.body = body;
  }

  /** The conversion of an assignment or an argument. */
  Operand assign(Operand value, GenericType wanted) {
    JavaType target = wanted.erased();
    if (target.isReference()) {
      Basic boxed = target.primitive();
      return boxed(boxed != null && value.fitsAsConstant(boxed) ? value.to(boxed) : value)
          .to(wanted);
    }
    Operand plain = unboxed(value);
    return target.isFloating() && plain.type().isSubtypeOf(target)
        ? new FloatingPoint(body).cast(plain, (Basic) target)
        : plain.to(target);
  }

  CallCompiler.Argument argument(Operand value) {
    return new CallCompiler.Argument(value.declared(), target -> assign(value, target), null);
  }

  Operand boxed(Operand value) {
    return body.table().boxed(value.type()) instanceof ClassInfo box && box != value.type()
        ? body.calls.library(box, "valueOf", value)
        : value;
  }

  /** Anything but a box is itself. */
  Operand unboxed(Operand value) {
    Basic primitive = value.type().isReference() ? value.type().primitive() : null;
    return primitive == null ? value : body.calls.on(value, primitive.simpleName() + "Value");
  }

  Operand cast(Operand value, GenericType wanted) {
    JavaType type = wanted.erased().supported();
    if (!type.isReference()) {
      Operand plain =
          unboxed(
              value.type().isReference() && value.type().primitive() == null
                  ? cast(value, body.table().boxed(type))
                  : value);
      return plain.type().isFloating() || type.isFloating()
          ? new FloatingPoint(body).cast(plain, (Basic) type)
          : Arithmetic.cast(plain, type);
    } else if (!value.type().isReference() || value.declared().isAssignableTo(type)) {
      return assign(value, wanted);
    }
    Local subject = body.code.copy(value);
    body.code.unlessInstance(
        subject,
        type,
        () ->
            body.calls.helper(
                "failCast", subject.operand(), Literals.text(type.binaryName(), body.heap())));
    return new Operand(subject.load(), wanted);
  }

  /**
   * A value of a generic method or field, as the type that it has where it is used. The cast that
   * javac adds fails only after an unchecked conversion, and javac leaves it out in some places; so
   * a run in which it fails is not followed.
   */
  Operand narrowed(Operand value, GenericType known) {
    GenericType type = known.upper();
    if (!value.type().isReference() || !type.isAssignableTo(value.type())) {
      return value;
    } else if (!value.declared().isAssignableTo(type.erased().supported())) {
      Local subject = body.code.hold(value);
      requireInstance(subject, type.erased());
      return new Operand(subject.load(), type);
    }
    return new Operand(value.expr(), type, value.constant());
  }

  void requireInstance(Local subject, JavaType type) {
    body.code.unlessInstance(
        subject,
        type,
        () -> body.code.cut("a value of a generic type may be no `" + type.simpleName() + "`"));
  }

  /** The type of a conditional or a switch that gives one of these. */
  GenericType common(List<Operand> choices, @Nullable GenericType target) {
    List<JavaType> types = choices.stream().map(Operand::type).distinct().toList();
    List<@Nullable Basic> primitives =
        types.stream().<@Nullable Basic>map(JavaType::primitive).distinct().toList();
    if (types.size() == 1 && primitives.get(0) != null) {
      return types.get(0);
    } else if (primitives.stream().allMatch(type -> type == Basic.BOOLEAN)) {
      return Basic.BOOLEAN;
    } else if (primitives.stream().allMatch(type -> type != null && type != Basic.BOOLEAN)) {
      for (Basic type :
          List.of(Basic.BYTE, Basic.SHORT, Basic.CHAR, Basic.INT, Basic.LONG, Basic.FLOAT)) {
        if ((primitives.contains(type) || type == Basic.INT)
            && choices.stream()
                .allMatch(
                    choice ->
                        Objects.requireNonNull(choice.type().primitive()).isSubtypeOf(type)
                            || (choice.type() == Basic.INT && choice.fitsAsConstant(type)))) {
          return type;
        }
      }
      return Basic.DOUBLE;
    }
    return commonReference(choices, target);
  }

  /** The same where the values are taken as objects. A primitive target takes each value alone. */
  GenericType commonReference(List<Operand> choices, @Nullable GenericType target) {
    if (target instanceof Basic primitive
        && primitive.primitive() != null
        && choices.stream().allMatch(choice -> choice.type().primitive() != null)) {
      return target;
    }
    return target != null
            && target.isFullyInferred()
            && target.erased().isReference()
            && !choices.stream().allMatch(Operand::constant)
            && choices.stream()
                .allMatch(
                    choice -> body.table().boxed(choice.declared()).isAssignableTo(target.erased()))
        ? target
        : Inference.join(
            body.table(),
            choices.stream().map(choice -> body.table().boxed(choice.declared())).toList());
  }

  /** A value that one of several branches gives, and where that branch goes on. */
  record Arrival(Operand value, Target target) {}

  /** Ends the branches. Each is converted here, since the type depends on them all. */
  Operand join(List<Arrival> arrivals, GenericType type) {
    Local result = body.code.temporary(type);
    Target end = new Target();
    for (Arrival arrival : arrivals) {
      body.code.mark(arrival.target());
      body.code.move(result, assign(arrival.value(), type).expr());
      body.code.jump(end);
    }
    body.code.mark(end);
    return result.operand();
  }
}
