package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.expr.MethodReferenceExpr;
import com.github.javaparser.ast.expr.TypeExpr;
import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.GenericType;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Overloads;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What stands on both sides of {@code ::}.
 *
 * @param callee its receiver is the object before the colons, if there is one
 * @param named the class or array type before the colons, if there is one
 */
record MethodReference(CallCompiler.Callee callee, @Nullable GenericType named) {
  private static final String BOUND = "receiver";
  private static final String NEW = "new";

  static MethodReference of(Body body, MethodReferenceExpr written) {
    String name = written.getIdentifier();
    if (name.equals(NEW) && written.getScope() instanceof TypeExpr scope) {
      GenericType type = body.table().names().generic(scope.getType());
      return new MethodReference(
          new CallCompiler.Callee(
              name,
              type.erased().supported() instanceof ClassInfo made
                  ? made.methods(MethodInfo.CONSTRUCTOR)
                  : List.of(),
              null,
              false),
          type instanceof ClassInfo raw && !raw.variables().isEmpty()
              ? new GenericType.Applied(
                  raw, Collections.nCopies(raw.variables().size(), body.table().uninferred()))
              : type);
    }
    CallCompiler.Callee callee = new MethodNames(body).after(written.getScope(), name);
    Operand receiver = callee.receiver();
    if (new LabelCalls(body).isLabel(callee)) {
      throw Refusal.unsupported("a reference to a label", "write a lambda").at(body.span(written));
    } else if (receiver != null) {
      body.code.requireObject(receiver.expr());
    }
    return new MethodReference(
        callee,
        receiver == null && written.getScope() instanceof TypeExpr scope
            ? body.table().names().generic(scope.getType())
            : null);
  }

  /** In {@code String::length}, the first parameter is the receiver. */
  private List<MethodInfo> taking(int count, boolean firstIsReceiver) {
    return Overloads.byArity(callee.candidates(), firstIsReceiver ? count - 1 : count).stream()
        .map(Overloads.Choice::method)
        .filter(
            method ->
                firstIsReceiver == (named != null && !method.isStatic() && !method.isConstructor()))
        .toList();
  }

  boolean takes(int count) {
    return callee.candidates().isEmpty()
        || !taking(count, false).isEmpty()
        || !taking(count, true).isEmpty();
  }

  /** The types of the first parameters, where only one method can be meant. */
  List<GenericType> parameters(int count) {
    List<MethodInfo> plain = taking(count, false);
    if (plain.isEmpty() && named != null && count > 0 && !callee.name().equals(NEW)) {
      return List.of(named);
    }
    return plain.size() == 1
            && plain.get(0).variables().isEmpty()
            && !plain.get(0).has(MethodInfo.VARARGS)
            && plain.get(0).owner().variables().isEmpty()
        ? plain.get(0).declaredParameters()
        : List.of();
  }

  /** Sets up the object that the reference evaluates to. */
  void bind(Body body, ClassInfo type, Expr object) {
    body.routines.bodies().refer(type, this);
    Operand receiver = callee.receiver();
    if (receiver != null) {
      body.code.store(
          type.hidden(BOUND, receiver.declared(), FieldInfo.Kind.CAPTURED, false),
          object,
          receiver.expr());
    }
  }

  /** Compiles the one method of that object. */
  void forward(Body body) {
    List<Operand> values = body.arguments.stream().skip(1).map(Local::operand).toList();
    List<CallCompiler.Argument> arguments =
        values.stream().map(body.conversions::argument).toList();
    GenericType wanted = body.method.declaredResult();
    FieldInfo bound = body.method.owner().hidden(BOUND);
    Operand result;
    if (named != null && callee.name().equals(NEW)) {
      result =
          named.erased() instanceof JavaType.Array array
              ? body.creations.array(
                  array, List.of(body.conversions.assign(values.get(0), Basic.INT).expr()))
              : body.creations.instance(named, null, unused -> arguments, wanted);
    } else if (bound != null) {
      result =
          body.calls.invoke(
              callee.on(body.code.load(bound, body.arguments.get(0).load())), arguments, wanted);
    } else if (values.isEmpty()
        || !Overloads.applicable(
                taking(values.size(), false),
                values.stream().map(Operand::declared).toList(),
                Basic.NULL)
            .isEmpty()) {
      result = body.calls.invoke(callee, arguments, wanted);
    } else {
      result =
          body.calls.invoke(
              new CallCompiler.Callee(
                  callee.name(),
                  taking(values.size(), true),
                  body.conversions.boxed(values.get(0)),
                  true),
              arguments.subList(1, arguments.size()),
              wanted);
    }
    body.jumps.returnValue(
        wanted == Basic.VOID ? Operand.NOTHING : body.conversions.assign(result, wanted));
  }
}
