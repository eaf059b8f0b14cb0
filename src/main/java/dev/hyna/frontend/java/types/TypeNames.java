package dev.hyna.frontend.java.types;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.ImportDeclaration;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.RecordDeclaration;
import com.github.javaparser.ast.nodeTypes.NodeWithTypeParameters;
import com.github.javaparser.ast.type.ArrayType;
import com.github.javaparser.ast.type.ClassOrInterfaceType;
import com.github.javaparser.ast.type.Type;
import com.github.javaparser.ast.type.TypeParameter;
import com.github.javaparser.ast.type.WildcardType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves the names of types by Java's rules of scope. */
public final class TypeNames {
  private final ClassTable table;
  private final IdentityHashMap<Node, TypeVariable> variables = new IdentityHashMap<>();

  TypeNames(ClassTable table) {
    this.table = table;
  }

  public JavaType type(Type type) {
    return generic(type).erased();
  }

  public GenericType generic(Type type) {
    if (type instanceof ArrayType array) {
      return GenericType.arrayOf(generic(array.getComponentType()));
    } else if (type.isPrimitiveType() || type.isVoidType()) {
      return Basic.named(type.asString());
    } else if (type instanceof WildcardType wildcard) {
      ClassInfo object = table.library(Object.class);
      return new GenericType.Wildcard(
          wildcard.getSuperType().or(wildcard::getExtendedType).map(this::generic).orElse(object),
          wildcard.getSuperType().isPresent(),
          object);
    } else if (type instanceof ClassOrInterfaceType name) {
      GenericType found = named(name.getNameWithScope(), name);
      if (found instanceof ClassInfo raw && name.getTypeArguments().isPresent()) {
        return new GenericType.Applied(
            raw,
            name.isUsingDiamondOperator()
                ? Collections.nCopies(raw.variables().size(), table.uninferred())
                : name.getTypeArguments().get().stream().map(this::generic).toList());
      }
      return found != null ? found : new JavaType.Unknown(name.getNameAsString());
    }
    return new JavaType.Unknown(type.asString());
  }

  /** The type parameters that a class or a method declares. */
  List<TypeVariable> variablesOf(Node declaration) {
    return declaration instanceof NodeWithTypeParameters<?> generic
        ? generic.getTypeParameters().stream().map(this::variable).toList()
        : List.of();
  }

  private TypeVariable variable(TypeParameter parameter) {
    return variables.computeIfAbsent(
        parameter,
        unused ->
            new TypeVariable(
                () ->
                    parameter.getTypeBound().isEmpty()
                        ? List.of(table.library(Object.class))
                        : parameter.getTypeBound().stream().map(this::generic).toList()));
  }

  /** The type of a simple or dotted name, as seen from a node. */
  public @Nullable GenericType named(String dotted, Node from) {
    List<String> parts = List.of(dotted.split("\\.", -1));
    GenericType first = simple(parts.get(0), from);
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

  private @Nullable GenericType simple(String name, Node from) {
    Node inner = from;
    for (Node scope = from;
        scope != null;
        inner = scope, scope = scope.getParentNode().orElse(null)) {
      ClassInfo around = table.declaredBy(scope);
      for (int i = 0;
          scope instanceof NodeWithTypeParameters<?> generic
              && i < generic.getTypeParameters().size();
          i++) {
        if (generic.getTypeParameter(i).getNameAsString().equals(name)) {
          return (around != null ? around.variables() : variablesOf(scope)).get(i);
        }
      }
      ClassInfo found;
      if (around != null) {
        found =
            inner instanceof BodyDeclaration
                ? around.memberType(name)
                : scope instanceof RecordDeclaration ? table.declaredIn(scope, name) : null;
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
