package dev.hyna.grading;

import dev.hyna.analysis.Frontends;
import dev.hyna.analysis.Input;
import dev.hyna.analysis.Report;
import dev.hyna.behaviour.Answer;
import dev.hyna.behaviour.Behaviours;
import dev.hyna.check.CheckOptions;
import dev.hyna.policy.Problem;
import dev.hyna.program.Program;
import dev.hyna.program.Variable;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Grades submissions by comparing what they do with what a lecturer's solution does. */
public final class Solution implements Standard {
  /** For each {@link Criterion}, in order. */
  public static final List<Integer> USUAL_POINTS = List.of(1, 3, 3, 3);

  private static final Answer NOT_COMPARED = Answer.no("");

  private final Submissions submissions;
  private final List<Integer> points;
  private final boolean isJava;

  /** One for each observer, where the program has several levels. */
  private final List<Problem> problems;

  /** The answers so far for each file that is being graded. They outlive a time limit. */
  private final Map<String, Map<Criterion, Answer>> answers = new ConcurrentHashMap<>();

  private final Set<String> imported = ConcurrentHashMap.newKeySet();

  /**
   * With no policy file, the solution's own policies count, if it has written any. Only files on
   * disk may import.
   */
  public Solution(
      SourceFile file,
      @Nullable SourceFile policy,
      List<Integer> points,
      boolean onDisk,
      Budget budget)
      throws InputException {
    this.points = points;
    this.isJava = Frontends.hasEnding(file.name(), ".java");
    Submissions given = new Submissions(policy, onDisk);
    this.problems = given.load(file, budget);
    this.submissions = given.orPoliciesOf(problems.get(0));
  }

  /**
   * Takes the solution's own mark, and gives a clause for each criterion that was not decided or is
   * left out.
   *
   * @throws InputException if it fails, since no submission could then be expected to pass
   */
  public static List<String> review(Mark mark) throws InputException {
    List<String> notes = new ArrayList<>();
    for (Mark.Score score : mark.scores()) {
      if (score.answer().kind() == Answer.Kind.NO) {
        throw new InputException(
            SourceDiagnostic.error(
                GradingError.BAD_SOLUTION,
                "the solution itself fails: " + String.join("; ", mark.reasons()),
                null));
      } else if (!score.answer().isYes()) {
        notes.add(
            "even for the solution it is unknown whether it %s: %s"
                .formatted(score.criterion().title(), score.answer().detail()));
      }
    }
    if (mark.scores().stream().noneMatch(score -> score.criterion() == Criterion.POLICY)) {
      notes.add(
          "the solution has no policy, so none is checked; to demand one, give --policy or add a line such as `policy noninterference;`");
    }
    return notes;
  }

  public Mark grade(SourceFile file, Budget budget) {
    Input input = new Input(file.name(), spent -> load(file, spent));
    return mark(file, input.check(CheckOptions.DEFAULT, null, budget));
  }

  @Override
  public List<Problem> load(SourceFile file, Budget budget) throws InputException {
    List<Problem> own = submissions.load(file, budget);
    own.get(0).sources().stream().skip(1).forEach(source -> imported.add(source.name()));
    Map<Criterion, Answer> known = new ConcurrentHashMap<>();
    answers.put(file.name(), known);
    Answer labels =
        own.size() == problems.size()
            ? forEachObserver(own, (right, mine) -> LabelledVariables.compare(right, mine, isJava))
            : Answer.no("the levels are not those of the assignment");
    known.put(Criterion.LABELS, labels);
    if (!labels.isYes()) {
      known.putAll(Map.of(Criterion.JOB, NOT_COMPARED, Criterion.REVEALS, NOT_COMPARED));
      return List.of();
    }
    known.put(
        Criterion.JOB,
        behave(own, (right, mine) -> Behaviours.refines(right, mine, Solution::isPublic, budget)));
    known.put(
        Criterion.REVEALS,
        behave(own, (right, mine) -> Behaviours.revealsNoMore(right, mine, budget)));
    return submissions.policy() == null ? List.of() : own;
  }

