package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodReferenceExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.TypeExpr;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.ReturnStmt;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.GenericType;
import dev.hyna.frontend.java.types.Inference;
import dev.hyna.frontend.java.types.JavaCode;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Overloads;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.frontend.java.types.TypeVariable;
import dev.hyna.program.Expr;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lambdas, method references and anonymous classes: objects that hold what their code sees. */
final class ClosureCompiler {

  private final Body body;

  ClosureCompiler(Body body) {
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
            type.hidden(
                NameResolver.CAPTURED + name, value.declared(), FieldInfo.Kind.CAPTURED, false),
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
          type.hidden(NameResolver.OUTER, outer.declared(), FieldInfo.Kind.CAPTURED, false),
          object,
          outer.expr());
    }
    captures(type, type.site().node())
        .forEach((field, value) -> body.code.store(field, object, value));
  }

  /** A lambda or a method reference. The object before {@code ::} is evaluated now. */
  CallCompiler.Argument function(Expression written) {
    Shape shape =
        new Shape(
            written,
            written instanceof MethodReferenceExpr reference
                ? MethodReference.of(body, reference)
                : null);
    return new CallCompiler.Argument(
        Overloads.FUNCTION, target -> shape.make(target, false), shape);
  }

  /** A lambda or a method reference whose interface is not known yet. */
  final class Shape {
    private final Expression written;
    private final @Nullable MethodReference reference;

    private Shape(Expression written, @Nullable MethodReference reference) {
      this.written = written;
      this.reference = reference;
    }

    /** Whether it takes as many parameters, and gives a value or none, as the interface asks. */
    boolean hasShapeOf(JavaType face) {
      MethodInfo function = face instanceof ClassInfo type ? type.functionalMethod() : null;
      if (function == null || !takes(function.parameters().size())) {
        return false;
      } else if (written instanceof LambdaExpr lambda
          && lambda.getBody() instanceof BlockStmt block) {
        boolean givesValue =
            block.findAll(ReturnStmt.class).stream()
                .anyMatch(
                    exit ->
                        exit.getExpression().isPresent()
                            && exit.stream(Node.TreeTraversal.PARENTS)
                                .filter(
                                    around ->
                                        around instanceof LambdaExpr
                                            || around instanceof BodyDeclaration)
                                .findFirst()
                                .orElseThrow()
                                .getRange()
                                .equals(lambda.getRange()));
        return givesValue == (function.result() != Basic.VOID);
      }
      return true;
    }

    private boolean takes(int count) {
      return reference != null
          ? reference.takes(count)
          : ((LambdaExpr) written).getParameters().size() == count;
    }

    boolean compilesAs(GenericType target) {
      int size = body.code.size();
      try {
        make(target, true);
        return true;
      } catch (Refusal refusal) {
        return refusal.diagnostic().code() != JavaCode.JAVA_INVALID;
      } finally {
        body.code.truncate(size);
      }
    }

    /** The body is compiled at once where the type of its result is needed. */
    private Operand make(GenericType target, boolean onTrial) {
      MethodInfo function =
          target.erased().supported() instanceof ClassInfo face ? face.functionalMethod() : null;
      if (function == null || !takes(function.parameters().size())) {
        throw Refusal.invalid("this function does not fit `" + target.erased().simpleName() + "`");
      }
      ClassInfo face = (ClassInfo) target.erased();
      Map<TypeVariable, GenericType> arguments = target.bindingsFor(face);
      arguments.replaceAll(
          (variable, type) ->
              type instanceof GenericType.Wildcard wildcard ? wildcard.bound() : type);
      Inference inference = new Inference(body.table(), arguments, List.of());
      Map<TypeVariable, GenericType> inherited = face.self().bindingsFor(function.owner());
      List<GenericType> parameters =
          function.declaredParameters().stream().map(type -> type.substitute(inherited)).toList();
      List<GenericType> declared = declaredParameters(parameters.size());
      for (int i = 0; i < declared.size(); i++) {
        inference.argument(parameters.get(i), declared.get(i));
      }
      GenericType result = function.declaredResult().substitute(inherited);
      ClassInfo type =
          body.table()
              .lambda(
                  body.lexicalClass(),
                  written,
                  face,
                  function.name(),
                  reference == null && !declared.isEmpty()
                      ? declared
                      : parameters.stream().map(inference::apply).toList(),
                  inference.apply(result));
      Initializers.before(type).forEach(above -> Initializers.trigger(above, body));
      Expr object = body.code.compute(type, to -> new Instruction.New(to, type, null, null)).expr();
      if (reference == null) {
        close(type, object);
      } else {
        reference.bind(body, type, object);
      }
      if (onTrial || !inference.apply(result).isFullyInferred()) {
        Routine routine = body.routines.of(type.declared(MethodInfo.class).get(0));
        Refusal refusal = routine.refusals().findFirst().orElse(null);
        if (refusal != null && routine.returned().isEmpty()) {
          throw refusal;
        }
        routine.returned().forEach(returned -> inference.argument(result, returned));
      }
      return new Operand(object, inference.apply(face.self()));
    }

    /** The types of the parameters where the source settles them; otherwise none. */
    private List<GenericType> declaredParameters(int count) {
      if (reference != null) {
        return reference.parameters(count);
      }
      return ((LambdaExpr) written)
          .getParameters().stream()
              .map(Parameter::getType)
              .filter(type -> !type.isUnknownType() && !type.asString().equals("var"))
              .map(body.table().names()::generic)
              .toList();
    }
  }
}
