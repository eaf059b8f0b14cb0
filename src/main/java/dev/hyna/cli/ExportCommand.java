package dev.hyna.cli;

import dev.hyna.source.InputException;

/** {@code hyna export}. */
final class ExportCommand implements Command {
  ExportCommand(Syntax syntax) {
    syntax.footer();
  }

  @Override
  public Exit run(Host host) throws InputException {
    throw new UnsupportedOperationException();
  }
}
