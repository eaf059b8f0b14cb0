package dev.hyna.frontend.java.code;

import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.GenericType;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Variable;
import org.jspecify.annotations.Nullable;

/** A variable, a field or an element, with the expressions that select it already evaluated. */
sealed interface Storage {
  GenericType type();

  Operand load();

  /** Gives the value of the assignment. */
  Operand store(Operand value);

  /** A local variable. */
  record OfLocal(Body body, LocalScope.Binding binding) implements Storage {
    @Override
    public GenericType type() {
      binding.local().type().supported();
      return binding.local().declared();
    }

    @Override
    public Operand load() {
      Local local = binding.local();
      if (binding.constant() != null) {
        return binding.constant();
      }
      return new Operand(
          body.expressions.isOverwritten(local)
              ? body.code.copy(local.operand()).load()
              : local.load(),
          type());
    }

    @Override
    public Operand store(Operand value) {
      body.code.move(binding.local(), value.expr());
      return load();
    }
  }

  /** A field; the object is null for a static one, and is checked unless it is {@code this}. */
  record OfField(Body body, FieldInfo field, @Nullable Operand object, boolean mayBeNull)
      implements Storage {
    @Override
    public GenericType type() {
      field.type().supported();
      GenericType known =
          object == null
              ? field.declaredType()
              : field
                  .declaredType()
                  .substitute(object.declared().bindingsFor(field.owner()))
                  .upper();
      return known.isAssignableTo(field.type()) ? known : field.type();
    }

    @Nullable Expr holder() {
      return object == null ? null : object.expr();
    }

    @Override
    public Operand load() {
      Operand fixed = body.routines.constants().of(field);
      if (fixed == null
          && field.isReflected()
          && !field.owner().declared(MethodInfo.class, field.name()).isEmpty()) {
        // A model gives a static field of the JDK as a method of that name.
        return body.calls.library(field.owner(), field.name());
      } else if (fixed == null || !field.isStatic()) {
        prepare();
      }
      return fixed != null
          ? new Operand(fixed.expr(), fixed.type(), fixed.constant() && !mayBeNull)
          : body.conversions.narrowed(body.code.load(field, holder()), type());
    }

    @Override
    public Operand store(Operand value) {
      prepare();
      boolean initializing =
          body.method.initializes()
              && body.method.owner() == field.owner()
              && body.method.isStatic() == field.isStatic()
              && !mayBeNull;
      boolean isArray = field.type() instanceof JavaType.Array;
      boolean secret = body.labels().source(field, Labels.VALUE) == Variable.Level.SECRET;
      boolean sink = body.labels().isSink(field, Labels.VALUE);
      if (isArray && ((secret && initializing) || (sink && !initializing))) {
        throw SourcesAndSinks.misplacedArray(field);
      }
      if (isArray && (sink || field.isStatic())) {
        body.code.emit(new Instruction.Adopt(field, value.expr()));
      }
      body.code.store(field, holder(), value.expr());
      return new Operand(value.expr(), type());
    }

    private void prepare() {
      type();
      JavaType element = field.type().elementOrSelf();
      if (body.labels().source(field, Labels.VALUE) != null
          && !Routines.canBeInput(element)
          && (field.type().primitive() == null || body.labels().isSink(field, Labels.VALUE))) {
        throw Routines.noInput(field.name(), field.type());
      } else if (field.isReflected()) {
        throw Refusal.unsupported(
            "the library field `" + field + "`", "use a field or a constant of your own");
      } else if (field.isStatic()) {
        Initializers.trigger(field.owner(), body);
      } else if (mayBeNull && object != null) {
        body.code.requireObject(object.expr());
      }
    }
  }

  /** An element of an array. */
  final class OfElement implements Storage {
    private final Body body;
    private final Operand array;
    private final Expr index;
    private boolean checked;

    OfElement(Body body, Operand array, Expr index) {
      this.body = body;
      this.array = array;
      this.index = index;
    }

    @Override
    public GenericType type() {
      if (array.type() instanceof JavaType.Array) {
        return array.declared().component();
      }
      throw Refusal.invalid("`" + array.type().simpleName() + "` is not an array");
    }

    @Override
    public Operand load() {
      check();
      return body.code.compute(type(), to -> new Instruction.LoadElement(to, array.expr(), index));
    }

    @Override
    public Operand store(Operand value) {
      check();
      body.code.emit(new Instruction.StoreElement(array.expr(), index, value.expr()));
      return new Operand(value.expr(), type());
    }

    private void check() {
      if (!checked) {
        checked = true;
        Expr length = body.names.length(array).expr();
        body.code.guard(
            Expr.and(
                Expr.binary(Operator.GREATER_OR_EQUAL, index, Expr.of(0)),
                Expr.binary(Operator.LESS, index, length)),
            ArrayIndexOutOfBoundsException.class,
            Literals.text("Index ", body.heap()),
            new Operand(index, Basic.INT),
            Literals.text(" out of bounds for length ", body.heap()),
            new Operand(length, Basic.INT));
      }
    }
  }
}
