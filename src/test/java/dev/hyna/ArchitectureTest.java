package dev.hyna;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Executable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules that keep the code in shape. */
public class ArchitectureTest {
  /** The product's own classes, generated ones included. */
  public static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importUrl(Hyna.class.getProtectionDomain().getCodeSource().getLocation());

  /** Each may use only those before it. The nameless one is the API, {@code dev.hyna} itself. */
  private static final List<String> LAYERS =
      List.of(
          "build",
          "labels",
          "source",
          "manual",
          "work",
          "program",
          "flow",
          "policy",
          "frontend",
          "kripke",
          "automata",
          "check",
          "behaviour",
          "explain",
          "analysis",
          "report",
          "repair",
          "lsp",
          "grading",
          "",
          "web",
          "cli");

  private static final List<Class<?>> MUTABLE =
      List.of(
          ArrayList.class,
          ArrayDeque.class,
          HashMap.class,
          TreeMap.class,
          HashSet.class,
          TreeSet.class,
          EnumMap.class,
          IdentityHashMap.class,
          BitSet.class,
          StringBuilder.class,
          Random.class,
          ThreadLocal.class);

  private static int layer(JavaClass type) {
    String name = type.getPackageName().replaceFirst("dev\\.hyna\\.?([^.]*).*", "$1");
    assertTrue(LAYERS.contains(name), type.getName() + " is in no layer");
    return LAYERS.indexOf(name);
  }

  @Test
  void layersUseOnlyEarlierOnes() {
    List<String> upward = new ArrayList<>();
    for (JavaClass type : PRODUCT) {
      for (Dependency use : type.getDirectDependenciesFromSelf()) {
        JavaClass target = use.getTargetClass().getBaseComponentType();
        if (target.getPackageName().startsWith("dev.hyna") && layer(target) > layer(type)) {
          upward.add(use.getDescription());
        }
      }
    }
    assertEquals(List.of(), upward);
  }

  @Test
  void noParserTypeLeavesTheFrontEnds() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.hyna.frontend..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.antlr..", "com.github.javaparser..", "dev.hyna.frontend.hyn.grammar..")
        .check(PRODUCT);
  }

  @Test
  void checkingKnowsNoLanguage() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.hyna.kripke..", "dev.hyna.check..", "dev.hyna.explain..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.hyna.frontend..")
        .check(PRODUCT);
  }

  @Test
  void automataKnowNoPrograms() {
    noClasses()
        .that()
        .resideInAPackage("dev.hyna.automata..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "dev.hyna.program..", "dev.hyna.policy..", "dev.hyna.frontend..", "dev.hyna.kripke..")
        .check(PRODUCT);
  }

  /** ANTLR's generated parser keeps a thread-safe cache in static fields, and is exempt. */
  @Test
  void thereIsNoStaticMutableState() throws ReflectiveOperationException {
    List<String> mutable = new ArrayList<>();
    for (JavaClass type : PRODUCT) {
      for (JavaField field : type.getFields()) {
        Set<JavaModifier> modifiers = field.getModifiers();
        if (modifiers.contains(JavaModifier.STATIC)
            && !type.getPackageName().endsWith(".grammar")
            && (!modifiers.contains(JavaModifier.FINAL) || holdsMutable(field.reflect()))) {
          mutable.add(field.getFullName());
        }
      }
    }
    assertEquals(List.of(), mutable);
  }

  private static boolean holdsMutable(java.lang.reflect.Field field)
      throws ReflectiveOperationException {
    field.setAccessible(true);
    Object value = field.get(null);
    return value != null
        && (MUTABLE.stream().anyMatch(kind -> kind.isInstance(value))
            || value.getClass().getPackageName().startsWith("java.util.concurrent"));
  }

  @Test
  void theApiShowsNoInternalType() {
    List<String> signatures = new ArrayList<>();
    for (JavaClass type : PRODUCT) {
      if (type.getPackageName().equals("dev.hyna")
          && type.getModifiers().contains(JavaModifier.PUBLIC)) {
        Stream.<Executable>concat(
                Stream.of(type.reflect().getMethods()), Stream.of(type.reflect().getConstructors()))
            .map(Executable::toGenericString)
            .forEach(signatures::add);
      }
    }
    assertFalse(signatures.isEmpty());
    assertEquals(
        List.of(),
        signatures.stream().filter(Pattern.compile("dev\\.hyna\\.[a-z]").asPredicate()).toList());
  }
}
