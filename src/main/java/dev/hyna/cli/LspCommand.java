package dev.hyna.cli;

import dev.hyna.lsp.HynaServer;

/** {@code hyna lsp}. */
final class LspCommand implements Command {
  LspCommand(Syntax syntax) {
    syntax.flag("--stdio", "Changes nothing; some editors pass it.");
    syntax.footer("An editor starts this command, and talks to it on standard input and output.");
  }

  @Override
  public Exit run(Host host) {
    // The protocol asks for status 1 where the editor says `exit` without `shutdown`.
    return HynaServer.serve(host.in(), host.out(), host.err()) ? Exit.OK : Exit.VIOLATED;
  }
}
