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
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every class of a program, and those of the library that it names. */
public final class ClassTable {
  private static final String LABELS_PACKAGE = "dev.hyna.labels.";

  /** Holds the classes that models share, and that the JDK does not have. */
  private static final String HELPERS_PACKAGE = "hyna.";

  private static final String MODELS = "/dev/hyna/frontend/java/library/";

  final Map<java.lang.reflect.Type, TypeVariable> reflected = new HashMap<>();
  private final Budget budget;
  private final List<SourceFile> files = new ArrayList<>();
  private final Set<String> modelsSought = new HashSet<>();
  private final Map<ClassInfo, Class<?>> realClasses = new HashMap<>();
  private final Map<Class<?>, ClassInfo.Site> models = new HashMap<>();

  private final List<ClassInfo> declared = new ArrayList<>();
  private final IdentityHashMap<Node, ClassInfo> byNode = new IdentityHashMap<>();
  private final IdentityHashMap<Node, Map<String, ClassInfo>> nested = new IdentityHashMap<>();
  private final Map<String, Optional<ClassInfo>> topLevel = new HashMap<>();
  private final Map<Class<?>, ClassInfo> library = new HashMap<>();
  private final Map<String, Integer> anonymousCounts = new HashMap<>();
  private final TypeNames names = new TypeNames(this);

  private record Visit(Node node, int depth, @Nullable ClassInfo enclosing) {}

  /** With a reader, the files that these need are read too. It gives null where there is none. */
  public ClassTable(
      List<SourceFile> given,
      @Nullable Function<Path, @Nullable SourceFile> reader,
      Budget budget) {
    this.budget = budget;
    files.addAll(given);
    Prescan prescan = new Prescan();
    Set<Path> tried = new HashSet<>();
    for (int i = 0; i < files.size(); i++) {
      budget.poll();
      CompilationUnit unit = JavaSyntax.parse(files.get(i), prescan);
      index(files.get(i), unit, false);
      for (Path path :
          reader == null ? Set.<Path>of() : SourcePath.candidates(files.get(i), unit)) {
        SourceFile needed =
            reader != null && tried.add(path.toAbsolutePath().normalize())
                ? reader.apply(path)
                : null;
        if (needed != null && files.stream().noneMatch(file -> file.text().equals(needed.text()))) {
          files.add(needed);
        }
      }
    }
  }

  /** The files that were given, and then those that they need. */
  public List<SourceFile> files() {
    return Collections.unmodifiableList(files);
  }

