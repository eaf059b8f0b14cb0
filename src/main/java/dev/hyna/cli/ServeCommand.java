package dev.hyna.cli;

import dev.hyna.source.InputException;

/** {@code hyna serve}. */
final class ServeCommand implements Command {
  ServeCommand(Syntax syntax) {
    syntax.footer();
  }

  @Override
  public Exit run(Host host) throws InputException {
    throw new UnsupportedOperationException();
  }
}
