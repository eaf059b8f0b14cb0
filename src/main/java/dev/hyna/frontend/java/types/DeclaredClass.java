package dev.hyna.frontend.java.types;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.CallableDeclaration;
import com.github.javaparser.ast.body.EnumConstantDeclaration;
import com.github.javaparser.ast.body.EnumDeclaration;
import com.github.javaparser.ast.body.FieldDeclaration;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import com.github.javaparser.ast.nodeTypes.NodeWithExtends;
import com.github.javaparser.ast.nodeTypes.NodeWithImplements;
import com.github.javaparser.ast.nodeTypes.NodeWithModifiers;
import com.github.javaparser.ast.type.ClassOrInterfaceType;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A class that the program or a model declares, by name or anonymously. */
public final class DeclaredClass implements ClassInfo.Definition {
  private static final int CONSTANT = Modifier.PUBLIC | Modifier.STATIC | Modifier.FINAL;

  private final ClassTable table;
  private final ClassInfo.Site site;
  private final Node node;

  DeclaredClass(ClassTable table, ClassInfo.Site site) {
    this.table = table;
    this.site = site;
    this.node = site.node();
  }

  @Override
  public ClassInfo.Site site() {
    return site;
  }

  @Override
  public List<TypeVariable> variables() {
    return table.names().variablesOf(node);
  }

  /** What stands between the braces of a class, enum constants first. */
  public static List<BodyDeclaration<?>> body(Node node) {
    List<BodyDeclaration<?>> body = new ArrayList<>();
    if (node instanceof EnumDeclaration enumeration) {
      body.addAll(enumeration.getEntries());
    }
    if (node instanceof TypeDeclaration<?> type) {
      body.addAll(type.getMembers());
    } else if (node instanceof EnumConstantDeclaration constant) {
      body.addAll(constant.getClassBody());
    } else if (node instanceof ObjectCreationExpr creation) {
      creation.getAnonymousClassBody().ifPresent(body::addAll);
    }
    return body;
  }

  @Override
  public List<GenericType> supertypes(ClassInfo self) {
    List<GenericType> supertypes = new ArrayList<>();
    if (node instanceof EnumConstantDeclaration) {
      supertypes.add(Objects.requireNonNull(self.enclosing()));
    } else if (node instanceof ObjectCreationExpr creation) {
      supertypes.add(resolve(self, creation.getType()));
    }
    if (node instanceof NodeWithExtends<?> extending) {
      extending.getExtendedTypes().forEach(type -> supertypes.add(resolve(self, type)));
    }
    if (node instanceof NodeWithImplements<?> implementing) {
      implementing.getImplementedTypes().forEach(type -> supertypes.add(resolve(self, type)));
    }
    if (supertypes.isEmpty()
        || ((ClassInfo) supertypes.get(0).erased()).kind() == ClassInfo.Kind.INTERFACE) {
      supertypes.add(
          0,
          self.isEnum()
              ? new GenericType.Applied(table.library(Enum.class), List.of(self))
              : table.library(self.kind() == ClassInfo.Kind.RECORD ? Record.class : Object.class));
    }
    return supertypes;
  }

  private GenericType resolve(ClassInfo self, ClassOrInterfaceType name) {
    GenericType found = table.names().generic(name);
    if (found instanceof ClassInfo || found instanceof GenericType.Applied) {
      return found;
    }
    throw Refusal.invalid("cannot find the class `" + name.getNameAsString() + "`")
        .at(self.span(name));
  }