  private void index(SourceFile file, CompilationUnit unit, boolean isModel) {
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
      ImplicitMembers.addTo(visit.node(), file);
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
          declare(new ClassInfo.Site(file, visit.node(), visit.enclosing()), packageName, isModel);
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

  private @Nullable ClassInfo declare(ClassInfo.Site site, String packageName, boolean isModel) {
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
    Class<?> real = isModel ? realClass(name, enclosing) : null;
    ClassInfo info =
        real != null
            ? library(real)
            : new ClassInfo(
                packageName, name, kindOf(node), isModel, new DeclaredClass(this, site));
    byNode.put(node, info);
    if (node instanceof TypeDeclaration
        && enclosing != null
        && node.getParentNode().orElseThrow() instanceof Statement) {
      info.localNumber = anonymousCounts.merge(name + " ", 1, Integer::sum);
    }
    if (real != null) {
      models.put(real, site);
    } else if (!isModel) {
      declared.add(info);
    }
    if (enclosing == null && isModel) {
      topLevel.putIfAbsent(name, Optional.of(info));
    } else if (enclosing == null) {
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

  private @Nullable Class<?> realClass(String name, @Nullable ClassInfo enclosing) {
    if (enclosing == null) {
      return load(name);
    }
    Class<?> outer = realClasses.get(enclosing);
    return outer == null
        ? null
        : LibraryClass.nested(outer, name.substring(enclosing.name().length() + 1));
  }

  /** Where a class of the JDK is modelled. Each model is parsed when it is first needed. */
  ClassInfo.@Nullable Site modelOf(Class<?> type) {
    readModel(type.getNestHost().getName());
    return models.get(type);
  }

  private void readModel(String name) {
    if (!modelsSought.add(name)) {
      return;
    }
    String path = name.replace('.', '/') + ".java";
    try (InputStream stream = ClassTable.class.getResourceAsStream(MODELS + path)) {
      if (stream != null) {
        SourceFile file =
            new SourceFile(path, new String(stream.readAllBytes(), StandardCharsets.UTF_8));
        index(file, JavaSyntax.parse(file, new Prescan()), true);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A class of the package that models share. */
  public ClassInfo helper(String simpleName) {
    return Objects.requireNonNull(topLevel(HELPERS_PACKAGE + simpleName));
  }

  public GenericType uninferred() {
    return new GenericType.Uninferred(library(Object.class));
  }

  /** The box of a primitive type; any other type is itself. */
  public GenericType boxed(GenericType type) {
    return type instanceof Basic basic && basic.primitive() != null ? library(basic.box()) : type;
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

  /** The top-level classes of the program. */
  public Stream<ClassInfo> outermost() {
    return declared.stream().filter(type -> type.enclosing() == null);
  }

  /** The nodes of a sort in all files, reachable or not. */
  public <N extends Node> Stream<N> nodes(Class<N> sort) {
    return outermost().flatMap(type -> type.site().node().findAll(sort).stream());
  }

  /** Whether the first method overrides the second, if only in a class that inherits both. */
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
  public ClassInfo lambda(
      ClassInfo enclosing,
      Node node,
      ClassInfo face,
      String method,
      List<GenericType> parameters,
      GenericType result) {
    ClassInfo.Site site = new ClassInfo.Site(enclosing.site().file(), node, enclosing);
    ClassInfo.Definition definition =
        new ClassInfo.Definition() {
          @Override
          public ClassInfo.Site site() {
            return site;
          }

          @Override
          public List<GenericType> supertypes(ClassInfo self) {
            return List.of(library(Object.class), face);
          }

          @Override
          public List<Member> members(ClassInfo self) {
            return List.of(
                new MethodInfo(self, method, Modifier.PUBLIC, node, List.of(), parameters, result));
          }

          @Override
          public @Nullable ClassInfo memberType(String name) {
            return null;
          }
        };
    return new ClassInfo(
        face.packageName(), "lambda", ClassInfo.Kind.LAMBDA, enclosing.isLibrary(), definition);
  }

  public ClassInfo library(Class<?> type) {
    ClassInfo info = library.get(type);
    if (info == null) {
      ClassInfo.Kind kind =
          type.isInterface()
              ? ClassInfo.Kind.INTERFACE
              : type.isEnum() ? ClassInfo.Kind.ENUM : ClassInfo.Kind.CLASS;
      info =
          new ClassInfo(
              type.getPackageName(),
              type.getName().replace('$', '.'),
              kind,
              true,
              new LibraryClass(this, type));
      library.put(type, info);
      realClasses.put(info, type);
    }
    return info;
  }

  /** The class of the running JDK; null for one that only the program or a model declares. */
  public @Nullable Class<?> real(ClassInfo type) {
    return realClasses.get(type);
  }

  /** The top-level class of a qualified name, in the program, the JDK or the labels. */
  @Nullable ClassInfo topLevel(String name) {
    if (name.startsWith(HELPERS_PACKAGE)) {
      readModel(name);
    }
    return topLevel
        .computeIfAbsent(name, unused -> Optional.ofNullable(load(name)).map(this::library))
        .orElse(null);
  }

  private static @Nullable Class<?> load(String name) {
    boolean isLabel = name.startsWith(LABELS_PACKAGE);
    if (!isLabel && !name.startsWith("java.") && !name.startsWith("javax.")) {
      return null;
    }
    try {
      Class<?> type =
          Class.forName(
              name,
              false,
              isLabel ? ClassTable.class.getClassLoader() : ClassLoader.getPlatformClassLoader());
      return Modifier.isPublic(type.getModifiers()) ? type : null;
    } catch (ClassNotFoundException | LinkageError absent) {
      return null;
    }
  }
}
