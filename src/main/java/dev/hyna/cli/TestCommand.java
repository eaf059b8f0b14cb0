package dev.hyna.cli;

import dev.hyna.source.InputException;

/** {@code hyna test}. */
final class TestCommand implements Command {
  TestCommand(Syntax syntax) {
    syntax.footer();
  }

  @Override
  public Exit run(Host host) throws InputException {
    throw new UnsupportedOperationException();
  }
}
