package dev.hyna.docs;

import dev.hyna.source.Suggestions;
import java.util.List;

/** A way in which a documented command differs from the one that is run. This lists them all. */
record Substitution(String pattern, String replacement) {
  static final List<Substitution> ALL =
      List.of(
          // Placeholders.
          new Substitution("\\b(FILE|POLICY)\\.hna\\b", "docs/examples/exclusive.hna"),
          new Substitution("\\bRUN\\.csv\\.*", "docs/examples/run1.csv"),
          new Substitution("\\bFILE\\b", "samples/login-fixed.hyn"),
          new Substitution("\\bFOLDER\\b\\.*", "docs/course/01-flows"),
          new Substitution("\\b(CODE|CAUSE)\\b", "explicit"),
          // The usual port may be taken, and the server is stopped once it has printed its address.
          new Substitution(
              "^\\S*hyna serve$",
              "exec 3< <(exec $0 --port 0); grep -m 1 http://127.0.0.1: <&3 && kill \\$!"),
          // These are what is running: .ci/run starts ToolCommands after mvn verify.
          new Substitution("^(mvn verify|\\.ci/run)( +#.*)?$", "grep -q '^mvn .*verify' .ci/run"),
          new Substitution("^mvn package$", "$0 -DskipTests"),
          // The packer brings some 270 packages, so only the manifest and the script are read.
          new Substitution(
              "npm install && npm run package", "npm pack --dry-run && node --check extension.js"),
          // Sizes. The random tests fail if they meet too few kinds of program.
          new Substitution("-Dhyna\\.seeds=\\d+", "-Dhyna.seeds=15"),
          new Substitution("-Dhyna\\.fuzz\\.runs=\\d+", "-Dhyna.fuzz.runs=150"),
          new Substitution("-max_total_time=\\d+", "-runs=30 -seed=1"),
          new Substitution("samples/\\*\\.hyn target/corpus", "samples/login.hyn target/corpus"),
          new Substitution("-Dtest=FrontEndBenchmark", "$0 -Dhyna.lines=500"),
          new Substitution("^bench/run heavy$", "RUNS=1 HEAVY=blinding.hyn $0 | grep holds"),
          new Substitution("^bench/many-files$", "FILES=10 $0"),
          new Substitution(
              "-DtargetClasses=\\S+", "-DtargetClasses=" + Suggestions.class.getName()),
          new Substitution(
              "-DtargetTests=\\S+", "-DtargetTests=" + Suggestions.class.getName() + "Test"),
          // One small row, measured once, on which both tools must agree.
          new Substitution("^bench/run( +#.*)?$", "RUNS=1 bench/run debug:3 | grep 'holds.*holds'"),
          new Substitution(
              "^bench/run .*?(\\w+):\\d+:1\\b.*",
              "RUNS=1 bench/run $1:3:1 | grep 'violated.*violated'"));

  static String applyAll(String command) {
    for (Substitution each : ALL) {
      command = each.apply(command);
    }
    return command;
  }

  String apply(String command) {
    return command.replaceAll(pattern, replacement);
  }
}
