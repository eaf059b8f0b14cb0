package dev.hyna.frontend.hyn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.cli.Invocation;
import dev.hyna.frontend.Imports;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.source.InputException;
import dev.hyna.source.Limits;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceReader;
import dev.hyna.work.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportsTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private static String errorOf(Path file, Imports allowed) {
    SourceDiagnostic error =
        assertThrows(
                InputException.class,
                () ->
                    HynFrontend.loadAll(
                        SourceReader.read(file),
                        LoadOptions.NONE.withImports(allowed),
                        Budget.unlimited()))
            .diagnostics()
            .get(0);
    return Path.of(error.span().file().name()).getFileName()
        + ":"
        + error.span().line()
        + " "
        + error.message();
  }

  @Test
  void aFileIsImportedOnceAndFromTheFolderOfItsImporter() throws IOException {
    write(
        "lib/types.hyn", "const TOP = 3; type Small = 0..TOP; secret h : Small; proc unused() {}");
    write(
        "lib/show.hyn",
        "import \"types.hyn\";\nproc show(v : Small) { output(v == TOP ? \"top\" : \"less\"); }");
    write("rule.hna", "policy own { node n : od(out); }");
    Path main =
        write(
            "main.hyn",
            "import \"lib/show.hyn\"; import \"./lib/../lib/types.hyn\"; import \"rule.hna\"; show(h);");
    Invocation run = Invocation.of("check", "-D", "TOP=2", main);
    assertEquals(1, run.status(), run.out());
    assertTrue(
        run.out().contains("show.hyn:2") && run.out().contains("breaks policy own (1 finding)"),
        run.out());
  }

  @Test
  void whatCannotBeImportedIsBlamedWhereItIsNamed() throws IOException {
    write("back.hyn", "\nimport \"a.hyn\";");
    assertEquals(
        "back.hyn:2 this import leads back to `a.hyn`, which is still being read",
        errorOf(write("a.hyn", "import \"back.hyn\";"), Imports.ANYWHERE));
    assertTrue(
        errorOf(write("b.hyn", "import \"none.hyn\";"), Imports.ANYWHERE)
            .matches("b.hyn:1 cannot read .*none.hyn: there is no such file"));
    write("code.hyn", "var x : u8;\nx := 1;");
    assertEquals(
        "code.hyn:2 an imported file may hold no statement, but found `x := 1`",
        errorOf(write("c.hyn", "import \"code.hyn\"; output(x);"), Imports.ANYWHERE));
    write("notes.txt", "const N = 1;");
    assertEquals(
        "d.hyn:1 only `.hyn` and `.hna` files can be imported",
        errorOf(write("d.hyn", "import \"notes.txt\";"), Imports.ANYWHERE));
  }

  @Test
  void noPathAndNoLinkLeavesTheAllowedFolder() throws IOException {
    Path outside = write("solution.hyn", "const N = 1;");
    Path own = write("student/main.hyn", "").getParent();
    Files.createSymbolicLink(own.resolve("link.hyn"), outside);
    for (String path :
        List.of("../solution.hyn", "../missing.hyn", "link.hyn", outside.toString())) {
      assertEquals(
          "main.hyn:1 this file lies outside the folder that imports may come from",
          errorOf(write("student/main.hyn", "import \"" + path + "\";"), Imports.within(own)),
          path);
    }
  }

  @Test
  void aChainOfImportsEndsAtTheLimit() throws IOException {
    for (int i = 0; i <= Limits.IMPORTS.max() + 1; i++) {
      write(i + ".hyn", "import \"" + (i + 1) + ".hyn\";");
    }
    assertTrue(
        errorOf(folder.resolve("0.hyn"), Imports.ANYWHERE)
            .endsWith(Limits.IMPORTS.exceeded(null).message()));
  }
}
