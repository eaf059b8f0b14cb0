package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.ArrayAccessExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.Name;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.SuperExpr;
import com.github.javaparser.ast.expr.TypeExpr;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.GenericType;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Resolves the names in a method's expressions. */
final class NameResolver {
  static final String OUTER = "this$0";
  static final String CAPTURED = "val$";

  /** What a name, or an expression before a dot, stands for. */
  sealed interface Meaning {}

  record Stored(Storage storage) implements Meaning {}

  record Computed(Operand operand) implements Meaning {}

  record TypeName(JavaType type) implements Meaning {}

  /** A package, or nothing at all. */
  record Prefix(String name) implements Meaning {}

  private final Body body;

  NameResolver(Body body) {
    this.body = body;
  }

  Meaning meaning(Expression expression) {
    if (expression instanceof NameExpr name) {
      return simple(name.getNameAsString(), name);
    } else if (expression instanceof FieldAccessExpr access) {
      return select(meaning(access.getScope()), access.getNameAsString());
    } else if (expression instanceof ArrayAccessExpr access) {
      Operand array = body.expressions.value(access.getName());
      Operand index = body.conversions.assign(body.expressions.value(access.getIndex()), Basic.INT);
      return new Stored(
          new Storage.OfElement(
              body, array, index.constant() ? index.expr() : body.code.hold(index).load()));
    } else if (expression instanceof TypeExpr written
        && written.getType().isClassOrInterfaceType()) {
      Meaning meaning = null;
      for (String part :
          written.getType().asClassOrInterfaceType().getNameWithScope().split("\\.", -1)) {
        meaning = meaning == null ? simple(part, written) : select(meaning, part);
      }
      return Objects.requireNonNull(meaning);
    }
    if (expression instanceof TypeExpr written) {
      return new TypeName(body.table().names().type(written.getType()));
    }
    return expression instanceof EnclosedExpr enclosed
        ? meaning(enclosed.getInner())
        : new Computed(body.expressions.value(expression));
  }

  Operand valueOf(Meaning meaning) {
    return meaning instanceof Computed computed ? computed.operand() : storageOf(meaning).load();
  }

  Storage storageOf(Meaning meaning) {
    if (meaning instanceof Stored stored) {
      return stored.storage();
    }
    throw Refusal.invalid(
        meaning instanceof Prefix prefix
            ? "cannot find `" + prefix.name() + "`"
            : "this is not a variable");
  }

  private Meaning simple(String name, Node from) {
    LocalScope.Binding binding = body.scope.lookUp(name);
    if (binding != null) {
      return new Stored(new Storage.OfLocal(body, binding));
    }
    for (ClassInfo around = body.method.owner(); around != null; around = around.enclosing()) {
      FieldInfo field = fieldOf(around, name);
      if (field != null) {
        return new Stored(
            new Storage.OfField(
                body,
                field,
                field.isStatic() || isConstant(field) ? null : instance(around),
                false));
      }
    }
    GenericType type = body.table().names().named(name, from);
    for (boolean onDemand : type == null ? List.of(false, true) : List.of(false)) {
      FieldInfo field = imported(name, from, onDemand);
      if (field != null) {
        return new Stored(new Storage.OfField(body, field, null, false));
      }
    }
    return type != null ? new TypeName(type.erased()) : new Prefix(name);
  }

  private boolean isConstant(FieldInfo field) {
    return body.routines.constants().of(field) != null;
  }

  private static @Nullable FieldInfo fieldOf(ClassInfo around, String name) {
    FieldInfo field = around.kind() == ClassInfo.Kind.LAMBDA ? null : around.field(name);
    return field != null ? field : around.hidden(CAPTURED + name);
  }

  private @Nullable FieldInfo imported(String name, Node from, boolean onDemand) {
    return body.table().names().staticImports(name, from, onDemand).stream()
        .map(owner -> owner.field(name))
        .filter(field -> field != null && field.isStatic())
        .findFirst()
        .orElse(null);
  }

