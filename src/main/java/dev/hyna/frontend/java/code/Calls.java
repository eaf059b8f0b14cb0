package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.MethodReferenceExpr;
import com.github.javaparser.ast.expr.SuperExpr;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Member;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Overloads;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compiles calls of methods. */
final class Calls {
  /** An evaluated argument. A lambda is made only once the type of its parameter is known. */
  record Argument(JavaType type, Function<JavaType, Operand> convert) {
    static Argument of(Operand operand) {
      return new Argument(operand.type(), operand::to);
    }

    Operand to(JavaType parameter) {
      return convert.apply(parameter);
    }
  }

  /**
   * The methods that a name can mean.
   *
   * @param receiver null where there is no object
   * @param virtual false after {@code super}
   */
  record Callee(
      String name, List<MethodInfo> candidates, @Nullable Operand receiver, boolean virtual) {}

  private final Body body;

  Calls(Body body) {
    this.body = body;
  }

  Argument argument(Expression expression) {
    if (expression instanceof EnclosedExpr enclosed) {
      return argument(enclosed.getInner());
    } else if (expression instanceof LambdaExpr || expression instanceof MethodReferenceExpr) {
      return new Closures(body).function(expression);
    }
    return Argument.of(body.expressions.value(expression));
  }

  List<Argument> arguments(List<Expression> expressions) {
    return expressions.stream().map(this::argument).toList();
  }

  /**
   * Compiles a call.
   *
   * @param target the field that the result is assigned to
   * @param discarded whether nothing uses the result
   */
  Operand call(MethodCallExpr call, @Nullable FieldInfo target, boolean discarded) {
    String name = call.getNameAsString();
    Callee callee =
        call.getScope().map(scope -> callee(scope, name)).orElseGet(() -> unqualified(name, call));
    Operand special = new LabelCalls(body).compile(call, callee, target);
    if (special != null) {
      return special;
    }
    Operand receiver = callee.receiver();
    if (receiver != null && receiver.type() instanceof JavaType.Array && name.equals("clone")) {
      return ArrayModels.cloneOf(body, receiver);
    } else if (receiver != null && discarded && FormattedPrint.isCall(body, receiver, name)) {
      new FormattedPrint(body).compile(receiver, call.getArguments());
      return Operand.NOTHING;
    } else if (receiver != null
        && Ports.isPrint(receiver.type(), name)
        && call.getArguments().size() == 1) {
      Concatenation text = new Concatenation(body, call.getArgument(0));
      if (text.type().equals(new JavaType.Array(Basic.CHAR))) {
        return invoke(callee, List.of(Argument.of(text.value())), true);
      }
      Ports.print(
          body,
          Overloads.choose(name, callee.candidates(), List.of(text.type())).method(),
          receiver,
          text);
      return Operand.NOTHING;
    }
    return invoke(callee, arguments(call.getArguments()), discarded);
  }

  Callee callee(Expression scope, String name) {
    NameResolver.Meaning meaning = body.names.meaning(scope);
    Operand receiver =
        meaning instanceof NameResolver.TypeName ? null : body.names.valueOf(meaning).reference();
    JavaType type =
        receiver != null ? receiver.type() : ((NameResolver.TypeName) meaning).type().supported();

    return new Callee(
        name,
        accessible(
            (type instanceof ClassInfo owner ? owner : body.table().library(Object.class))
                .methods(name),
            scope instanceof SuperExpr ? null : type),
        receiver,
        !(scope instanceof SuperExpr));
  }

  private Callee unqualified(String name, Node from) {
    for (ClassInfo around = body.lexicalClass(); around != null; around = around.enclosing()) {
      List<MethodInfo> methods = around.methods(name);
      if (!methods.isEmpty()) {
        return new Callee(
            name,
            methods,
            methods.stream().allMatch(Member::isStatic)
                ? null
                : body.names.instanceOrNull(around::equals),
            true);
      }
    }
    List<MethodInfo> imported = new ArrayList<>();
    for (boolean onDemand : List.of(false, true)) {
      for (ClassInfo owner : body.table().names().staticImports(name, from, onDemand)) {
        for (MethodInfo method : accessible(owner.methods(name), null)) {
          if (method.isStatic()
              && imported.stream()
                  .noneMatch(other -> other.parameters().equals(method.parameters()))) {
            imported.add(method);
          }
        }
      }
    }
    return new Callee(name, imported, null, true);
  }

  private List<MethodInfo> accessible(List<MethodInfo> methods, @Nullable JavaType receiver) {
    return methods.stream()
        .filter(method -> method.isAccessibleFrom(body.lexicalClass(), receiver))
        .toList();
  }

  Operand invoke(Callee callee, List<Argument> arguments, boolean discarded) {
    Overloads.Choice choice =
        Overloads.choose(
            callee.name(), callee.candidates(), arguments.stream().map(Argument::type).toList());
    MethodInfo method = choice.method();
    body.routines.bodies().requireKnown(method, discarded);
    List<Expr> values = pass(choice, arguments);
    Operand receiver = callee.receiver();
    if (method.isStatic()) {
      Initializers.trigger(method.owner(), body);
    } else if (receiver == null) {
      throw Refusal.invalid("`" + method + "` needs an object");
    } else {
      values.add(0, body.code.hold(receiver).load());
      if (!body.names.isReceiver(receiver) && !method.isConstructor()) {
        body.code.requireObject(values.get(0));
      }
    }
    boolean virtual = callee.virtual() && !method.isStatic() && !method.has(Modifier.PRIVATE);
    Routine.Local result =
        discarded || method.result() == Basic.VOID
            ? null
            : body.code.temporary(method.result().supported());
    body.code.callsItself |= method == body.method;
    body.code.emit(new Instruction.Call(result, method, virtual, values));
    return result == null ? Operand.NOTHING : result.operand();
  }

  private List<Expr> pass(Overloads.Choice choice, List<Argument> arguments) {
    List<Expr> values = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      values.add(arguments.get(i).to(choice.parameter(i)).expr());
    }
    if (choice.spread()) {
      int last = choice.method().parameters().size() - 1;
      List<Expr> rest = values.subList(last, values.size());
      Expr packed =
          body.creations
              .array(choice.method().parameters().get(last).supported(), rest.size(), rest::get)
              .expr();
      rest.clear();
      values.add(packed);
    }
    return values;
  }
}
