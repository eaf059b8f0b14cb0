package dev.hyna.frontend.java.code;

import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Member;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Compiles what the models of {@code Field} and {@code Method} stand on. The program's members are
 * numbered, and each operation is a switch over them all, with the ordinary access in each case.
 * Where the name is a constant, inlining leaves only that case.
 */
record Reflection(Body body) {
  /** The methods of {@code Field} and {@code Method} that do not look at who calls them. */
  private static final Set<String> UNCHECKED = Set.of("getName", "getType", "setAccessible");

  private List<Member> members() {
    return body.table()
        .members(Member.class)
        .filter(member -> member.node() != null && !member.owner().isLibrary())
        .filter(member -> !(member instanceof MethodInfo method && method.isConstructor()))
        .toList();
  }

  /**
   * The number of the member that a key names, or -1. The model of {@code Class} spells the keys.
   */
  Operand find(Operand key, Expr onlyPublic) {
    Local found = body.code.copy(new Operand(Expr.of(-1), Basic.INT));
    List<Member> members = members();
    for (int i = 0; i < members.size(); i++) {
      Member member = members.get(i);
      Expr number = Expr.of(i);
      Operand own = Literals.text(keyOf(member), body.heap());
      Expr same =
          body.code.compute(Basic.BOOLEAN, to -> new Instruction.SameText(to, key, own)).expr();
      body.code.when(
          member.has(Modifier.PUBLIC) ? same : Expr.and(same, Expr.not(onlyPublic)),
          () -> body.code.move(found, number));
    }
    return found.operand();
  }

  private static String keyOf(Member member) {
    String name = member.owner().binaryName() + " " + member.name();
    return member instanceof MethodInfo method
        ? method.parameters().stream()
            .map(type -> " " + type.binaryName())
            .collect(Collectors.joining("", name + " (", ""))
        : name;
  }

  Operand typeOf(Expr number) {
    return select(
        number, FieldInfo.class, field -> body.routines.constants().classObject(field.type()));
  }

  Operand read(Expr number, Operand object) {
    return select(number, FieldInfo.class, field -> place(field, object).load());
  }

  Operand write(Expr number, Operand object, Operand value) {
    return select(
        number,
        FieldInfo.class,
        field -> {
          if (field.has(Modifier.FINAL)) {
            throw Refusal.unsupported("setting a final field by reflection", "remove `final`");
          }
          place(field, object).store(as(value, field.type()));
          return Operand.NULL;
        });
  }

  Operand call(Expr number, Operand object, Operand values) {
    return select(number, MethodInfo.class, method -> call(method, object, values));
  }

  private Operand call(MethodInfo method, Operand object, Operand values) {
    CallCompiler.Callee callee =
        new CallCompiler.Callee(method.name(), List.of(method), receiver(method, object), true);
    if (new LabelCalls(body).isLabel(callee)) {
      throw Refusal.unsupported("calling a label by reflection", "call it directly");
    }
    body.code.when(
        Arithmetic.differ(body.names.length(values).expr(), Expr.of(method.parameters().size())),
        this::refuseMismatch);
    List<CallCompiler.Argument> arguments = new ArrayList<>();
    for (JavaType parameter : method.parameters()) {
      Operand value = new Storage.OfElement(body, values, Expr.of(arguments.size())).load();
      arguments.add(body.conversions.argument(as(value, parameter)));
    }
    Local result = body.code.copy(new Operand(Operand.NULL.expr(), object()));
    body.code.attempt(
        () -> {
          Operand value = body.calls.invoke(callee, arguments, null);
          if (method.result() != Basic.VOID) {
            body.code.move(result, body.conversions.boxed(value).expr());
          }
        },
        thrown -> body.calls.helper("failInvocation", thrown.operand()));
    return result.operand();
  }

  /** Emits the check that the JDK makes of the caller, before a call of one of these methods. */
  void checkAccess(MethodInfo method, List<Expr> arguments) {
    if (!(method.owner().is(Field.class) || method.owner().is(Method.class))
        || body.method.owner().isLibrary()
        || UNCHECKED.contains(method.name())
        || arguments.size() < 2) {
      return;
    }
    ClassInfo caller = body.lexicalClass();
    Expr number =
        body.calls.helper("guardedMember", new Operand(arguments.get(0), method.owner())).expr();
    forEach(
        number,
        Member.class,
        member -> {
          if (!member.owner().packageName().equals(caller.packageName())) {
            throw Refusal.unsupported(
                "reflection on a class of another package", "call `setAccessible(true)` first");
          } else if (!member.isAccessibleFrom(caller, null)) {
            if (!member.isStatic()) {
              body.code.requireObject(arguments.get(1));
            }
            body.code.guard(
                Expr.of(false),
                IllegalAccessException.class,
                Literals.text(
                    "class "
                        + caller.binaryName()
                        + " cannot access a member of class "
                        + member.owner().binaryName()
                        + " with modifiers \"private"
                        + (member.isStatic() ? " static" : "")
                        + (member.has(Modifier.FINAL) ? " final" : "")
                        + "\"",
                    body.heap()));
          }
        });
  }

  private Storage place(FieldInfo field, Operand object) {
    return new Storage.OfField(body, field, receiver(field, object), false);
  }

  private @Nullable Operand receiver(Member member, Operand object) {
    if (member.isStatic()) {
      Initializers.trigger(member.owner(), body);
      return null;
    }
    body.code.requireObject(object.expr());
    return as(object, member.owner());
  }

  /** The JDK would widen or reject a value of another type. */
  private Operand as(Operand value, JavaType type) {
    JavaType boxed = body.table().boxed(type.supported()).erased();
    Local subject = body.code.copy(value);
    body.code.unlessInstance(subject, boxed, this::refuseMismatch);
    if (!type.isReference()) {
      body.code.when(Arithmetic.isNull(subject.load()), this::refuseMismatch);
    }
    return body.conversions.assign(new Operand(subject.load(), boxed), type);
  }

  private void refuseMismatch() {
    body.code.refuse(
        "reflection with a value of another type than is declared",
        "pass exactly the declared types");
  }

  private ClassInfo object() {
    return body.table().library(Object.class);
  }

  private <M extends Member> Operand select(
      Expr number, Class<M> sort, Function<M, Operand> value) {
    Local result = body.code.copy(new Operand(Operand.NULL.expr(), object()));
    forEach(
        number,
        sort,
        member -> body.code.move(result, body.conversions.boxed(value.apply(member)).expr()));
    return result.operand();
  }

  /** A member that cannot be compiled is refused only if a run selects it. */
  private <M extends Member> void forEach(Expr number, Class<M> sort, Consumer<M> emit) {
    List<Member> members = members();
    for (int i = 0; i < members.size(); i++) {
      Member member = members.get(i);
      if (sort.isInstance(member)) {
        body.code.when(
            Arithmetic.same(number, Expr.of(i)),
            () -> body.refusingIfReached(() -> emit.accept(sort.cast(member))));
      }
    }
  }
}
