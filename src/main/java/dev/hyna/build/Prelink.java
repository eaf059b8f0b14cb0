package dev.hyna.build;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/**
 * Makes the runnable jar start sooner, and changes nothing else about it.
 *
 * <p>The JVM links each lambda, and each record's {@code equals} and {@code hashCode}, when it is
 * first used. A small check meets hundreds, and a class archive saves little of that work. This
 * step does it once, for Hyna's own classes. The library's jar stays as javac wrote it, and a test
 * compares the two.
 */
public final class Prelink {
  private static final String ENDING = ".class";

  private Prelink() {}

  /** Takes the jar to rewrite. */
  public static void main(String[] arguments) throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(Path.of(arguments[0]))) {
      Map<String, ClassNode> classes = read(jar.getPath("dev/hyna"));
      for (ClassNode type : List.copyOf(classes.values())) {
        RecordMethods.spellOut(type);
        ClassNode nestHost =
            Objects.requireNonNull(
                classes.get(Objects.requireNonNullElse(type.nestHostClass, type.name)));
        for (ClassNode lambda : LambdaClass.replaceAll(type, nestHost)) {
          classes.put(lambda.name, lambda);
        }
      }
      for (ClassNode type : classes.values()) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.accept(writer);
        Files.write(jar.getPath(type.name + ENDING), writer.toByteArray());
      }
    }
  }

  private static Map<String, ClassNode> read(Path folder) throws IOException {
    Map<String, ClassNode> classes = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(ENDING)).toList()) {
        ClassNode type = new ClassNode();
        new ClassReader(Files.readAllBytes(file)).accept(type, 0);
        classes.put(type.name, type);
      }
    }
    return classes;
  }
}
