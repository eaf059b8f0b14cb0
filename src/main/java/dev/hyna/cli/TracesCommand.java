package dev.hyna.cli;

import dev.hyna.source.InputException;

/** {@code hyna traces}. */
final class TracesCommand implements Command {
  TracesCommand(Syntax syntax) {
    syntax.footer();
  }

  @Override
  public Exit run(Host host) throws InputException {
    throw new UnsupportedOperationException();
  }
}
