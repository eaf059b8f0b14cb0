package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.MethodReferenceExpr;
import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.GenericType;
import dev.hyna.frontend.java.types.Inference;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Overloads;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.frontend.java.types.TypeVariable;
import dev.hyna.program.Expr;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Compiles calls of methods. */
final class CallCompiler {
  /**
   * An evaluated argument. A lambda is made only once the type of its parameter is known.
   *
   * @param function null unless it is a lambda or a method reference
   */
  record Argument(
      GenericType type,
      Function<GenericType, Operand> convert,
      ClosureCompiler.@Nullable Shape function) {
    Operand to(GenericType parameter) {
      return convert.apply(parameter);
    }
  }

  /**
   * The methods that a name can mean.
   *
   * @param receiver null where there is no object
   * @param virtual false after {@code super}
   * @param typeArguments those that are written before the name
   */
  record Callee(
      String name,
      List<MethodInfo> candidates,
      @Nullable Operand receiver,
      boolean virtual,
      List<GenericType> typeArguments) {
    Callee(String name, List<MethodInfo> candidates, @Nullable Operand receiver, boolean virtual) {
      this(name, candidates, receiver, virtual, List.of());
    }

    Callee on(@Nullable Operand other) {
      return new Callee(name, candidates, other, virtual, typeArguments);
    }

    GenericType receiverType() {
      return receiver == null ? Basic.NULL : receiver.declared();
    }
  }

  private final Body body;
  private final MethodNames methods;
  private final Set<Expression> inferredResults =
      Collections.newSetFromMap(new IdentityHashMap<>());

  CallCompiler(Body body) {
    this.body = body;
    this.methods = new MethodNames(body);
  }

  /** The hint is the type that the value will be wanted as, so far as that is known. */
  Argument argument(Expression expression, @Nullable GenericType hint) {
    if (expression instanceof EnclosedExpr enclosed) {
      return argument(enclosed.getInner(), hint);
    } else if (expression instanceof LambdaExpr || expression instanceof MethodReferenceExpr) {
      return new ClosureCompiler(body).function(expression);
    }
    return body.conversions.argument(body.expressions.value(expression, hint));
  }

  /** Where only one method can be meant, each argument is evaluated with its parameter in view. */
  List<Argument> arguments(
      Callee callee, List<Expression> expressions, @Nullable GenericType target) {
    List<Overloads.Choice> choices = Overloads.byArity(callee.candidates(), expressions.size());
    Overloads.Choice only =
        choices.stream().map(Overloads.Choice::method).distinct().count() == 1
            ? choices.get(choices.size() - 1)
            : null;
    Inference inference = only == null ? null : inference(callee, only.method(), target);
    List<Argument> arguments = new ArrayList<>();
    for (Expression expression : expressions) {
      GenericType formal = only == null ? null : only.declared(arguments.size());
      Argument argument =
          argument(
              expression,
              formal == null || inference == null ? null : inference.apply(formal).upper());
      if (formal != null && inference != null && argument.function() == null) {
        inference.argument(formal, argument.type());
      }
      arguments.add(arguments.size() + 1 < expressions.size() ? unboxedInTurn(argument) : argument);
    }
    return arguments;
  }

  /** Unboxing can throw, and does so before the next argument is evaluated. */
  private Argument unboxedInTurn(Argument argument) {
    if (argument.function() != null || argument.type().erased().primitive() == null) {
      return argument;
    }
    Runnable unbox = body.code.reserveUnboxing(argument.to(argument.type()));
    return new Argument(
        argument.type(),
        parameter -> {
          if (!parameter.erased().isReference()) {
            unbox.run();
          }
          return argument.to(parameter);
        },
        null);
  }

  /**
   * Compiles a call.
   *
   * @param target the type that the result is wanted as; {@code void} where nothing uses it
   * @param field the field that the result is assigned to
   */
  Operand call(MethodCallExpr call, @Nullable GenericType target, @Nullable FieldInfo field) {
    String name = call.getNameAsString();
    Callee callee = methods.of(call);
    Operand special =
        MachineCalls.isCall(callee)
            ? new MachineCalls(body).compile(call, callee)
            : new LabelCalls(body).compile(call, callee, field);
    if (special != null) {
      return special;
    }
    Operand receiver = callee.receiver();
    if (receiver != null && receiver.type() instanceof JavaType.Array && name.equals("clone")) {
      Operand length = body.names.length(receiver);
      return new Operand(
          library(body.table().library(Arrays.class), "copyOf", receiver, length).expr(),
          receiver.declared());
    } else if (receiver != null
        && SourcesAndSinks.isPrint(receiver.type(), name)
        && call.getArguments().size() == 1) {
      Concatenation text = new Concatenation(body, call.getArgument(0));
      MethodInfo method =
          Overloads.choose(name, callee.candidates(), List.of(text.type())).method();
      body.routines.resolved.accept(call, method);
      if (text.type().isReference() && !text.type().is(String.class)) {
        return invoke(callee, List.of(body.conversions.argument(text.value())), Basic.VOID);
      }
      SourcesAndSinks.print(body, method, receiver, text);
      return Operand.NOTHING;
    }
    List<Argument> arguments = arguments(callee, call.getArguments(), target);
    Overloads.Choice choice = choose(callee, arguments);
    body.routines.resolved.accept(call, choice.method());
    if (callee.typeArguments().isEmpty()
        && choice.method().declaredResult() instanceof TypeVariable result
        && choice.method().variables().contains(result)) {
      inferredResults.add(call);
    }
    return invoke(callee, choice, arguments, target);
  }

