package dev.hyna.grading;

import dev.hyna.behaviour.Answer;
import dev.hyna.program.Channel;
import dev.hyna.program.Program;
import dev.hyna.program.Variable;
import java.util.LinkedHashMap;
import java.util.Map;

/** Whether a submission has the secret and public variables of a solution, and its channels. */
final class LabelledVariables {
  private LabelledVariables() {}

  /**
   * Java's front end drops the variables that a program does not use, and narrows the others to the
   * values that they take. So in Java, only a label can be wrong.
   */
  static Answer compare(Program solution, Program submission, boolean isJava) {
    Map<String, Variable> own = new LinkedHashMap<>();
    submission.globals().forEach(variable -> own.put(variable.name(), variable));
    for (Variable wanted : solution.globals()) {
      if (wanted.level() == Variable.Level.NEITHER) {
        continue;
      }
      String declaration = PinnedDeclarations.spell(solution, wanted);
      Variable variable = own.remove(wanted.name());
      if (variable == null) {
        if (!isJava || wanted.level() == Variable.Level.PUBLIC) {
          return Answer.no("`" + declaration + "` is missing");
        }
        continue;
      }
      // Where a public variable starts is part of the behaviour, and is judged with it.
      boolean same =
          variable.level() == wanted.level()
              && (wanted.level() == Variable.Level.SECRET
                  ? PinnedDeclarations.spell(submission, variable).equals(declaration)
                  : isJava
                      || (variable.type().equals(wanted.type())
                          && variable.length() == wanted.length()));
      if (!same) {
        return at(variable, submission, "must stay `" + declaration + "`");
      }
    }
    for (Variable added : own.values()) {
      if (added.level() == Variable.Level.PUBLIC) {
        return at(added, submission, "is not public in the assignment");
      }
    }
    for (Channel channel : solution.names().channels()) {
      if (!isJava
          && submission.names().channels().stream()
              .noneMatch(one -> one.name().equals(channel.name()))) {
        return Answer.no("`channel " + channel + "` is missing");
      }
    }
    return Answer.YES;
  }

  private static Answer at(Variable variable, Program program, String fault) {
    return Answer.no(
        "line %d: `%s` %s"
            .formatted(variable.span().line(), PinnedDeclarations.spell(program, variable), fault));
  }
}
