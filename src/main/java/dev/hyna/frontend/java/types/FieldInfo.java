package dev.hyna.frontend.java.types;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.EnumConstantDeclaration;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.Expression;
import org.jspecify.annotations.Nullable;

/** A field that was declared, or one that holds state which the JVM keeps out of sight. */
public final class FieldInfo extends Member {
  /** Who writes the field, which settles what it holds before that. */
  public enum Kind {
    DECLARED,
    /**
     * Written before any read: a captured variable, an array's length, a final field of a model.
     */
    CAPTURED,
    /** Hidden, and 0 at first. */
    INTERNAL,
    /** As {@code INTERNAL}; holds the thread that owns a lock, plus 1. */
    MUTEX,
    /** As {@code INTERNAL}, with a copy for each thread. */
    PER_THREAD
  }

  private final GenericType type;
  private final Kind kind;

  FieldInfo(
      ClassInfo owner,
      String name,
      int modifiers,
      @Nullable Node node,
      GenericType type,
      Kind kind) {
    super(owner, name, modifiers, node);
    this.type = type;
    this.kind = kind;
  }

  public JavaType type() {
    return type.erased();
  }

  public GenericType declaredType() {
    return type;
  }

  public Kind kind() {
    return kind;
  }

  public boolean isEnumConstant() {
    return node() instanceof EnumConstantDeclaration;
  }

  public @Nullable Expression initializer() {
    return node() instanceof VariableDeclarator declarator
        ? declarator.getInitializer().orElse(null)
        : null;
  }

  @Override
  public String toString() {
    return owner().simpleName() + "." + name();
  }
}
