package dev.hyna.frontend.java.types;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A class of the JDK as reflection describes it, so that names and overloads resolve as they do in
 * javac. None of its code is run.
 */
record LibraryClass(ClassTable table, Class<?> type) implements ClassInfo.Definition {
  private static final int VISIBLE = Modifier.PUBLIC | Modifier.PROTECTED;

  @Override
  public List<ClassInfo> supertypes(ClassInfo self) {
    Class<?> superclass = type.isInterface() ? Object.class : type.getSuperclass();
    return Stream.concat(Stream.ofNullable(superclass), Arrays.stream(type.getInterfaces()))
        .map(table::library)
        .toList();
  }

  @Override
  public List<Member> members(ClassInfo self) {
    List<Member> members = new ArrayList<>();
    for (Field field : type.getDeclaredFields()) {
      if ((field.getModifiers() & VISIBLE) != 0) {
        members.add(
            new FieldInfo(
                self,
                field.getName(),
                field.getModifiers(),
                null,
                typeOf(field.getType()),
                FieldInfo.Kind.DECLARED));
      }
    }
    Stream.<Executable>concat(
            Arrays.stream(type.getDeclaredConstructors()), Arrays.stream(type.getDeclaredMethods()))
        .filter(code -> (code.getModifiers() & VISIBLE) != 0 && !code.isSynthetic())
        .forEach(code -> members.add(describe(self, code)));
    members.sort(Comparator.comparing(Member::toString));
    return members;
  }

  private MethodInfo describe(ClassInfo self, Executable code) {
    List<JavaType> parameters =
        new ArrayList<>(Arrays.stream(code.getParameterTypes()).map(this::typeOf).toList());
    if (!(code instanceof Method method)) {
      return new MethodInfo(
          self, MethodInfo.CONSTRUCTOR, code.getModifiers(), null, parameters, Basic.VOID);
    }
    // The program's own code can stand behind an interface, with types that erasure would lose.
    for (int i = 0; type.isInterface() && i < parameters.size(); i++) {
      if (method.getGenericParameterTypes()[i] instanceof TypeVariable<?> variable) {
        parameters.set(i, new JavaType.Unknown(variable.getName(), true));
      }
    }
    JavaType result =
        method.getGenericReturnType() instanceof TypeVariable<?> variable
            ? new JavaType.Unknown(variable.getName(), true)
            : typeOf(method.getReturnType());
    return new MethodInfo(self, method.getName(), method.getModifiers(), null, parameters, result);
  }

  private JavaType typeOf(Class<?> other) {
    if (other.isArray()) {
      return new JavaType.Array(typeOf(other.getComponentType()));
    }
    return other.isPrimitive() ? Basic.named(other.getName()) : table.library(other);
  }

  @Override
  public @Nullable ClassInfo memberType(String name) {
    return Arrays.stream(type.getDeclaredClasses())
        .filter(
            member -> member.getSimpleName().equals(name) && (member.getModifiers() & VISIBLE) != 0)
        .findFirst()
        .map(table::library)
        .orElse(null);
  }
}