  /** Whether it is a call, compiled by now, whose result has the type that was inferred for it. */
  boolean hasInferredResult(Expression expression) {
    return expression instanceof EnclosedExpr enclosed
        ? hasInferredResult(enclosed.getInner())
        : inferredResults.contains(expression);
  }

  /** Calls a static method of a class of the library. */
  Operand library(ClassInfo owner, String name, Operand... arguments) {
    return invoke(
        new Callee(name, owner.methods(name), null, true),
        Arrays.stream(arguments).map(body.conversions::argument).toList(),
        null);
  }

  /** Calls the method of the model {@code hyna.Language} that stands for a part of the language. */
  Operand helper(String name, Operand... arguments) {
    return library(body.table().helper("Language"), name, arguments);
  }

  Operand on(Operand receiver, String name, Operand... arguments) {
    return invoke(
        methods.on(receiver, name),
        Arrays.stream(arguments).map(body.conversions::argument).toList(),
        null);
  }

  Operand invoke(Callee callee, List<Argument> arguments, @Nullable GenericType target) {
    return invoke(callee, choose(callee, arguments), arguments, target);
  }

  private Overloads.Choice choose(Callee callee, List<Argument> arguments) {
    List<GenericType> types = arguments.stream().map(Argument::type).toList();
    List<Overloads.Choice> choices =
        Overloads.applicable(callee.candidates(), types, callee.receiverType());
    if (types.contains(body.table().uninferred())
        && (choices.isEmpty()
            || Overloads.byArity(callee.candidates(), types.size()).stream()
                    .filter(choice -> !choice.method().owner().isLibrary())
                    .count()
                > 1)) {
      throw Operand.uninferred();
    } else if (callee.candidates().isEmpty()
        && callee.receiverType() instanceof GenericType.Uninferred) {
      throw Operand.uninferred();
    }
    for (int i = 0; i < arguments.size(); i++) {
      ClosureCompiler.Shape function = arguments.get(i).function();
      int position = i;
      if (function != null) {
        choices = narrow(choices, choice -> function.hasShapeOf(choice.parameter(position)));
        choices =
            narrow(
                choices,
                choice ->
                    function.compilesAs(
                        inference(callee, choice.method(), null).apply(choice.declared(position))));
      }
    }
    return Overloads.mostSpecific(callee.name(), choices, types);
  }

  private static List<Overloads.Choice> narrow(
      List<Overloads.Choice> choices, Predicate<Overloads.Choice> test) {
    List<Overloads.Choice> passing =
        choices.size() > 1 ? choices.stream().filter(test).toList() : choices;
    return passing.isEmpty() ? choices : passing;
  }

  private Inference inference(Callee callee, MethodInfo method, @Nullable GenericType target) {
    Map<TypeVariable, GenericType> bindings = callee.receiverType().bindingsFor(method.owner());
    for (int i = 0; i < Math.min(method.variables().size(), callee.typeArguments().size()); i++) {
      bindings.put(method.variables().get(i), callee.typeArguments().get(i));
    }
    Inference inference = new Inference(body.table(), bindings, method.variables());
    if (target != null) {
      inference.target(
          method.isConstructor() ? method.owner().self() : method.declaredResult(), target);
    }
    return inference;
  }

  /** The result of a constructor is its receiver, with the type arguments that were inferred. */
  private Operand invoke(
      Callee callee,
      Overloads.Choice choice,
      List<Argument> arguments,
      @Nullable GenericType target) {
    MethodInfo method = choice.method();
    boolean discarded = target == Basic.VOID;
    body.routines.bodies().requireKnown(method, discarded);
    Inference inference = inference(callee, method, target);
    List<Expr> values = pass(choice, arguments, inference);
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
      new Reflection(body).checkAccess(method, values);
    }
    boolean virtual = callee.virtual() && !method.isStatic() && !method.has(Modifier.PRIVATE);
    Local result =
        discarded || method.result() == Basic.VOID
            ? null
            : body.code.temporary(method.result().supported());
    body.code.callsItself |= method == body.method;
    body.code.emit(new Instruction.Call(result, method, virtual, values));
    if (method.isConstructor()) {
      return new Operand(values.get(0), inference.apply(method.owner().self()));
    }
    return result == null
        ? Operand.NOTHING
        : body.conversions.narrowed(result.operand(), inference.apply(method.declaredResult()));
  }

  /** Lambdas come last, since the other arguments may settle the types of their parameters. */
  private List<Expr> pass(Overloads.Choice choice, List<Argument> arguments, Inference inference) {
    List<Expr> values = new ArrayList<>(Collections.nCopies(arguments.size(), Operand.NULL.expr()));
    for (boolean functions : List.of(false, true)) {
      for (int i = 0; i < arguments.size(); i++) {
        Argument argument = arguments.get(i);
        if ((argument.function() != null) == functions) {
          Operand value =
              argument.to(
                  functions ? inference.apply(choice.declared(i)).upper() : choice.parameter(i));
          inference.argument(choice.declared(i), functions ? value.declared() : argument.type());
          values.set(i, value.expr());
        }
      }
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
