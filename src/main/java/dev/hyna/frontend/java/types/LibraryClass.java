package dev.hyna.frontend.java.types;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A class of the JDK. Reflection describes it, so that names and overloads resolve as they do in
 * javac. Its model, if it has one, replaces the members that it declares and adds its own.
 */
record LibraryClass(ClassTable table, Class<?> type) implements ClassInfo.Definition {
  private static final int VISIBLE = Modifier.PUBLIC | Modifier.PROTECTED;

  @Override
  public ClassInfo.@Nullable Site site() {
    return table.modelOf(type);
  }

  private @Nullable DeclaredClass model() {
    ClassInfo.Site site = site();
    return site == null ? null : new DeclaredClass(table, site);
  }

  @Override
  public List<TypeVariable> variables() {
    return Arrays.stream(type.getTypeParameters()).map(this::variable).toList();
  }

  /** A model may name a superclass of its own, to share code; the real one stays a supertype. */
  @Override
  public List<GenericType> supertypes(ClassInfo self) {
    Type superclass = type.isInterface() ? Object.class : type.getGenericSuperclass();
    DeclaredClass model = model();
    List<GenericType> supertypes = new ArrayList<>();
    Stream.concat(Stream.ofNullable(superclass), Arrays.stream(type.getGenericInterfaces()))
        .map(this::typeOf)
        .forEach(supertypes::add);
    List<GenericType> written =
        model == null || superclass == null ? List.of() : model.supertypes(self);
    for (GenericType above : written) {
      if (!above.erased().is(Object.class)
          && supertypes.stream().noneMatch(real -> real.erased() == above.erased())) {
        supertypes.add(above.equals(written.get(0)) ? 0 : supertypes.size(), above);
      }
    }
    return supertypes;
  }

  @Override
  public List<Member> members(ClassInfo self) {
    List<Member> reflected = new ArrayList<>();
    for (Field field : type.getDeclaredFields()) {
      if ((field.getModifiers() & VISIBLE) != 0) {
        reflected.add(
            new FieldInfo(
                self,
                field.getName(),
                field.getModifiers() | Member.REFLECTED,
                null,
                typeOf(field.getGenericType()),
                FieldInfo.Kind.DECLARED));
      }
    }
    Stream.<Executable>concat(
            Arrays.stream(type.getDeclaredConstructors()), Arrays.stream(type.getDeclaredMethods()))
        .filter(code -> (code.getModifiers() & VISIBLE) != 0 && !code.isSynthetic())
        .forEach(code -> reflected.add(describe(self, code)));
    DeclaredClass model = model();
    List<Member> members = new ArrayList<>(model == null ? List.of() : model.members(self));
    // A model has only the constructors that it writes.
    members.removeIf(
        member -> member.node() == null && member.name().equals(MethodInfo.CONSTRUCTOR));
    Set<String> modelled = members.stream().map(Member::toString).collect(Collectors.toSet());
    Map<String, Member> sorted = new TreeMap<>();
    for (Member member : reflected) {
      if (!modelled.contains(member.toString())) {
        sorted.put(
            member + " " + (member instanceof MethodInfo method ? method.parameters() : ""),
            member);
      }
    }
    members.addAll(sorted.values());
    return members;
  }

  private MethodInfo describe(ClassInfo self, Executable code) {
    return new MethodInfo(
        self,
        code instanceof Method ? code.getName() : MethodInfo.CONSTRUCTOR,
        code.getModifiers() | Member.REFLECTED,
        null,
        Arrays.stream(code.getTypeParameters()).map(this::variable).toList(),
        typesOf(code.getGenericParameterTypes()),
        code instanceof Method method ? typeOf(method.getGenericReturnType()) : Basic.VOID);
  }

  private TypeVariable variable(java.lang.reflect.TypeVariable<?> variable) {
    return table.reflected.computeIfAbsent(
        variable, unused -> new TypeVariable(() -> typesOf(variable.getBounds())));
  }

  private List<GenericType> typesOf(Type[] types) {
    return Arrays.stream(types).map(this::typeOf).toList();
  }

  private GenericType typeOf(Type other) {
    if (other instanceof ParameterizedType applied) {
      return new GenericType.Applied(
          table.library((Class<?>) applied.getRawType()),
          typesOf(applied.getActualTypeArguments()));
    } else if (other instanceof java.lang.reflect.TypeVariable<?> variable) {
      return variable(variable);
    } else if (other instanceof GenericArrayType array) {
      return GenericType.arrayOf(typeOf(array.getGenericComponentType()));
    } else if (other instanceof WildcardType wildcard) {
      boolean isSuper = wildcard.getLowerBounds().length > 0;
      return new GenericType.Wildcard(
          typeOf((isSuper ? wildcard.getLowerBounds() : wildcard.getUpperBounds())[0]),
          isSuper,
          table.library(Object.class));
    }
    Class<?> plain = (Class<?>) other;
    if (plain.isArray()) {
      return GenericType.arrayOf(typeOf(plain.getComponentType()));
    }
    return plain.isPrimitive() ? Basic.named(plain.getName()) : table.library(plain);
  }

  @Override
  public @Nullable ClassInfo memberType(String name) {
    DeclaredClass model = model();
    Class<?> real = nested(type, name);
    return real != null ? table.library(real) : model == null ? null : model.memberType(name);
  }

  static @Nullable Class<?> nested(Class<?> outer, String name) {
    return Arrays.stream(outer.getDeclaredClasses())
        .filter(
            member -> member.getSimpleName().equals(name) && (member.getModifiers() & VISIBLE) != 0)
        .findFirst()
        .orElse(null);
  }
}
