package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodReferenceExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.TypeExpr;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Member;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Overloads;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Lambdas, method references and anonymous classes: objects that hold what their code sees. */
final class Closures {
  private static final String BOUND = "receiver";

  private final Body body;

  Closures(Body body) {
    this.body = body;
  }

  /** A field for each local variable whose name the code mentions, with the value to put there. */
  Map<FieldInfo, Expr> captures(ClassInfo type, Node code) {
    Set<String> mentioned = new LinkedHashSet<>();
    code.walk(
        node -> {
          if (node instanceof NameExpr name) {
            mentioned.add(name.getNameAsString());
          } else if (node instanceof TypeExpr scope) {
            mentioned.add(scope.getType().asString().split("\\.", -1)[0]);
          }
        });
    Map<FieldInfo, Expr> captures = new LinkedHashMap<>();
    for (String name : mentioned) {
      Operand value = body.names.capturable(name);
      if (value != null) {
        captures.put(
            type.hidden(NameResolver.CAPTURED + name, value.type(), FieldInfo.Kind.CAPTURED, false),
            value.expr());
      }
    }
    return captures;
  }

  /** Stores the enclosing instance and the captured variables in a new object. */
  void close(ClassInfo type, Expr object) {
    Operand outer = body.names.instanceOrNull(body.lexicalClass()::equals);
    if (outer != null) {
      body.code.store(
          type.hidden(NameResolver.OUTER, outer.type(), FieldInfo.Kind.CAPTURED, false),
          object,
          outer.expr());
    }
    captures(type, type.site().node())
        .forEach((field, value) -> body.code.store(field, object, value));
  }

  /** A lambda or a method reference. The object before {@code ::} is evaluated now. */
  Calls.Argument function(Expression written) {
    Calls.Callee referenced =
        written instanceof MethodReferenceExpr reference ? referenced(reference) : null;
    return new Calls.Argument(
        Overloads.FUNCTION,
        target -> {
          MethodInfo function =
              target.supported() instanceof ClassInfo face ? face.functionalMethod() : null;
          if (function == null
              || (written instanceof LambdaExpr lambda
                  && lambda.getParameters().size() != function.parameters().size())) {
            throw Refusal.invalid("this function does not fit `" + target.simpleName() + "`");
          }
          ClassInfo type =
              body.table().lambda(body.lexicalClass(), written, (ClassInfo) target, function);
          Initializers.before(type).forEach(face -> Initializers.trigger(face, body));
          Expr object =
              body.code.compute(type, to -> new Instruction.New(to, type, null, null)).expr();
          if (referenced == null) {
            close(type, object);
          } else {
            body.routines.bodies().refer(type, referenced);
            Operand receiver = referenced.receiver();
            if (receiver != null) {
              body.code.store(
                  type.hidden(BOUND, receiver.type(), FieldInfo.Kind.CAPTURED, false),
                  object,
                  receiver.expr());
            }
          }
          return new Operand(object, target);
        });
  }

  private Calls.Callee referenced(MethodReferenceExpr reference) {
    Calls.Callee callee = body.calls.callee(reference.getScope(), reference.getIdentifier());
    Operand receiver = callee.receiver();
    if (receiver != null) {
      body.code.requireObject(receiver.expr());
    } else if (callee.candidates().isEmpty()
        || !callee.candidates().stream().allMatch(Member::isStatic)) {
      throw Refusal.unsupported("this kind of method reference", "write a lambda")
          .at(body.span(reference));
    }
    if (new LabelCalls(body).isLabel(callee)) {
      throw Refusal.unsupported("a reference to a label", "write a lambda")
          .at(body.span(reference));
    }
    return callee;
  }

  /** The body of a method reference's class. */
  void forward(Calls.Callee callee) {
    FieldInfo bound = body.method.owner().hidden(BOUND);
    Operand receiver = bound == null ? null : body.code.load(bound, body.arguments.get(0).load());
    List<Calls.Argument> arguments =
        body.arguments.stream()
            .skip(1)
            .map(local -> Calls.Argument.of(local.operand().to(local.type())))
            .toList();
    JavaType result = body.method.result();
    body.jumps.returnValue(
        body.calls
            .invoke(
                new Calls.Callee(callee.name(), callee.candidates(), receiver, callee.virtual()),
                arguments,
                result == Basic.VOID)
            .to(result));
  }
}
