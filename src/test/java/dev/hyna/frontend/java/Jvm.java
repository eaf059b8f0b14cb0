package dev.hyna.frontend.java;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.InvocationTargetException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Compiles programs with javac and runs them here, each run with classes of its own. */
final class Jvm {
  /** Stands in for {@code System} in the compiled programs, so that they leave this JVM alone. */
  private static final String HOST =
      """
      package host;
      public class Host {
        public static java.io.PrintStream out;
        public static class Exit extends ThreadDeath {}
        public static void exit(int status) { out.close(); throw new Exit(); }
      }
      """;

  /** What to do with the classes of one run. */
  interface Script {
    void run(ClassLoader classes) throws ReflectiveOperationException;
  }

  private final Map<String, ByteArrayOutputStream> compiled = new HashMap<>();

  /** The texts are given by the names of their public classes. */
  Jvm(Map<String, String> texts) {
    List<JavaFileObject> sources = new ArrayList<>(List.of(source("Host", HOST)));
    texts.forEach(
        (name, text) ->
            sources.add(
                source(
                    name,
                    text.replace("System.out", "host.Host.out")
                        .replace("System.exit", "host.Host.exit"))));
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    var files =
        new ForwardingJavaFileManager<>(
            javac.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8)) {
          @Override
          public JavaFileObject getJavaFileForOutput(
              Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
            return new SimpleJavaFileObject(
                URI.create("memory:///" + name + kind.extension), kind) {
              @Override
              public OutputStream openOutputStream() {
                return compiled.computeIfAbsent(name, unused -> new ByteArrayOutputStream());
              }
            };
          }
        };
    StringWriter complaints = new StringWriter();
    // Inline concatenation converts each operand when the language specification says so.
    List<String> options =
        List.of("-proc:none", "-nowarn", "-XDstringConcat=inline", "-cp", labelsPath());
    assertTrue(
        javac.getTask(complaints, files, null, options, null, sources).call(),
        complaints::toString);
  }

  static String labelsPath() {
    return Path.of(
            URI.create(
                dev.hyna.labels.Secret.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toString()))
        .toString();
  }

  static JavaFileObject source(String name, String text) {
    return new SimpleJavaFileObject(
        URI.create("memory:///" + name.replace('.', '/') + ".java"), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return text;
      }
    };
  }

  /**
   * Runs in a thread group of its own, so that the death of any thread counts. In place of a class,
   * it gives all that is reported of uncaught exceptions, without stack traces and hash codes.
   */
  JavaPrograms.Behaviour runWithThreads(Script script) throws InterruptedException {
    StringWriter reports = new StringWriter();
    ThreadGroup group =
        new ThreadGroup("program") {
          @Override
          public void uncaughtException(Thread thread, Throwable exception) {
            reports.append(thread.getName().startsWith("Thread-") ? "" : thread.getName());
            exception.printStackTrace(new PrintWriter(reports));
          }
        };
    Script reporting =
        classes -> {
          try {
            script.run(classes);
          } catch (InvocationTargetException e) {
            group.uncaughtException(Thread.currentThread(), e.getCause());
          }
        };
    String[] printed = new String[1];
    Thread main = new Thread(group, () -> printed[0] = run(reporting).printed(), "main");
    main.start();
    main.join();
    String seen = reports.toString().replaceAll("\\t+(at |\\.{3} ).*\\R|(/0x|@)\\p{XDigit}+", "");
    return new JavaPrograms.Behaviour(printed[0], seen.isEmpty() ? null : seen);
  }

  JavaPrograms.Behaviour run(Script script) {
    ClassLoader classes =
        new ClassLoader(ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            if (!compiled.containsKey(name)) {
              throw new ClassNotFoundException(name);
            }
            byte[] bytes = compiled.get(name).toByteArray();
            return defineClass(name, bytes, 0, bytes.length);
          }
        };
    classes.clearAssertionStatus();
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    String uncaught = null;
    try {
      classes
          .loadClass("host.Host")
          .getField("out")
          .set(null, new PrintStream(printed, true, StandardCharsets.UTF_8));
      script.run(classes);
    } catch (InvocationTargetException e) {
      uncaught = e.getCause().getClass().getSimpleName();
    } catch (ExceptionInInitializerError e) {
      uncaught = e.getClass().getSimpleName();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
    return new JavaPrograms.Behaviour(
        printed.toString(StandardCharsets.UTF_8).replace(System.lineSeparator(), "\n"),
        "Exit".equals(uncaught) ? null : uncaught);
  }
}
