package dev.hyna.frontend.java.types;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.ImportDeclaration;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.nodeTypes.NodeWithTypeParameters;
import com.github.javaparser.ast.type.ArrayType;
import com.github.javaparser.ast.type.ClassOrInterfaceType;
import com.github.javaparser.ast.type.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves the names of types by Java's rules of scope. */
public final class TypeNames {
  private final ClassTable table;

  TypeNames(ClassTable table) {
    this.table = table;
  }

  public JavaType type(Type type) {
    if (type instanceof ArrayType array) {
      return new JavaType.Array(type(array.getComponentType()));
    } else if (type.isPrimitiveType() || type.isVoidType()) {
      return Basic.named(type.asString());
    } else if (type instanceof ClassOrInterfaceType name) {
      JavaType found = named(name.getNameWithScope(), name);
      return found != null ? found : new JavaType.Unknown(name.getNameAsString(), false);
    }
    return new JavaType.Unknown(type.asString(), false);
  }

  /** The type of a simple or dotted name, as seen from a node. */
  public @Nullable JavaType named(String dotted, Node from) {
    List<String> parts = List.of(dotted.split("\\.", -1));
    JavaType first = simple(parts.get(0), from);
    if (first == null) {
      return qualified(dotted);
    }
    return first instanceof ClassInfo outer ? member(outer, parts.subList(1, parts.size())) : first;
  }

  /** The class of a name that begins with its package. */
  public @Nullable ClassInfo qualified(String dotted) {
    List<String> parts = List.of(dotted.split("\\.", -1));
    for (int end = 1; end <= Math.min(parts.size(), JavaLimits.BRACKET_DEPTH); end++) {
      ClassInfo outer = table.topLevel(String.join(".", parts.subList(0, end)));
      if (outer != null) {
        return member(outer, parts.subList(end, parts.size()));
      }
    }
    return null;
  }

  private static @Nullable ClassInfo member(ClassInfo outer, List<String> path) {
    ClassInfo found = outer;
    for (int i = 0; found != null && i < path.size(); i++) {
      found = found.memberType(path.get(i));
    }
    return found;
  }

  private @Nullable JavaType simple(String name, Node from) {
    Node inner = from;
    for (Node scope = from;
        scope != null;
        inner = scope, scope = scope.getParentNode().orElse(null)) {
      if (scope instanceof NodeWithTypeParameters<?> generic
          && generic.getTypeParameters().stream()
              .anyMatch(variable -> variable.getNameAsString().equals(name))) {
        return new JavaType.Unknown(name, true);
      }
      ClassInfo around = table.declaredBy(scope);
      ClassInfo found;
      if (around != null) {
        found = inner instanceof BodyDeclaration ? around.memberType(name) : null;
      } else if (scope instanceof CompilationUnit unit) {
        found = imported(name, unit);
      } else {
        found = table.declaredIn(scope, name);
        if (found != null && found.span(found.site().node()).start() > found.span(from).start()) {
          found = null;
        }
      }
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private @Nullable ClassInfo imported(String name, CompilationUnit unit) {
    for (ImportDeclaration line : unit.getImports()) {
      if (!line.isAsterisk() && line.getName().getIdentifier().equals(name)) {
        ClassInfo found = qualified(line.getNameAsString());
        if (found != null || !line.isStatic()) {
          return found;
        }
      }
    }
    ClassInfo found = table.topLevel(qualify(packageOf(unit), name));
    for (ImportDeclaration line : unit.getImports()) {
      if (found == null && line.isAsterisk()) {
        found = qualified(line.getNameAsString() + "." + name);
      }
    }
    return found != null ? found : table.topLevel("java.lang." + name);
  }

  /** The classes from which a node's file imports a static member by name, or else on demand. */
  public List<ClassInfo> staticImports(String member, Node from, boolean onDemand) {
    List<ClassInfo> owners = new ArrayList<>();
    for (ImportDeclaration line : from.findCompilationUnit().orElseThrow().getImports()) {
      if (line.isStatic()
          && line.isAsterisk() == onDemand
          && (onDemand || line.getName().getIdentifier().equals(member))) {
        String name =
            onDemand
                ? line.getNameAsString()
                : line.getName().getQualifier().map(owner -> owner.asString()).orElse("");
        ClassInfo owner = qualified(name);
        if (owner == null) {
          throw Refusal.invalid(
              "cannot find the class `" + name + "`, from which `" + member + "` may be imported");
        }
        owners.add(owner);
      }
    }
    return owners;
  }

  static String packageOf(CompilationUnit unit) {
    return unit.getPackageDeclaration().map(line -> line.getNameAsString()).orElse("");
  }

  static String qualify(String packageName, String name) {
    return packageName.isEmpty() ? name : packageName + "." + name;
  }
}
