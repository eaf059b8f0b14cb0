package dev.hyna.frontend.java.types;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.CompactConstructorDeclaration;
import com.github.javaparser.ast.body.ConstructorDeclaration;
import com.github.javaparser.ast.body.EnumDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.RecordDeclaration;
import com.github.javaparser.ast.body.TypeDeclaration;
import dev.hyna.source.SourceFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Writes out the members that Java gives a record or an enum, so that later stages need not know
 * that they were implicit. Reports show them at the name of the class or of the component.
 */
final class ImplicitMembers {
  private ImplicitMembers() {}

  static void addTo(Node node, SourceFile file) {
    if (node instanceof RecordDeclaration declaration) {
      complete(declaration);
    } else if (node instanceof EnumDeclaration enumeration && file.text().contains("valueOf")) {
      add(
          enumeration,
          enumeration.getName(),
          "public static %s valueOf(String name) { return hyna.Language.named(values(), name, %1$s.class); }"
              .formatted(enumeration.getName()));
    }
  }

  private static void complete(RecordDeclaration type) {
    List<Parameter> components = type.getParameters();
    for (Parameter component : components) {
      String declared = typeOf(component) + " " + component.getName();
      BodyDeclaration<?> field = add(type, component.getName(), "private final " + declared + ";");
      component.getAnnotations().forEach(label -> field.addAnnotation(label.clone()));
      unlessWritten(
          type,
          component.getNameAsString(),
          0,
          "public " + declared + "() { return this." + component.getName() + "; }");
    }
    constructor(type);
    unlessWritten(
        type,
        "toString",
        0,
        "public String toString() { return \""
            + type.getName()
            + "["
            + each(components, "%1$s=\" + this.%1$s + \"", ", ")
            + "]\"; }");
    unlessWritten(
        type,
        "hashCode",
        0,
        "public int hashCode() { int h = 0; "
            + each(components, "h = 31 * h + java.util.Objects.hashCode(this.%s);", " ")
            + " return h; }");
    // The JDK compares the last component first, which an `equals` with effects can notice.
    List<Parameter> backward = new ArrayList<>(components);
    Collections.reverse(backward);
    unlessWritten(
        type,
        "equals",
        1,
        "public boolean equals(Object that$) { return that$ instanceof "
            + type.getName()
            + " other$"
            + each(backward, " && java.util.Objects.equals(this.%1$s, other$.%1$s)", "")
            + "; }");
  }

  private static void constructor(RecordDeclaration type) {
    List<Parameter> components = type.getParameters();
    List<String> types = components.stream().map(ImplicitMembers::typeOf).toList();
    if (type.getConstructors().stream()
        .noneMatch(
            written ->
                written.getParameters().stream()
                    .map(ImplicitMembers::typeOf)
                    .toList()
                    .equals(types))) {
      String parameters =
          components.stream()
              .map(
                  component ->
                      component.getType()
                          + (component.isVarArgs() ? "... " : " ")
                          + component.getName())
              .collect(Collectors.joining(", "));
      ConstructorDeclaration canonical =
          (ConstructorDeclaration)
              add(
                  type,
                  type.getName(),
                  "public "
                      + type.getName()
                      + "("
                      + parameters
                      + ") { "
                      + each(components, "this.%1$s = %1$s;", " ")
                      + " }");
      for (CompactConstructorDeclaration compact : type.getCompactConstructors()) {
        canonical.getBody().addStatement(0, compact.getBody().clone());
        compact.remove();
      }
    }
  }

  private static String typeOf(Parameter parameter) {
    return parameter.getType() + (parameter.isVarArgs() ? "[]" : "");
  }

  private static String each(List<Parameter> components, String format, String separator) {
    return components.stream()
        .map(component -> format.formatted(component.getName()))
        .collect(Collectors.joining(separator));
  }

  private static void unlessWritten(
      RecordDeclaration type, String name, int parameters, String text) {
    if (type.getMethodsByName(name).stream()
        .noneMatch(
            method ->
                method.getParameters().size() == parameters
                    && method.getParameters().stream()
                        .allMatch(
                            parameter -> typeOf(parameter).matches("(java\\.lang\\.)?Object")))) {
      add(type, type.getName(), text);
    }
  }

  private static BodyDeclaration<?> add(TypeDeclaration<?> type, Node shownAt, String text) {
    BodyDeclaration<?> member = JavaSyntax.member(text);
    member.walk(
        part -> {
          part.setTokenRange(null);
          part.setRange(shownAt.getRange().orElse(null));
        });
    type.addMember(member);
    return member;
  }
}
