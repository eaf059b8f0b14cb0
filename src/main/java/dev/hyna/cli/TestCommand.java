package dev.hyna.cli;

import dev.hyna.analysis.Input;
import dev.hyna.analysis.Report;
import dev.hyna.grading.Assignment;
import dev.hyna.grading.Mark;
import dev.hyna.grading.MarkTable;
import dev.hyna.grading.Solution;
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
  private final Supplier<@Nullable String> solution;
  private final Supplier<@Nullable String> points;
  private final Syntax syntax;
  private final OutputFlags<MarkTable.Form> output;
  private final CheckFlags checking;

  TestCommand(Syntax syntax) {
    operands =
        syntax.operands("FOLDER", "1..*", "A folder of .hyn and .java files, or one such file.");
    this.syntax = syntax;
    solution =
        syntax.file(
            "--solution",
            "FILE.hyn",
            "Grade: a file must do this program's job, and reveal no more than it does.");
    points =
        syntax.text(
            "--points",
            "1,3,3,3",
            "With --solution: the points for labels, job, revealing no more, and policy.");
    policy =
        syntax.file(
            "--policy",
            "FILE.hna",
            "Grade: a file passes if it keeps these policies, whatever it says itself.");
    pin =
        syntax.file(
            "--pin",
            "FILE.hyn",
            "Grade: a file must keep this program's declarations, and use only its reads and releases.");
    output = new OutputFlags<>(syntax, MarkTable.Form.TEXT, "The form of the table.");
    checking = new CheckFlags(syntax);
    syntax.footer(
        "Without --solution, --policy or --pin, each file is held against its // expect: comments.",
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
    Destination destination = output.destination(host, files);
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
    List<Report> faults = new ArrayList<>();
    checking.check(
        host,
        inputs,
        isGrading() ? FOR_A_SUBMISSION : FOR_AN_EXPECTATION,
        null,
        report -> {
          marks.add(standard.mark(sources.remove(report.file()), report));
          if (report.verdict() == Report.Status.INTERNAL_ERROR) {
            faults.add(report);
          }
        });
    marks.removeIf(mark -> standard.isLibrary(mark.file()));
    destination.write(MarkTable.render(marks, chosen));
    if (!faults.isEmpty()) {
      return Exit.INTERNAL_ERROR;
    }
    return marks.stream()
            .anyMatch(
                mark -> mark.result() == Mark.Result.FAIL || mark.result() == Mark.Result.UNKNOWN)
        ? Exit.VIOLATED
        : Exit.OK;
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

  private boolean isGrading() {
    return Stream.of(solution.get(), policy.get(), pin.get()).anyMatch(Objects::nonNull);
  }

  private List<Integer> points() throws InputException {
    String text = points.get();
    if (text == null) {
      return Solution.USUAL_POINTS;
    }
    if (!text.matches("\\d{1,6}(,\\d{1,6}){3}")) {
      throw syntax.misuse("--points takes four whole numbers, such as 1,3,3,3");
    }
    return Stream.of(text.split(",")).map(Integer::valueOf).toList();
  }

  private Standard standard(Host host) throws InputException {
    String policyFile = policy.get();
    String pinFile = pin.get();
    String solutionFile = solution.get();
    if (solutionFile != null ? pinFile != null : points.get() != null) {
      throw syntax.misuse(
          solutionFile != null
              ? "give --solution or --pin, not both"
              : "--points needs --solution");
    }
    if (!isGrading()) {
      return Standard.ownExpectations();
    }
    if (solutionFile != null) {
      SourceFile file = host.read(solutionFile);
      Solution model =
          new Solution(
              file,
              policyFile == null ? null : host.read(policyFile),
              points(),
              true,
              Budget.unlimited());
      List<Mark> own = new ArrayList<>();
      checking.check(
          host,
          List.of(new Input(file.name(), budget -> model.load(file, budget))),
          FOR_A_SUBMISSION,
          null,
          report -> own.add(model.mark(file, report)));
      Solution.review(own.get(0)).forEach(host::note);
      noteUngraded(host);
      return model;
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
