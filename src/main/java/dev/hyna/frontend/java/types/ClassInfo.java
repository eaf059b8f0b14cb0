package dev.hyna.frontend.java.types;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.TypeDeclaration;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A class, interface, enum or lambda. What it refers to is resolved on first use. */
public final class ClassInfo implements JavaType {
  /** What declared it. */
  public enum Kind {
    CLASS,
    INTERFACE,
    ENUM,
    RECORD,
    /** Has no names of its own: its body sees those around it. */
    LAMBDA
  }

  /** Where a class comes from: the program's text, or the library's class files. */
  interface Definition {
    /** The superclass first, which for an interface is {@code Object}. */
    List<GenericType> supertypes(ClassInfo self);

    /** Null for a class of the JDK that has no model. */
    @Nullable Site site();

    default List<TypeVariable> variables() {
      return List.of();
    }

    List<Member> members(ClassInfo self);

    @Nullable ClassInfo memberType(String name);
  }

  /** Where the program or a model declares a class. */
  public record Site(SourceFile file, Node node, @Nullable ClassInfo enclosing) {}

  private final String packageName;
  private final String name;
  private final Kind kind;
  private final boolean library;
  private final Definition definition;
  private final Map<String, FieldInfo> hidden = new LinkedHashMap<>();
  private @Nullable List<ClassInfo> supertypes;
  private List<GenericType> genericSupertypes = List.of();
  private @Nullable List<TypeVariable> variables;
  private @Nullable Set<ClassInfo> ancestors;
  private @Nullable Map<String, List<Member>> membersByName;
  private List<Member> members = List.of();
  private boolean resolving;

  /** Tells a local class from others of its name in the same class, counting from 1. */
  int localNumber;

  ClassInfo(String packageName, String name, Kind kind, boolean library, Definition definition) {
    this.packageName = packageName;
    this.name = name;
    this.kind = kind;
    this.library = library;
    this.definition = definition;
  }

  public String packageName() {
    return packageName;
  }

  /** Qualified, with dots before nested classes too. */
  public String name() {
    return name;
  }

