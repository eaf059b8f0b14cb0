package dev.hyna.frontend.model;

import dev.hyna.frontend.LoadOptions;
import dev.hyna.frontend.hyn.PolicyReader;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an action-labelled Kripke structure from the JSON form in docs/models.md. */
public final class ModelFrontend {
  /** The version of the form. A later one may add to it; this one must be read for ever. */
  public static final int VERSION = 1;

  private static final List<String> MEMBERS =
      List.of(
          "version",
          "source",
          "enums",
          "constants",
          "variables",
          "channels",
          "actions",
          "policy",
          "worlds",
          "edges");

  private ModelFrontend() {}

  /** No program begins with a brace and a quote, so a model is known on standard input too. */
  public static boolean looksLikeModel(SourceFile file) {
    String text = file.text().stripLeading();
    return text.startsWith("{") && text.substring(1).stripLeading().startsWith("\"");
  }

  public static Problem load(SourceFile file, LoadOptions options, Budget budget)
      throws InputException {
    if (!options.constants().isEmpty()) {
      throw new InputException(
          SourceDiagnostic.error(
                  HynError.BAD_DEFINE,
                  "`-D` cannot change a model: its worlds are written out",
                  null)
              .withHelp("give `-D` to `hyna export`"));
    }
    JsonValue model = JsonValue.parse(file, budget);
    if (model.find("worlds") == null) {
      throw model.invalid(
          "this JSON file is not a model: it has no \"worlds\"",
          "`hyna export FILE` writes a model to start from");
    }
    JsonValue version = model.get("version");
    if (version.number(1, Integer.MAX_VALUE) != VERSION) {
      throw version.invalid(
          "this model is of version "
              + version.spelling()
              + ", and this Hyna reads version "
              + VERSION,
          "use a newer Hyna");
    }
    model.allowOnly(MEMBERS);
    Structure structure = new Structure(Program.Form.MODEL);
    ModelNames vocabulary = new ModelNames(model, structure);
    new ModelGraph(structure, vocabulary, budget).read(model);
    Program program = structure.build(vocabulary.names());

    SourceFile policy =
        options.policy() != null ? options.policy() : ownPolicy(model.find("policy"));
    if (policy != null) {
      return new Problem(
          program,
          PolicyReader.policies(policy.all(), program),
          List.of(file, policy),
          List.of(),
          List.of());
    }
    if (PolicyAutomaton.observable(program).isEmpty()
        && program.steps().stream().noneMatch(Step::acts)) {
      throw new InputException(
          SourceDiagnostic.error(
                  HynError.NOTHING_TO_CHECK,
                  "there is nothing to check: the model has no public variable, no output, no action and no policy",
                  model.head())
              .withHelp("give a variable \"level\": \"public\", or use --policy"));
    }
    return new Problem(
        program, List.of(PolicyAutomaton.defaultFor(program)), List.of(file), List.of(), List.of());
  }

  /**
   * The policy text, each string on the line where the file has it. Line breaks that the file does
   * not have become spaces, so the comments that they end must go.
   */
  private static @Nullable SourceFile ownPolicy(@Nullable JsonValue policy) throws InputException {
    if (policy == null) {
      return null;
    }
    Extract extract = new Extract(policy.span().file());
    boolean inBlockComment = false;
    for (JsonValue line : policy.isString() ? List.of(policy) : policy.items()) {
      char[] text = line.string().toCharArray();
      for (int at = 0; at < text.length; at++) {
        if (line.string().startsWith(inBlockComment ? "*/" : "/*", at)) {
          inBlockComment = !inBlockComment;
          at++;
        } else if (!inBlockComment && line.string().startsWith("//", at)) {
          for (; at < text.length && text[at] != '\n' && text[at] != '\r'; at++) {
            text[at] = ' ';
          }
        }
      }
      // The quotes take a column each, and an escaped line break two.
      extract.put(line.span(), " " + new String(text).replaceAll("[\r\n]", "  ") + " ");
    }
    return extract.file();
  }
}