  /** The solution's own file is among the sources too, as the place of its policy. */
  @Override
  public boolean isLibrary(String file) {
    return imported.contains(file) && !file.equals(problems.get(0).sources().get(0).name());
  }

  private static boolean isPublic(Variable variable) {
    return variable.level() == Variable.Level.PUBLIC;
  }

  private Answer forEachObserver(List<Problem> own, BiFunction<Program, Program, Answer> question) {
    Answer answer = Answer.YES;
    for (int i = 0; i < own.size() && answer.kind() != Answer.Kind.NO; i++) {
      answer = answer.and(question.apply(problems.get(i).program(), own.get(i).program()));
    }
    return answer;
  }

  /** A front end may have kept only some runs of either program, and then nothing follows. */
  private Answer behave(List<Problem> own, BiFunction<Program, Program, Answer> question) {
    for (Problem problem : List.of(problems.get(0), own.get(0))) {
      String gap = problem.doubt().aboutProof();
      if (gap != null) {
        return Answer.unknown(gap);
      }
    }
    return forEachObserver(own, question);
  }

  @Override
  public Mark mark(@Nullable SourceFile file, Report report) {
    Map<Criterion, Answer> known = new EnumMap<>(Criterion.class);
    known.putAll(Objects.requireNonNullElse(answers.remove(report.file()), Map.of()));
    String why = String.join(" / ", Reasons.of(report));
    if (report.verdict().isError()) {
      known.replaceAll((criterion, answer) -> NOT_COMPARED);
      known.put(Criterion.LABELS, Answer.no(why));
    }
    if (known.getOrDefault(Criterion.LABELS, Answer.YES).kind() == Answer.Kind.NO) {
      List.of(Criterion.values()).forEach(criterion -> known.putIfAbsent(criterion, NOT_COMPARED));
    } else if (report.verdict() != Report.Status.UNKNOWN) {
      known.put(
          Criterion.POLICY, report.verdict() == Report.Status.HOLDS ? Answer.YES : Answer.no(why));
    }

    List<Mark.Score> scores = new ArrayList<>();
    Answer all = Answer.YES;
    // A program that does nothing leaks nothing, so secrecy earns points only with the job done.
    boolean earns = true;
    for (Criterion criterion : Criterion.values()) {
      if (criterion != Criterion.POLICY || submissions.policy() != null) {
        Answer answer = known.getOrDefault(criterion, Answer.unknown(why));
        int worth = points.get(List.of(Criterion.values()).indexOf(criterion));
        scores.add(new Mark.Score(criterion, answer, answer.isYes() && earns ? worth : 0, worth));
        earns &= criterion != Criterion.JOB || answer.isYes();
        all = all.and(answer);
      }
    }
    List<String> reasons = new ArrayList<>();
    for (Answer.Kind kind : List.of(Answer.Kind.NO, Answer.Kind.UNKNOWN)) {
      scores.stream()
          .map(Mark.Score::answer)
          .filter(answer -> answer.kind() == kind && !answer.equals(NOT_COMPARED))
          .forEach(answer -> reasons.add(answer.detail()));
    }
    String verdict =
        switch (all.kind()) {
          case YES -> submissions.policy() == null ? "accepted" : "holds";
          case UNKNOWN -> "unknown";
          case NO ->
              report.verdict().isError() || report.verdict() == Report.Status.VIOLATED
                  ? report.verdict().word()
                  : "rejected";
        };
    return new Mark(
        report.file(),
        all.isYes()
            ? Mark.Result.PASS
            : all.kind() == Answer.Kind.NO ? Mark.Result.FAIL : Mark.Result.UNKNOWN,
        verdict,
        reasons.stream().distinct().toList(),
        scores,
        report.millis());
  }
}