  @Override
  public String simpleName() {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  public Kind kind() {
    return kind;
  }

  @Override
  public boolean isEnum() {
    return kind == Kind.ENUM;
  }

  /** Whether it belongs to the JDK or to the models of the JDK. */
  public boolean isLibrary() {
    return library;
  }

  public boolean hasSource() {
    return definition.site() != null;
  }

  @Override
  public String binaryName() {
    ClassInfo around = library || kind == Kind.LAMBDA ? null : enclosing();
    if (around != null) {
      return around.binaryName()
          + "$"
          + (localNumber > 0 ? localNumber : "")
          + name.substring(around.name.length() + 1);
    }
    int start = packageName.isEmpty() ? 0 : packageName.length() + 1;
    return start > name.length()
        ? name
        : name.substring(0, start) + name.substring(start).replace('.', '$');
  }

  public List<TypeVariable> variables() {
    if (variables == null) {
      variables = definition.variables();
    }
    return variables;
  }

  /** The type of {@code this}. */
  public GenericType self() {
    return variables().isEmpty() ? this : new GenericType.Applied(this, List.copyOf(variables()));
  }

  List<GenericType> genericSupertypes() {
    supertypes();
    return genericSupertypes;
  }

  /** Only for a class that has source. */
  public Site site() {
    return Objects.requireNonNull(definition.site());
  }

  public Span span(Node node) {
    return JavaSyntax.span(site().file(), node);
  }

  public @Nullable ClassInfo enclosing() {
    return hasSource() ? site().enclosing() : null;
  }

  public ClassInfo outermost() {
    ClassInfo enclosing = enclosing();
    return enclosing == null ? this : enclosing.outermost();
  }

  public List<ClassInfo> supertypes() {
    if (supertypes == null) {
      if (resolving) {
        throw Refusal.invalid("the class `" + simpleName() + "` inherits from itself");
      }
      resolving = true;
      try {
        genericSupertypes = definition.supertypes(this);
        List<ClassInfo> found =
            genericSupertypes.stream().map(type -> (ClassInfo) type.erased()).toList();
        found.forEach(ClassInfo::supertypes);
        supertypes = found;
      } finally {
        resolving = false;
      }
    }
    return supertypes;
  }

  public @Nullable ClassInfo superclass() {
    return supertypes().isEmpty() ? null : supertypes().get(0);
  }

  /** This class, its superclasses from the nearest on, and then its interfaces. */
  public Set<ClassInfo> ancestors() {
    if (ancestors == null) {
      List<ClassInfo> order = new ArrayList<>();
      for (ClassInfo type = this; type != null; type = type.superclass()) {
        order.add(type);
      }
      Set<ClassInfo> found = new LinkedHashSet<>(order);
      for (int i = 0; i < order.size(); i++) {
        order.get(i).supertypes().stream().filter(found::add).forEach(order::add);
      }
      if (found.size() > JavaLimits.SUPERTYPES) {
        throw Refusal.limit(
            "`" + simpleName() + "` has more than " + JavaLimits.SUPERTYPES + " supertypes",
            "flatten the hierarchy");
      }
      ancestors = found;
    }
    return ancestors;
  }

  @Override
  public boolean isSubtypeOf(JavaType other) {
    return other instanceof ClassInfo info && ancestors().contains(info);
  }

  /** What this class declares, in the order written. */
  public <M extends Member> List<M> declared(Class<M> sort) {
    index();
    return members.stream().filter(sort::isInstance).map(sort::cast).toList();
  }

  public <M extends Member> List<M> declared(Class<M> sort, String memberName) {
    return index().getOrDefault(memberName, List.of()).stream()
        .filter(sort::isInstance)
        .map(sort::cast)
        .toList();
  }

  private Map<String, List<Member>> index() {
    if (membersByName == null) {
      members = definition.members(this);
      membersByName = members.stream().collect(Collectors.groupingBy(Member::name));
    }
    return membersByName;
  }

  public List<FieldInfo> enumConstants() {
    return declared(FieldInfo.class).stream().filter(FieldInfo::isEnumConstant).toList();
  }

  /** The declared or inherited field. */
  public @Nullable FieldInfo field(String fieldName) {
    for (ClassInfo type : ancestors()) {
      for (FieldInfo field : type.declared(FieldInfo.class, fieldName)) {
        if (field.isMemberOf(this) || (library && type.library)) {
          return field;
        }
        if (ancestors().stream()
            .noneMatch(
                other ->
                    other.kind == Kind.INTERFACE
                        && !other.declared(FieldInfo.class, fieldName).isEmpty())) {
          return null;
        }
      }
    }
    return null;
  }

  /** The declared and inherited methods of a name, without those that they override or hide. */
  public List<MethodInfo> methods(String methodName) {
    Map<List<JavaType>, MethodInfo> found = new LinkedHashMap<>();
    for (ClassInfo type : ancestors()) {
      for (MethodInfo method : type.declared(MethodInfo.class, methodName)) {
        if (type == this
            || (method.isMemberOf(this)
                && !method.initializes()
                && !(method.isStatic() && type.kind == Kind.INTERFACE))) {
          found.merge(method.parameters(), method, ClassInfo::nearer);
        }
      }
    }
    return found.values().stream()
        .filter(
            method ->
                !method.mentionsVariable()
                    || found.values().stream()
                        .noneMatch(
                            other ->
                                other != method
                                    && other.overrides(method, this)
                                    && nearer(other, method) == other
                                    && other.owner() != method.owner()))
        .toList();
  }

  /** What a virtual call of the method runs on an instance of this class. */
  public MethodInfo dispatch(MethodInfo method) {
    List<MethodInfo> overriders = new ArrayList<>(List.of(method));
    List<ClassInfo> downwards = new ArrayList<>(ancestors());
    Collections.reverse(downwards);
    MethodInfo chosen = method;
    for (ClassInfo type : downwards) {
      for (MethodInfo candidate : type.declared(MethodInfo.class, method.name())) {
        if (overriders.stream().anyMatch(above -> candidate.overrides(above, this))) {
          overriders.add(candidate);
          chosen = nearer(candidate, chosen);
        }
      }
    }
    return chosen;
  }

  /** A method of a class beats one of an interface, and one of a subtype that of a supertype. */
  private static MethodInfo nearer(MethodInfo one, MethodInfo other) {
    boolean inInterface = one.owner().kind == Kind.INTERFACE;
    if (inInterface != (other.owner().kind == Kind.INTERFACE)) {
      return inInterface ? other : one;
    }
    return other.owner().isSubtypeOf(one.owner()) ? other : one;
  }

  /** The one abstract method of a functional interface, or null. */
  public @Nullable MethodInfo functionalMethod() {
    if (kind != Kind.INTERFACE) {
      return null;
    }
    List<MethodInfo> open =
        ancestors().stream()
            .flatMap(type -> type.declared(MethodInfo.class).stream())
            .filter(MethodInfo::isAbstract)
            .map(this::dispatch)
            .filter(MethodInfo::isAbstract)
            .distinct()
            .toList();
    return open.size() == 1 ? open.get(0) : null;
  }

  /** The declared or inherited class of that simple name. */
  public @Nullable ClassInfo memberType(String simpleName) {
    ClassInfo found = definition.memberType(simpleName);
    if (found != null || resolving) {
      return found;
    }
    return ancestors().stream()
        .map(type -> type.definition.memberType(simpleName))
        .filter(type -> type != null && type.isInheritedBy(this))
        .findFirst()
        .orElse(null);
  }

  private boolean isInheritedBy(ClassInfo heir) {
    Site site = definition.site();
    return site == null
        || heir.library
        || !(site.node() instanceof TypeDeclaration<?> member)
        || member.isPublic()
        || member.isProtected()
        || Objects.requireNonNull(site.enclosing()).kind == Kind.INTERFACE
        || (!member.isPrivate() && packageName.equals(heir.packageName));
  }

  /** A field that no name in the program reaches, made on first use. */
  public FieldInfo hidden(
      String purpose, GenericType type, FieldInfo.Kind fieldKind, boolean isStatic) {
    return hidden.computeIfAbsent(
        purpose,
        unused ->
            new FieldInfo(this, purpose, isStatic ? Modifier.STATIC : 0, null, type, fieldKind));
  }

  public @Nullable FieldInfo hidden(String purpose) {
    return hidden.get(purpose);
  }

  public boolean hasHidden(String prefix) {
    return hidden.keySet().stream().anyMatch(purpose -> purpose.startsWith(prefix));
  }

  @Override
  public String toString() {
    return name;
  }
}
