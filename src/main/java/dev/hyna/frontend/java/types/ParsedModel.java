package dev.hyna.frontend.java.types;

import com.github.javaparser.ast.CompilationUnit;
import com.github.javaparser.ast.body.TypeDeclaration;
import dev.hyna.source.SourceFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The source of a model of the library. Parsing the models is a large part of checking a small
 * program, so each is parsed once, and its tree is shared and never changed afterwards.
 */
record ParsedModel(SourceFile file, CompilationUnit unit) {
  private static final String FOLDER = "/dev/hyna/frontend/java/library/";
  private static final Map<String, ParsedModel> BY_NAME = new ConcurrentHashMap<>();

  /** Null if the class of that qualified name has no model. */
  static @Nullable ParsedModel of(String name) {
    return BY_NAME.computeIfAbsent(name, ParsedModel::read);
  }

  private static @Nullable ParsedModel read(String name) {
    String path = name.replace('.', '/') + ".java";
    try (InputStream stream = ParsedModel.class.getResourceAsStream(FOLDER + path)) {
      if (stream == null) {
        return null;
      }
      SourceFile file =
          new SourceFile(path, new String(stream.readAllBytes(), StandardCharsets.UTF_8));
      CompilationUnit unit = JavaSyntax.parse(file, new Prescan());
      unit.findAll(TypeDeclaration.class).forEach(type -> ImplicitMembers.addTo(type, file));
      unit.walk(JavaSyntax::dropTokens);
      return new ParsedModel(file, unit);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
