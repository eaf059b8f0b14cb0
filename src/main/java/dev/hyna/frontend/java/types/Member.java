package dev.hyna.frontend.java.types;

import com.github.javaparser.ast.Node;
import java.lang.reflect.Modifier;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A field, a method or a constructor. Members are compared by identity. */
public abstract sealed class Member permits FieldInfo, MethodInfo {
  /** Among the modifiers of a member of the JDK that no model declares. */
  static final int REFLECTED = 1 << 20;

  private final ClassInfo owner;
  private final String name;
  private final int modifiers;
  private final @Nullable Node node;

  /** The modifiers are those of {@link Modifier}, implicit ones included. */
  Member(ClassInfo owner, String name, int modifiers, @Nullable Node node) {
    this.owner = owner;
    this.name = name;
    this.modifiers = modifiers;
    this.node = node;
  }

  public ClassInfo owner() {
    return owner;
  }

  public String name() {
    return name;
  }

  /** The declaration; null for a reflected member and for what the language supplies. */
  public @Nullable Node node() {
    return node;
  }

  public boolean has(int modifier) {
    return (modifiers & modifier) != 0;
  }

  public boolean isReflected() {
    return has(REFLECTED);
  }

  public boolean isStatic() {
    return has(Modifier.STATIC);
  }

  /**
   * Whether code in a class may use it.
   *
   * @param receiver the type of the object that it is used on; null if there is none, or for {@code
   *     super}
   */
  public boolean isAccessibleFrom(ClassInfo user, @Nullable JavaType receiver) {
    if (user.isLibrary() && owner.isLibrary()) {
      return true;
    } else if (has(Modifier.PRIVATE)) {
      return owner.outermost() == user.outermost();
    }
    return has(Modifier.PUBLIC)
        || isInPackageOf(user)
        || (has(Modifier.PROTECTED)
            && Stream.iterate(user, Objects::nonNull, ClassInfo::enclosing)
                .anyMatch(
                    heir ->
                        heir.isSubtypeOf(owner)
                            && (isStatic() || receiver == null || receiver.isSubtypeOf(heir))));
  }

  boolean isMemberOf(ClassInfo subtype) {
    return subtype == owner
        || has(Modifier.PUBLIC | Modifier.PROTECTED)
        || (!has(Modifier.PRIVATE) && isInPackageOf(subtype));
  }

  private boolean isInPackageOf(ClassInfo other) {
    return owner.isLibrary() == other.isLibrary()
        && (owner.isLibrary() || owner.packageName().equals(other.packageName()));
  }
}
