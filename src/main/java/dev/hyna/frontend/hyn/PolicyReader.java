package dev.hyna.frontend.hyn;

import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.Policy;
import dev.hyna.program.Program;
import dev.hyna.source.InputException;
import dev.hyna.source.Span;
import java.util.List;

/** Reads policies for a program that any front end has made. */
public final class PolicyReader {
  private PolicyReader() {}

  /** The policies in a span: a whole {@code .hna} file, or part of another file. */
  public static List<Policy> policies(Span text, Program program) throws InputException {
    throw new UnsupportedOperationException();
  }

  /** The comma-separated patterns of {@code --actions}. */
  public static List<ActionPattern> patterns(String text, Program program) throws InputException {
    throw new UnsupportedOperationException();
  }
}
