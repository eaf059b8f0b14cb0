package dev.hyna.frontend.java.types;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.ClassOrInterfaceDeclaration;
import com.github.javaparser.ast.body.ConstructorDeclaration;
import com.github.javaparser.ast.body.EnumConstantDeclaration;
import com.github.javaparser.ast.body.EnumDeclaration;
import com.github.javaparser.ast.body.RecordDeclaration;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import com.github.javaparser.ast.stmt.Statement;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every class of a program, and those of the library that it names. */
public final class ClassTable {
  private static final String LABELS_PACKAGE = "dev.hyna.labels.";

  private final List<ClassInfo> declared = new ArrayList<>();
  private final IdentityHashMap<Node, ClassInfo> byNode = new IdentityHashMap<>();
  private final IdentityHashMap<Node, Map<String, ClassInfo>> nested = new IdentityHashMap<>();
  private final Map<String, Optional<ClassInfo>> topLevel = new HashMap<>();
  private final Map<Class<?>, ClassInfo> library = new HashMap<>();
  private final Map<String, Integer> anonymousCounts = new HashMap<>();
  private final TypeNames names = new TypeNames(this);

  private record Visit(Node node, int depth, @Nullable ClassInfo enclosing) {}

  public ClassTable(List<SourceFile> files, Budget budget) {
    Prescan prescan = new Prescan();
    for (SourceFile file : files) {
      budget.poll();
      index(file, JavaSyntax.parse(file, prescan), budget);
    }
  }

  private void index(SourceFile file, CompilationUnit unit, Budget budget) {
    Deque<Visit> pending = new ArrayDeque<>(List.of(new Visit(unit, 0, null)));
    String packageName = TypeNames.packageOf(unit);
    while (!pending.isEmpty()) {
      budget.spend(1);
      Visit visit = pending.pop();
      if (visit.depth() > JavaLimits.TREE_DEPTH) {
        throw Refusal.limit(
                "the code is nested more than " + JavaLimits.TREE_DEPTH + " deep",
                "split the expression or the chain of `else if`")
            .at(JavaSyntax.span(file, visit.node()));
      }
      JavaSyntax.dropTokens(visit.node());
      if (visit.node() instanceof ConstructorDeclaration constructor
          && (constructor.isStatic()
              || visit.enclosing() == null
              || !visit.enclosing().simpleName().equals(constructor.getNameAsString()))) {
        throw new Refusal(
            JavaCode.JAVA_SYNTAX,
            "the method `" + constructor.getNameAsString() + "` has no return type",
            JavaSyntax.span(file, constructor.getName()),
            "write `void` if it returns nothing");
      }
      ClassInfo opened =
          declare(new ClassInfo.Site(file, visit.node(), visit.enclosing()), packageName);
      List<Node> children = visit.node().getChildNodes();
      for (int i = children.size() - 1; i >= 0; i--) {
        Node child = children.get(i);
        pending.push(
            new Visit(
                child,
                visit.depth() + 1,
                opened != null && child instanceof BodyDeclaration ? opened : visit.enclosing()));
      }
    }
  }

  private @Nullable ClassInfo declare(ClassInfo.Site site, String packageName) {
    Node node = site.node();
    ClassInfo enclosing = site.enclosing();
    String name;
    if (node instanceof TypeDeclaration<?> type) {
      name =
          enclosing == null
              ? TypeNames.qualify(packageName, type.getNameAsString())
              : enclosing.name() + "." + type.getNameAsString();
    } else if (enclosing != null
        && ((node instanceof ObjectCreationExpr creation
                && creation.getAnonymousClassBody().isPresent())
            || (node instanceof EnumConstantDeclaration constant
                && constant.getClassBody().isNonEmpty()))) {
      name = enclosing.name() + "$" + anonymousCounts.merge(enclosing.name(), 1, Integer::sum);
    } else {
      return null;
    }
    ClassInfo info =
        new ClassInfo(packageName, name, kindOf(node), site, new DeclaredClass(this, node));
    declared.add(info);
    byNode.put(node, info);
    if (enclosing == null) {
      if (topLevel.put(name, Optional.of(info)) != null) {
        throw new Refusal(
            JavaCode.JAVA_INVALID,
            "the class `" + name + "` is declared twice",
            info.span(((TypeDeclaration<?>) node).getName()),
            "give only the files of one program");
      }
    } else if (node instanceof TypeDeclaration) {
      Node parent = node.getParentNode().orElseThrow();
      Node scope = parent instanceof Statement ? parent.getParentNode().orElseThrow() : parent;
      nested.computeIfAbsent(scope, unused -> new HashMap<>()).put(info.simpleName(), info);
    }
    return info;
  }

