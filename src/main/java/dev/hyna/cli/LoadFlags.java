package dev.hyna.cli;

import dev.hyna.analysis.Failure;
import dev.hyna.analysis.Frontends;
import dev.hyna.analysis.Input;
import dev.hyna.frontend.Imports;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.frontend.java.JavaFrontend;
import dev.hyna.policy.Definition;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Suggestions;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The options that say how files become programs. */
final class LoadFlags {
  /** Gives the text of the file that an operand names. */
  interface Texts {
    SourceFile read(String operand) throws InputException;
  }

  private final Syntax syntax;
  private final Supplier<@Nullable String> policy;
  private final Supplier<@Nullable String> required;
  private final Supplier<List<String>> definitions;
  private final Supplier<@Nullable String> rifl;
  private final Supplier<@Nullable String> entry;

  LoadFlags(Syntax syntax) {
    this(
        syntax,
        syntax.file("--policy", "FILE.hna", "Use these policies in place of the program's."),
        syntax.text(
            "--require",
            "NAME",
            "Use this definition in place of the program's policies: "
                + String.join(", ", Definition.ids())
                + "."));
  }

  /** For a command that picks the policies itself. */
  static LoadFlags withoutPolicy(Syntax syntax) {
    return new LoadFlags(syntax, () -> null, () -> null);
  }

  private LoadFlags(
      Syntax syntax, Supplier<@Nullable String> policy, Supplier<@Nullable String> required) {
    this.syntax = syntax;
    this.policy = policy;
    this.required = required;
    definitions = syntax.texts("-D", "NAME=VALUE", "Override a const. May be repeated.");
    rifl =
        syntax.file(
            "--rifl",
            "FILE.xml",
            "Java: take the policy from this RIFL file. All files and folders are then one program.");
    entry =
        syntax.text("--entry", "METHOD", "Java: the method to check, as in 'Class.method(int)'.");
  }

  /** Whether all files and folders together are one program. */
  boolean isOneProgram(List<String> operands) {
    return rifl.get() != null
        || (entry.get() != null
            && operands.stream().allMatch(operand -> new File(operand).isDirectory()));
  }

  Map<String, String> constants() throws InputException {
    Map<String, String> constants = new LinkedHashMap<>();
    for (String definition : definitions.get()) {
      int equals = definition.indexOf('=');
      if (equals < 1 || equals == definition.length() - 1) {
        throw syntax.misuse("-D takes NAME=VALUE, not '" + definition + "'");
      }
      constants.put(
          definition.substring(0, equals).strip(), definition.substring(equals + 1).strip());
    }
    return constants;
  }

  /** The programs that the operands name, each read only when it is loaded. */
  List<Input> inputs(Texts texts, List<String> operands) throws InputException {
    return inputs(texts, operands, Map.of());
  }

  /** The same, with values for constants that {@code -D} does not set. */
  List<Input> inputs(Texts texts, List<String> operands, Map<String, String> usual)
      throws InputException {
    return inputs(texts, operands, options(texts, usual));
  }

  /** The programs, each with this definition in place of its policies. */
  List<Input> inputs(Texts texts, List<String> operands, Definition definition)
      throws InputException {
    LoadOptions options =
        new LoadOptions(constants(), null, Imports.ANYWHERE).requiring(definition);
    return inputs(texts, operands, () -> options);
  }

  private List<Input> inputs(
      Texts texts, List<String> operands, Syntax.Checked<LoadOptions> options)
      throws InputException {
    String riflFile = rifl.get();
    if (isOneProgram(operands)) {
      return List.of(javaProgram(texts, operands, riflFile, options));
    }
    if (entry.get() != null
        && operands.stream().noneMatch(operand -> Frontends.hasEnding(operand, ".java"))) {
      throw syntax.misuse("--entry is for Java, and no .java file is given");
    }
    List<Input> inputs = new ArrayList<>();
    for (String operand : operands) {
      try {
        for (String file : Folders.expand(operand, ".hyn")) {
          inputs.add(
              new Input(
                  Host.displayName(file),
                  budget -> Frontends.load(texts.read(file), options.get(), entry.get(), budget)));
        }
      } catch (InputException e) {
        inputs.add(
            new Input(
                operand,
                budget -> {
                  throw e;
                }));
      }
    }
    return inputs;
  }

  /** A policy file that cannot be read is an error of each program, so that each has a result. */
  private Syntax.Checked<LoadOptions> options(Texts texts, Map<String, String> usual)
      throws InputException {

    String file = policy.get();
    Map<String, String> constants = new LinkedHashMap<>(usual);
    constants.putAll(constants());
    String name = required.get();
    if (name == null) {
      return () ->
          new LoadOptions(constants, file == null ? null : texts.read(file), Imports.ANYWHERE);
    }
    Definition definition = Definition.named(name.replace('-', '_'));
    if (file != null) {
      throw syntax.misuse("--require and --policy both replace the program's policies; give one");
    } else if (definition == null) {
      throw Failure.USAGE.because(
          "there is no definition '" + name + "'",
          Objects.requireNonNullElse(
              Suggestions.didYouMean(name, Definition.ids()),
              "they are " + String.join(", ", Definition.ids())));
    }
    return () -> new LoadOptions(constants, null, Imports.ANYWHERE).requiring(definition);
  }

  private Input javaProgram(
      Texts texts,
      List<String> operands,
      @Nullable String riflFile,
      Syntax.Checked<LoadOptions> options)
      throws InputException {
    for (String operand : operands) {
      if (Frontends.hasEnding(operand, ".hyn")) {
        throw syntax.misuse("--rifl is for Java, and " + operand + " is not Java");
      }
    }
    return new Input(
        Host.displayName(operands.get(0)),
        budget -> {
          List<SourceFile> sources = new ArrayList<>();
          Set<Path> seen = new HashSet<>();
          for (String file : Folders.expand(operands, ".java")) {
            if (seen.add(Host.path(file).toAbsolutePath().normalize())) {
              sources.add(texts.read(file));
            }
          }
          return JavaFrontend.load(
              sources,
              options.get(),
              riflFile == null ? null : texts.read(riflFile),
              entry.get(),
              budget);
        });
  }
}
