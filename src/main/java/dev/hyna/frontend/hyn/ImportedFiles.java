package dev.hyna.frontend.hyn;

import dev.hyna.frontend.Imports;
import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.hyn.syntax.Item;
import dev.hyna.frontend.hyn.syntax.ParsedFile;
import dev.hyna.source.InputException;
import dev.hyna.source.Limits;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A program with the items of each file that it imports put in place of the first such import. */
final class ImportedFiles {
  private final Imports imports;
  private final Errors errors;
  private final Budget budget;
  private final List<Item> items = new ArrayList<>();
  private final Set<String> texts = new LinkedHashSet<>();
  private final List<SourceFile> files = new ArrayList<>();
  private final Set<Path> seen = new HashSet<>();

  /** The files whose imports are being followed. */
  private final Set<Path> open = new HashSet<>();

  private long characters;

  ImportedFiles(
      SourceFile program, ParsedFile parsed, Imports imports, Errors errors, Budget budget) {
    this.imports = imports;
    this.errors = errors;
    this.budget = budget;
    include(program, parsed);
  }

  List<Item> items() {
    return items;
  }

  Set<String> texts() {
    return texts;
  }

  /** The program's own comes first. */
  List<SourceFile> files() {
    return files;
  }

  private void include(SourceFile file, ParsedFile parsed) {
    boolean isProgram = files.isEmpty();
    files.add(file);
    texts.addAll(parsed.texts());
    for (Item item : isProgram ? parsed.items() : parsed.balancedItems()) {
      if (item instanceof Item.Import named) {
        follow(named, file);
      } else if (isProgram || item instanceof Item.Declaration || item instanceof Item.Variables) {
        items.add(item);
      } else {
        errors.add(
            HynError.BAD_IMPORT,
            item.span(),
            "an imported file may hold no statement, but found " + item.span().quoted(),
            "put it in a procedure, and call that from the program");
      }
    }
  }

  /** After an import that fails, every name that it declares would be unknown, so the load ends. */
  private void follow(Item.Import named, SourceFile from) {
    budget.spend(1);
    try {
      if (!named.path().toLowerCase(Locale.ROOT).matches("(?s).*\\.(hyn|hna)")) {
        throw refuse(named, "only `.hyn` and `.hna` files can be imported", null);
      }
      Path importer = Path.of(from.name());
      Path path = importer.resolveSibling(named.path()).normalize();
      // Reading comes first, so that a path is not even looked up where imports are not allowed.
      SourceFile file = imports.read(path);
      characters += file.text().length();
      if (characters > Limits.FILE_BYTES.max()) {
        throw errors.stop(Limits.FILE_BYTES, named.span());
      }
      Path real = Imports.real(path);
      Path own = Imports.real(importer);
      open.add(own);
      if (open.contains(real)) {
        throw refuse(
            named,
            "this import leads back to "
                + Errors.quote(named.path())
                + ", which is still being read",
            "move what both files need into a third");
      } else if (seen.add(real)) {
        if (seen.size() > Limits.IMPORTS.max()) {
          throw errors.stop(Limits.IMPORTS, named.span());
        }
        include(file, ParsedFile.of(file.all(), errors, budget));
      }
      open.remove(own);
    } catch (InvalidPathException e) {
      throw refuse(named, Errors.quote(named.path()) + " is not the name of a file", null);
    } catch (InputException e) {
      throw refuse(named, e.diagnostics().get(0).message(), e.diagnostics().get(0).help());
    }
  }

  private Errors.Stop refuse(Item.Import named, String message, @Nullable String help) {
    return errors.stop(HynError.BAD_IMPORT, named.span(), message, help);
  }
}