  boolean isField(String name, Node from) {
    return Stream.iterate(body.method.owner(), Objects::nonNull, ClassInfo::enclosing)
            .anyMatch(around -> fieldOf(around, name) != null)
        || imported(name, from, false) != null
        || imported(name, from, true) != null;
  }

  /** The value of a name if it is a local variable, of this method or of one around it. */
  @Nullable Operand capturable(String name) {
    LocalScope.Binding binding = body.scope.lookUp(name);
    if (binding != null) {
      return binding.local().operand();
    }
    for (ClassInfo around = body.method.owner(); around != null; around = around.enclosing()) {
      FieldInfo field = fieldOf(around, name);
      if (field != null) {
        Operand holder =
            field.node() == null && field.kind() == FieldInfo.Kind.CAPTURED
                ? instanceOrNull(around::equals)
                : null;
        return holder == null ? null : body.code.load(field, holder.expr());
      }
    }
    return null;
  }

  private Meaning select(Meaning scope, String name) {
    if (scope instanceof Prefix prefix) {
      ClassInfo type = body.table().names().qualified(prefix.name() + "." + name);
      return type != null ? new TypeName(type) : new Prefix(prefix.name() + "." + name);
    }
    Operand object = scope instanceof TypeName ? null : valueOf(scope);
    JavaType type = object != null ? object.type() : ((TypeName) scope).type().supported();
    if (object != null && type instanceof JavaType.Array && name.equals("length")) {
      return new Computed(length(object));
    }
    FieldInfo field = type instanceof ClassInfo owner ? owner.field(name) : null;
    if (field != null && field.isStatic()) {
      return new Stored(new Storage.OfField(body, field, null, object != null));
    } else if (field != null && object != null) {
      return new Stored(new Storage.OfField(body, field, object, !isReceiver(object)));
    }
    ClassInfo member =
        object == null && type instanceof ClassInfo owner ? owner.memberType(name) : null;
    if (object != null && object.declared() instanceof GenericType.Uninferred) {
      throw Operand.uninferred();
    } else if (member == null) {
      throw Refusal.invalid("cannot find `" + name + "` in `" + type.simpleName() + "`");
    }
    return new TypeName(member);
  }

  boolean isReceiver(Operand object) {
    return !body.method.isStatic() && object.expr().equals(body.arguments.get(0).load());
  }

  Operand length(Operand array) {
    body.code.requireObject(array.expr());
    return body.code.load(body.routines.arrayLength(), array.expr());
  }

  /** {@code this} of a class that lies around the code. */
  Operand instance(ClassInfo around) {
    Operand instance = instanceOrNull(around::equals);
    if (instance == null) {
      throw Refusal.invalid("there is no instance of `" + around.simpleName() + "` here");
    }
    return instance;
  }

  /** {@code this} of the nearest class around the code that passes a test. */
  @Nullable Operand instanceOrNull(Predicate<ClassInfo> wanted) {
    if (body.method.isStatic()) {
      return null;
    }
    Operand instance = body.arguments.get(0).operand();
    while (!wanted.test((ClassInfo) instance.type())) {
      FieldInfo outer = ((ClassInfo) instance.type()).hidden(OUTER);
      if (outer == null) {
        return null;
      }
      instance = body.code.load(outer, instance.expr());
    }
    return instance;
  }

  /** The class that {@code Name.this} or {@code Name.super} names. */
  ClassInfo classNamed(Name name) {
    if (body.table().names().named(name.asString(), name) instanceof ClassInfo type) {
      return type;
    }
    throw Refusal.invalid("cannot find the class `" + name.asString() + "`");
  }

  /** {@code super}: the receiver, seen as its superclass or as the interface that is named. */
  Operand parent(SuperExpr written) {
    ClassInfo named = written.getTypeName().map(this::classNamed).orElse(null);
    if (named != null && named.kind() == ClassInfo.Kind.INTERFACE) {
      return instance(body.lexicalClass()).to(named);
    }
    ClassInfo around = named != null ? named : body.lexicalClass();
    ClassInfo above = Objects.requireNonNull(around.superclass());
    return instance(around).to(above.self().substitute(around.self().bindingsFor(above)));
  }
}
