package dev.hyna.cli;

import dev.hyna.analysis.Input;
import dev.hyna.analysis.Report;
import dev.hyna.grading.Assignment;
import dev.hyna.grading.Mark;
import dev.hyna.grading.MarkTable;
import dev.hyna.grading.Standard;
import dev.hyna.source.FileError;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code hyna test}. */
final class TestCommand implements Command {
  private static final String[] ENDINGS = {".hyn", ".java"};
  private static final Duration FOR_A_SUBMISSION = Duration.ofSeconds(10);
  private static final Duration FOR_AN_EXPECTATION = Duration.ofMinutes(2);

  private final Supplier<List<String>> operands;
  private final Supplier<@Nullable String> policy;
  private final Supplier<@Nullable String> pin;
  private final OutputFlags<MarkTable.Form> output;
  private final CheckFlags checking;

  TestCommand(Syntax syntax) {
    operands =
        syntax.operands("FOLDER", "1..*", "A folder of .hyn and .java files, or one such file.");
    policy =
        syntax.text(
            "--policy",
            "FILE.hna",
            "Grade: a file passes if it keeps these policies, whatever it says itself.");
    pin =
        syntax.text(
            "--pin",
            "FILE.hyn",
            "Grade: a file must keep this program's declarations, and use only its reads and releases.");
    output = new OutputFlags<>(syntax, MarkTable.Form.TEXT, "The form of the table.");
    checking = new CheckFlags(syntax);
    syntax.footer(
        "Without --policy and --pin, each file is held against its // expect: comments.",
        "The timeout is "
            + FOR_AN_EXPECTATION.toSeconds()
            + " seconds then, and "
            + FOR_A_SUBMISSION.toSeconds()
            + " in grading.",
        "Exit status: 0 no file fails, 1 some file fails, 2 bad usage, 70 internal error.");
  }

  @Override
  public Exit run(Host host) throws InputException {
    MarkTable.Form chosen = output.format();
    List<String> files = files();
    Destination destination =
        output.destination(
            host,
            Stream.concat(
                    files.stream(), Stream.of(policy.get(), pin.get()).filter(Objects::nonNull))
                .toList());
    Standard standard = standard(host);
    Map<String, SourceFile> sources = new ConcurrentHashMap<>();
    List<Input> inputs = new ArrayList<>();
    for (String file : files) {
      inputs.add(
          new Input(
              Host.displayName(file),
              budget -> {
                SourceFile source = host.read(file);
                sources.put(Host.displayName(file), source);
                return standard.load(source, budget);
              }));
    }
    List<Mark> marks = new ArrayList<>();
    List<Exit> exits = new ArrayList<>();
    checking.check(
        host,
        inputs,
        standard instanceof Assignment ? FOR_A_SUBMISSION : FOR_AN_EXPECTATION,
        report -> {
          Mark mark = standard.mark(sources.remove(report.file()), report);
          marks.add(mark);
          exits.add(
              report.verdict() == Report.Status.INTERNAL_ERROR
                  ? Exit.INTERNAL_ERROR
                  : mark.result() == Mark.Result.FAIL ? Exit.VIOLATED : Exit.OK);
        });
    destination.write(MarkTable.render(marks, chosen));
    return exits.stream().reduce(Exit.OK, Exit::and);
  }

  private List<String> files() throws InputException {
    Set<String> files = new LinkedHashSet<>();
    for (String operand : operands.get()) {
      if (!operand.equals(Host.STANDARD_STREAM) && !Files.exists(Host.path(operand))) {
        throw new InputException(
            SourceDiagnostic.error(
                FileError.UNREADABLE_FILE, "there is no folder or file " + operand, null));
      }
      files.addAll(Folders.expand(operand, ENDINGS));
    }
    return List.copyOf(files);
  }

  private Standard standard(Host host) throws InputException {
    String policyFile = policy.get();
    String pinFile = pin.get();
    if (policyFile == null && pinFile == null) {
      return Standard.ownExpectations();
    }
    Assignment assignment =
        new Assignment(
            policyFile == null ? null : host.read(policyFile),
            pinFile == null ? null : host.read(pinFile),
            Budget.unlimited());
    assignment.notes().forEach(host::note);
    noteUngraded(host);
    return assignment;
  }

  /** A submission under a wrong name gets no row, and must not be taken for a missing one. */
  private void noteUngraded(Host host) throws InputException {
    for (String operand : operands.get()) {
      for (String file : Folders.others(operand, ENDINGS)) {
        if (!file.equals(policy.get()) && !operands.get().contains(file)) {
          host.note(file + " is not graded, since its name ends in neither .hyn nor .java");
        }
      }
    }
  }
}
