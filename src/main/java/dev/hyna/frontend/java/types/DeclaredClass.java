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

/** A class that the program declares, by name or anonymously. */
public final class DeclaredClass implements ClassInfo.Definition {
  private static final int CONSTANT = Modifier.PUBLIC | Modifier.STATIC | Modifier.FINAL;

  private final ClassTable table;
  private final Node node;

  DeclaredClass(ClassTable table, Node node) {
    this.table = table;
    this.node = node;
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
  public List<ClassInfo> supertypes(ClassInfo self) {
    List<ClassInfo> supertypes = new ArrayList<>();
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
    if (supertypes.isEmpty() || supertypes.get(0).kind() == ClassInfo.Kind.INTERFACE) {
      supertypes.add(0, table.library(self.isEnum() ? Enum.class : Object.class));
    }
    return supertypes;
  }

  private ClassInfo resolve(ClassInfo self, ClassOrInterfaceType name) {
    if (table.names().type(name) instanceof ClassInfo found) {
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
                  table.names().type(field.getType()),
                  FieldInfo.Kind.DECLARED));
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
      members.add(
          new MethodInfo(self, "values", CONSTANT, null, List.of(), new JavaType.Array(self)));
    }
    return members;
  }

  private static MethodInfo supplied(ClassInfo self, String name, int modifiers) {
    return new MethodInfo(self, name, modifiers, null, List.of(), Basic.VOID);
  }

  private MethodInfo describe(
      ClassInfo self, CallableDeclaration<?> callable, boolean inInterface) {
    int modifiers = modifiers(callable);
    List<JavaType> parameters = new ArrayList<>();
    for (Parameter parameter : callable.getParameters()) {
      JavaType type = table.names().type(parameter.getType());
      parameters.add(parameter.isVarArgs() ? new JavaType.Array(type) : type);
      modifiers =
          parameter.isVarArgs() ? modifiers | MethodInfo.VARARGS : modifiers & ~MethodInfo.VARARGS;
    }
    if (!(callable instanceof MethodDeclaration method)) {
      return new MethodInfo(
          self, MethodInfo.CONSTRUCTOR, modifiers, callable, parameters, Basic.VOID);
    }
    if (inInterface && !method.isPrivate()) {
      modifiers |= Modifier.PUBLIC | (method.getBody().isEmpty() ? Modifier.ABSTRACT : 0);
    }
    return new MethodInfo(
        self,
        method.getNameAsString(),
        modifiers,
        method,
        parameters,
        table.names().type(method.getType()));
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
