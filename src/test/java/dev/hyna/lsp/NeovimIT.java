package dev.hyna.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.hyna.cli.Invocation;
import dev.hyna.cli.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code hyna lsp} through the launcher, and so from the minimized jar. */
class NeovimIT {
  private static final String LAUNCHER = System.getProperty("hyna.launcher");

  @TempDir Path folder;

  /** Neovim is set up with the lines that the manual gives, and is then driven by a script. */
  @Test
  void aLeakIsFoundAndRepairedInNeovim() throws Exception {
    assumeTrue(
        Shell.run(folder, Map.of(), "command -v nvim").status() == 0
            || "required".equals(System.getProperty("hyna.neovim")),
        "Neovim is not installed");
    String manual = Files.readString(Path.of("docs/editors.md"));
    Files.writeString(
        folder.resolve("init.lua"), manual.replaceFirst("(?s).*?```lua\n(.*?)```.*", "$1"));
    Files.copy(Path.of("src/test/resources/lsp/session.lua"), folder.resolve("session.lua"));

    String program =
        Files.readString(Path.of("src/test/resources/repair/left-over.hyn"))
            .replace("screen := card", "/* 😀 */ screen := card")
            .replace("card", "карта")
            .replace("\n", "\r\n");
    Path file = Files.writeString(folder.resolve("kiosk é.hyn"), program);
    Invocation run =
        Shell.run(
            folder,
            Map.of(
                "HOME",
                folder.toString(),
                "XDG_CACHE_HOME",
                folder.toString(),
                "XDG_STATE_HOME",
                folder.toString()),
            "PATH="
                + Shell.quote(Path.of(LAUNCHER).getParent())
                + ":$PATH nvim --headless -n -i NONE -u init.lua *.hyn -c 'luafile session.lua'");
    assertEquals(0, run.status(), run.out() + run.err());
    assertEquals(
        program.replace("emit Close", "screen := 0;\r\nemit Close").replace("карта", "pan"),
        Files.readString(file));
  }

  @Test
  void aMalformedMessageIsSkippedWithoutAStackTrace() throws Exception {
    Invocation run =
        Shell.run(
            folder,
            Map.of(),
            """
            say() { printf 'Content-Length: %d\\r\\n\\r\\n%s' "${#1}" "$1"; }
            { say '{"jsonrpc": '
              say '{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}'
              say '{"jsonrpc":"2.0","id":2,"method":"no/such"}'
              say '{"jsonrpc":"2.0","method":"exit"}'
            } | """
                + Shell.quote(LAUNCHER)
                + " lsp --stdio");
    assertEquals(1, run.status(), "exit came without shutdown");
    assertTrue(
        run.out().contains("\"hoverProvider\":true") && run.out().contains("-32601"), run.out());
    assertTrue(run.err().lines().allMatch(line -> line.startsWith("hyna")), run.err());
  }
}
