package dev.hyna.cli;

import dev.hyna.source.InputException;

/** A subcommand. Its constructor declares its options on a {@link Syntax}. */
interface Command {
  /**
   * Runs on a deep stack, once the arguments are parsed. {@link Main} reports whatever it throws.
   */
  Exit run(Host host) throws InputException;
}