  @Override
  public List<Member> members(ClassInfo self) {
    boolean inInterface = self.kind() == ClassInfo.Kind.INTERFACE;
    List<Member> members = new ArrayList<>();
    for (BodyDeclaration<?> declaration : body(node)) {
      if (declaration instanceof EnumConstantDeclaration constant) {
        members.add(
            new FieldInfo(
                self,
                constant.getNameAsString(),
                CONSTANT,
                constant,
                self,
                FieldInfo.Kind.DECLARED));
      } else if (declaration instanceof FieldDeclaration fields) {
        for (VariableDeclarator field : fields.getVariables()) {
          members.add(
              new FieldInfo(
                  self,
                  field.getNameAsString(),
                  inInterface ? CONSTANT : modifiers(fields),
                  field,
                  table.names().generic(field.getType()),
                  self.isLibrary() ? kindInModel(fields) : FieldInfo.Kind.DECLARED));
        }
      } else if (declaration instanceof CallableDeclaration<?> callable) {
        members.add(describe(self, callable, inInterface));
      }
    }
    if (members.stream().noneMatch(member -> member.name().equals(MethodInfo.CONSTRUCTOR))) {
      members.add(supplied(self, MethodInfo.CONSTRUCTOR, Modifier.PUBLIC));
    }
    members.add(supplied(self, MethodInfo.INSTANCE_INITIALIZER, Modifier.PRIVATE));
    members.add(supplied(self, MethodInfo.CLASS_INITIALIZER, Modifier.STATIC));
    if (self.isEnum()) {
      members.add(MethodInfo.supplied(self, "values", CONSTANT, new JavaType.Array(self)));
    }
    return members;
  }

  private static FieldInfo.Kind kindInModel(FieldDeclaration fields) {
    if (fields.isAnnotationPresent("PerThread")) {
      return FieldInfo.Kind.PER_THREAD;
    } else if (fields.isFinal() && !fields.isStatic()) {
      return FieldInfo.Kind.CAPTURED;
    }
    return fields.isTransient() ? FieldInfo.Kind.INTERNAL : FieldInfo.Kind.DECLARED;
  }

  private static MethodInfo supplied(ClassInfo self, String name, int modifiers) {
    return MethodInfo.supplied(self, name, modifiers, Basic.VOID);
  }

  private MethodInfo describe(
      ClassInfo self, CallableDeclaration<?> callable, boolean inInterface) {
    int modifiers = modifiers(callable);
    List<TypeVariable> variables = table.names().variablesOf(callable);
    List<GenericType> parameters = new ArrayList<>();
    for (Parameter parameter : callable.getParameters()) {
      GenericType type = table.names().generic(parameter.getType());
      parameters.add(parameter.isVarArgs() ? GenericType.arrayOf(type) : type);
      modifiers =
          parameter.isVarArgs() ? modifiers | MethodInfo.VARARGS : modifiers & ~MethodInfo.VARARGS;
    }
    if (!(callable instanceof MethodDeclaration method)) {
      return new MethodInfo(
          self, MethodInfo.CONSTRUCTOR, modifiers, callable, variables, parameters, Basic.VOID);
    }
    if (inInterface && !method.isPrivate()) {
      modifiers |= Modifier.PUBLIC | (method.getBody().isEmpty() ? Modifier.ABSTRACT : 0);
    }
    return new MethodInfo(
        self,
        method.getNameAsString(),
        modifiers,
        method,
        variables,
        parameters,
        table.names().generic(method.getType()));
  }

  private static int modifiers(NodeWithModifiers<?> declaration) {
    int bits = 0;
    for (var modifier : declaration.getModifiers()) {
      bits |=
          switch (modifier.getKeyword()) {
            case PUBLIC -> Modifier.PUBLIC;
            case PROTECTED -> Modifier.PROTECTED;
            case PRIVATE -> Modifier.PRIVATE;
            case STATIC -> Modifier.STATIC;
            case FINAL -> Modifier.FINAL;
            case ABSTRACT -> Modifier.ABSTRACT;
            case SYNCHRONIZED -> Modifier.SYNCHRONIZED;
            case VOLATILE -> Modifier.VOLATILE;
            case NATIVE -> Modifier.NATIVE;
            default -> 0;
          };
    }
    return bits;
  }

  @Override
  public @Nullable ClassInfo memberType(String name) {
    return table.declaredIn(node, name);
  }
}
