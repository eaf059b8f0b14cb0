package dev.hyna.frontend.java;

import com.github.javaparser.ast.body.CallableDeclaration;
import com.github.javaparser.ast.body.ConstructorDeclaration;
import com.github.javaparser.ast.body.MethodDeclaration;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.JavaCode;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the method to begin with. */
final class EntryMethod {
  private static final int MOST_SUGGESTIONS = 5;

  private EntryMethod() {}

  /**
   * The one method that fits.
   *
   * @param written the text of {@code --entry}
   * @param files those that were given; the first is blamed where no line is
   */
  static MethodInfo find(@Nullable String written, ClassTable table, List<SourceFile> files) {
    SourceFile first = files.get(0);
    Signature whole = Signature.parse(written == null ? "main" : written);
    int dot = Math.max(whole.name().lastIndexOf('.'), whole.name().lastIndexOf('#'));
    Signature signature = new Signature(whole.name().substring(dot + 1), whole.parameters());
    List<ClassInfo> owners =
        dot < 0 ? table.declared() : Signature.classes(whole.name().substring(0, dot), table);
    List<MethodInfo> found =
        (dot < 0
                ? owners.stream()
                    .filter(
                        owner ->
                            !owner.declared(MethodInfo.class, signature.name()).isEmpty()
                                || owner.simpleName().equals(signature.name()))
                : owners.stream())
            .flatMap(owner -> signature.in(owner).stream())
            .filter(EntryMethod::hasBody)
            .distinct()
            .toList();
    List<MethodInfo> launchable =
        found.stream()
            .filter(method -> method.isStatic() && method.signature().equals("main(String[])"))
            .toList();
    found = signature.parameters() == null && !launchable.isEmpty() ? launchable : found;
    // The files that the first one needs may have a `main` of their own.
    List<MethodInfo> inFirst =
        found.stream().filter(method -> method.owner().site().file() == first).toList();
    found = written == null && inFirst.size() == 1 && files.size() == 1 ? inFirst : found;
    if (found.size() == 1) {
      return found.get(0);
    }
    List<MethodInfo> offered =
        !found.isEmpty()
            ? found
            : table
                .members(MethodInfo.class)
                .filter(method -> hasBody(method) && !method.isConstructor())
                .sorted(Comparator.comparing(method -> !method.name().equals(signature.name())))
                .toList();
    String name = "`" + (written == null ? "main" : written) + "`";
    String help =
        offered.isEmpty()
            ? "add `public static void main(String[] args)`"
            : "choose one with "
                + offered.stream()
                    .limit(MOST_SUGGESTIONS)
                    .map(
                        method ->
                            "--entry '" + method.owner().name() + "." + method.signature() + "'")
                    .collect(Collectors.joining(" or "));
    throw new Refusal(
        JavaCode.JAVA_ENTRY,
        found.isEmpty()
            ? "there is no method " + name + " to begin with"
            : "several methods fit " + name,
        found.isEmpty()
            ? new Span(first, 0, 0)
            : found
                .get(1)
                .owner()
                .span(
                    ((CallableDeclaration<?>) Objects.requireNonNull(found.get(1).node()))
                        .getName()),
        help);
  }

  private static boolean hasBody(MethodInfo method) {
    return !method.owner().isLibrary()
        && (method.node() instanceof ConstructorDeclaration
            || (method.node() instanceof MethodDeclaration declaration
                && declaration.getBody().isPresent()));
  }
}
