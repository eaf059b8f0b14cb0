package dev.hyna.cli;

import dev.hyna.source.InputException;

/** {@code hyna run}. */
final class RunCommand implements Command {
  RunCommand(Syntax syntax) {
    syntax.footer();
  }

  @Override
  public Exit run(Host host) throws InputException {
    throw new UnsupportedOperationException();
  }
}