  private static ClassInfo.Kind kindOf(Node node) {
    if (node instanceof EnumDeclaration) {
      return ClassInfo.Kind.ENUM;
    } else if (node instanceof RecordDeclaration) {
      return ClassInfo.Kind.RECORD;
    }
    boolean isClass =
        node instanceof ClassOrInterfaceDeclaration type
            ? !type.isInterface()
            : !(node instanceof TypeDeclaration);
    return isClass ? ClassInfo.Kind.CLASS : ClassInfo.Kind.INTERFACE;
  }

  /** The classes of the program, in the order written. */
  public List<ClassInfo> declared() {
    return Collections.unmodifiableList(declared);
  }

  /** The fields or methods that they declare. */
  public <M extends Member> Stream<M> members(Class<M> sort) {
    return declared.stream().flatMap(type -> type.declared(sort).stream());
  }

  /** Those that lie in no other. */
  public Stream<ClassInfo> outermost() {
    return declared.stream().filter(type -> type.enclosing() == null);
  }

  /** The nodes of a sort in all files, reachable or not. */
  public <N extends Node> Stream<N> nodes(Class<N> sort) {
    return outermost().flatMap(type -> type.site().node().findAll(sort).stream());
  }

  /** Also where a class inherits the one from its superclass and the other from an interface. */
  public boolean overridesInSomeClass(MethodInfo method, MethodInfo above) {
    return method.overrides(above)
        && (method.owner().isSubtypeOf(above.owner())
            || declared.stream().anyMatch(type -> runs(type, method, above)));
  }

  private static boolean runs(ClassInfo type, MethodInfo method, MethodInfo called) {
    try {
      return type.isSubtypeOf(called.owner()) && type.dispatch(called) == method;
    } catch (Refusal noInstances) {
      return false;
    }
  }

  public TypeNames names() {
    return names;
  }

  /** The class that a declaration, an anonymous creation or an enum constant's body makes. */
  public @Nullable ClassInfo declaredBy(Node node) {
    return byNode.get(node);
  }

  @Nullable ClassInfo declaredIn(Node scope, String simpleName) {
    return nested.getOrDefault(scope, Map.of()).get(simpleName);
  }

  /** A class whose one method, declared by the node, implements a functional interface. */
  public ClassInfo lambda(ClassInfo enclosing, Node node, ClassInfo face, MethodInfo function) {
    ClassInfo.Definition definition =
        new ClassInfo.Definition() {
          @Override
          public List<ClassInfo> supertypes(ClassInfo self) {
            return List.of(library(Object.class), face);
          }

          @Override
          public List<Member> members(ClassInfo self) {
            return List.of(
                new MethodInfo(
                    self,
                    function.name(),
                    Modifier.PUBLIC,
                    node,
                    function.parameters(),
                    function.result()));
          }

          @Override
          public @Nullable ClassInfo memberType(String name) {
            return null;
          }
        };
    return new ClassInfo(
        face.packageName(),
        "lambda",
        ClassInfo.Kind.LAMBDA,
        new ClassInfo.Site(enclosing.site().file(), node, enclosing),
        definition);
  }

  public ClassInfo library(Class<?> type) {
    return library.computeIfAbsent(
        type,
        unused ->
            new ClassInfo(
                type.getPackageName(),
                type.getName().replace('$', '.'),
                type.isInterface() ? ClassInfo.Kind.INTERFACE : ClassInfo.Kind.CLASS,
                null,
                new LibraryClass(this, type)));
  }

  /** The top-level class of a qualified name, in the program, the JDK or the labels. */
  @Nullable ClassInfo topLevel(String name) {
    return topLevel.computeIfAbsent(name, this::load).orElse(null);
  }

  private Optional<ClassInfo> load(String name) {
    boolean isLabel = name.startsWith(LABELS_PACKAGE);
    if (!isLabel && !name.startsWith("java.") && !name.startsWith("javax.")) {
      return Optional.empty();
    }
    try {
      Class<?> type =
          Class.forName(
              name,
              false,
              isLabel ? ClassTable.class.getClassLoader() : ClassLoader.getPlatformClassLoader());
      return Modifier.isPublic(type.getModifiers()) ? Optional.of(library(type)) : Optional.empty();
    } catch (ClassNotFoundException | LinkageError absent) {
      return Optional.empty();
    }
  }
}
