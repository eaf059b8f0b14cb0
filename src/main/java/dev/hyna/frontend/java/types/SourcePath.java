package dev.hyna.frontend.java.types;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.ImportDeclaration;
import com.github.javaparser.ast.body.CallableDeclaration;
import com.github.javaparser.ast.expr.AnnotationExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.nodeTypes.NodeWithSimpleName;
import com.github.javaparser.ast.type.ClassOrInterfaceType;
import dev.hyna.source.SourceFile;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds the files that a file needs, where javac would: the class {@code a.B} lies in {@code
 * a/B.java} under the folder that holds the file's own outermost package.
 */
final class SourcePath {
  private SourcePath() {}

  /** The files that may declare a class that this one names and does not declare itself. */
  static Set<Path> candidates(SourceFile file, CompilationUnit unit) {
    String own = TypeNames.packageOf(unit);
    Path root;
    try {
      root =
          Path.of(file.name())
              .resolveSibling(own.isEmpty() ? "" : "../".repeat(own.split("\\.", -1).length));
    } catch (InvalidPathException noFile) {
      return Set.of();
    }
    Set<String> named = new LinkedHashSet<>();
    Set<String> declared = new HashSet<>();
    unit.walk(
        node -> {
          if (node instanceof ClassOrInterfaceType type) {
            named.add(type.getNameWithScope());
          } else if (node instanceof AnnotationExpr annotation) {
            named.add(annotation.getNameAsString());
          } else if (node instanceof NameExpr || node instanceof FieldAccessExpr) {
            named.add(dotted((Expression) node));
          } else if (node instanceof NodeWithSimpleName<?> declaration
              && !(node instanceof Expression || node instanceof CallableDeclaration)) {
            declared.add(declaration.getNameAsString());
          }
        });
    List<String> packages = new ArrayList<>(List.of(own));
    Set<String> classes = new LinkedHashSet<>();
    for (ImportDeclaration line : unit.getImports()) {
      classes.add(line.getNameAsString());
      line.getName().getQualifier().ifPresent(outer -> classes.add(outer.asString()));
      if (line.isAsterisk()) {
        packages.add(line.getNameAsString());
      } else {
        declared.add(line.getName().getIdentifier());
      }
    }
    for (String name : named) {
      if (name.contains(".")) {
        classes.add(name);
      } else if (!declared.contains(name)) {
        packages.forEach(prefix -> classes.add(TypeNames.qualify(prefix, name)));
      }
    }
    return classes.stream()
        .filter(
            name -> name.matches("\\w+(\\.\\w+){0,20}") && !name.matches("(java|dev\\.hyna)\\..*"))
        .map(name -> root.resolve(name.replace('.', '/') + ".java").normalize())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Such as {@code a.b.C}; with a question mark where a part is no name. */
  private static String dotted(Expression name) {
    String rest = "";
    Expression first = name;
    for (int depth = 0;
        first instanceof FieldAccessExpr access && depth < JavaLimits.BRACKET_DEPTH;
        depth++) {
      rest = "." + access.getNameAsString() + rest;
      first = access.getScope();
    }
    return (first instanceof NameExpr simple ? simple.getNameAsString() : "?") + rest;
  }
}
