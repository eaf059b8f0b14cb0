package dev.hyna.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Unpacks the archive that the build made, and uses it in the awkward ways that people do. */
class ArchiveIT {
  private static final String RACE = " check --first samples/race.hyn";

  @TempDir Path folder;
  private Path home;

  @BeforeEach
  void unpack() throws Exception {
    home = Files.createDirectory(folder.resolve("my tools"));
    assertEquals(
        new Invocation(0, "", ""),
        run(
            "tar xzf "
                + Shell.quote(System.getProperty("hyna.archive"))
                + " --strip-components=1"));
  }

  private Invocation run(String script) throws Exception {
    return Shell.run(home, Map.of("XDG_CACHE_HOME", folder.resolve("cache").toString()), script);
  }

  private void assertFindsTheRace(String script) throws Exception {
    Invocation run = run(script);
    assertEquals("", run.err());
    assertTrue(run.out().startsWith("violation["), run.out());
    assertEquals(1, run.status());
  }

  private void assertSucceeds(String script) throws Exception {
    Invocation run = run("set -e\n" + script);
    assertEquals(
        0,
        run.status(),
        () -> run.out().substring(Math.max(0, run.out().length() - 2000)) + run.err());
  }

  @Test
  void theSolverIsLoadedOnlyWhenNeededAndMayBeMissing() throws Exception {
    Files.writeString(
        home.resolve("easy.hyn"), "secret h : u32; input x : u32; output((x + h) * 77 - h * 77);");
    Files.writeString(
        home.resolve("hard.hyn"), "secret p, q : 2..511; output(p * q == 251 * 241);");
    String logging = "HYNA_CDS=off HYNA_OPTS=-Xlog:class+load ./hyna check ";
    assertFalse(run(logging + "easy.hyn").out().contains("com.microsoft.z3"));
    assertTrue(run(logging + "--engine terms hard.hyn").out().contains("com.microsoft.z3.Native"));
    Invocation without = run("rm -r lib/solver; HYNA_CDS=off ./hyna check hard.hyn");
    assertEquals(1, without.status());
    assertTrue(without.out().contains("warning[no-solver]"), without.out());
  }

  /** The JDKs from 17 on that are installed beside this one. */
  static List<Path> jdks() throws IOException {
    Set<Path> jdks = new TreeSet<>();
    try (Stream<Path> siblings = Files.list(Path.of(System.getProperty("java.home")).getParent())) {
      for (Path jdk : siblings.toList()) {
        Path release = jdk.resolve("release");
        if (Files.exists(release)
            && Files.readString(release).matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*")) {
          jdks.add(jdk.toRealPath());
        }
      }
    }
    return List.copyOf(jdks);
  }

  @ParameterizedTest
  @MethodSource("jdks")
  void runsOnEachJavaWithoutAWarningAndWithItsClassArchive(Path jdk) throws Exception {
    // Java 17 archives no class of a jar whose path has a space.
    home = Files.move(home, folder.resolve("plain"));
    String hyna = "JAVA_HOME=" + Shell.quote(jdk) + " ./hyna";
    assertFindsTheRace(hyna + RACE);
    assertFindsTheRace(Shell.quote(jdk.resolve("bin/java")) + " -jar lib/hyna.jar" + RACE);
    String loaded = run("HYNA_OPTS=-Xlog:class+load " + hyna + RACE).out();
    assertTrue(loaded.contains(Main.class.getName() + " source: shared objects file"));
    assertFalse(loaded.contains("javaparser"));
    assertFindsTheRace(
        "for f in lib/*.jsa; do rm $f; echo spoilt > $f; touch -r lib/hyna.jar $f; done\n"
            + hyna
            + RACE);
  }

  /** Java itself would exit with 1, which means "violated". */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "HYNA_OPTS=-Xbad",
        "JAVA_TOOL_OPTIONS=-Xmx1k HYNA_CDS=off",
        "JAVA_HOME=old",
        "JAVA_HOME=old HYNA_CDS=off"
      })
  void aJavaThatCannotStartIsNoViolation(String setting) throws Exception {
    Invocation run =
        run(
            "mkdir -p old/bin; printf '#!/bin/sh\\nexit 1' > old/bin/java; chmod +x old/bin/java\n"
                + setting
                + " ./hyna"
                + RACE);
    assertEquals(70, run.status());
    assertEquals("", run.out());
    assertTrue(run.err().contains("cannot start Hyna"), run.err());
  }

  /** cmd.exe misses labels in a script with other line ends. */
  @Test
  void theZipHasEachLauncherWithItsOwnLineEnds() throws IOException {
    Path zip = Path.of(System.getProperty("hyna.archive").replace(".tar.gz", ".zip"));
    try (FileSystem files = FileSystems.newFileSystem(zip)) {
      Path top = files.getPath(zip.getFileName().toString().replace(".zip", ""));
      String windows = Files.readString(top.resolve("hyna.cmd"));
      assertEquals(String.join("\r\n", windows.lines().toList()) + "\r\n", windows);
      assertFalse(Files.readString(top.resolve("hyna")).contains("\r"));
    }
  }

  @Test
  void runsThroughAChainOfLinksFromAnotherFolder() throws Exception {
    assertFindsTheRace(
        "mkdir ../bin ../more; ln -s '../my tools/hyna' ../more/h; ln -s \"$PWD/../more/h\" ../bin/hyna; cd samples; HYNA_CDS=off PATH=$PATH:$PWD/../../bin hyna check race.hyn");
  }

  /** Permissions do not bind root, who therefore runs this as nobody. */
  @Test
  void runsInAReadOnlyFolderWithNoCache() throws Exception {
    assertFindsTheRace(
        "chmod -R a+rX,a-w ..; trap 'chmod -R u+w ..' EXIT\n[ $(id -u) = 0 ] && as='setpriv --reuid=65534 --regid=65534 --clear-groups'\n$as ./hyna"
            + RACE);
    assertSucceeds("test -z \"$(find .. -name '*.jsa*')\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "LC_ALL=C",
        "LANG=POSIX",
        "LANG=xx_XX.UTF-8",
        "LANG=C.UTF-8 LC_TIME=xx_XX",
        "HYNA_OPTS='-Duser.language=tr -Dfile.encoding=ISO-8859-1'"
      })
  void opensPathsWithAccentsUnderAnyLocale(String setting) throws Exception {
    assertSucceeds(
        "unset LANG LC_ALL LC_CTYPE; mkdir 'été 1'; cp samples/race-fixed.hyn 'été 1/größe.hyn'\nHYNA_CDS=off "
            + setting
            + " ./hyna check --format JUNIT 'été 1' -o 'résumé.xml'\ngrep -q 'classname=\"été 1/größe.hyn\"' résumé.xml");
  }

  @Test
  void runningOutOfMemoryIsUnknownAndTheNextFileIsChecked() throws Exception {
    Files.writeString(home.resolve("huge.hyn"), CheckCommandTest.ENDLESS);
    Invocation run =
        run(
            "HYNA_CDS=off HYNA_OPTS=-Xmx48m ./hyna check --format json --engine explicit --no-reduce huge.hyn samples/race.hyn huge.hyn samples/race-fixed.hyn");
    assertEquals(
        List.of("unknown", "violated", "unknown", "holds"),
        IntStream.range(0, 4).mapToObj(i -> run.result(i).get("verdict").getAsString()).toList());
    assertTrue(run.result(0).get("reason").getAsString().contains("memory"));
    assertEquals("", run.err());
  }

  @Test
  void aFullDiskIsNoPass() throws Exception {
    assertEquals(2, run("HYNA_CDS=off ./hyna check samples/race-fixed.hyn > /dev/full").status());
    assertEquals(
        new Invocation(0, "", ""),
        run("set -o pipefail; HYNA_CDS=off ./hyna check samples/race-fixed.hyn | true"));
  }

  /** A call of {@code compopt} would turn off bash's own completion of file names. */
  @Test
  void completesCommandsAndOptions() throws Exception {
    String complete =
        "compopt() { echo compopt; }; . completion/hyna.bash; COMP_WORDS=(%s); COMP_LINE=${COMP_WORDS[*]}; COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_hyna 2>/dev/null; echo ${COMPREPLY[*]}";
    assertEquals("check\n", run(complete.replace("%s", "hyna ch")).out());
    assertEquals("--no-reduce\n", run(complete.replace("%s", "hyna check --no")).out());
    assertEquals("sarif\n", run(complete.replace("%s", "hyna check --format sa")).out());
  }

  /** A class that only reflection needs could have been dropped when the jar was minimized. */
  @Test
  void theMinimizedJarServesEveryCommand() throws Exception {
    String cases = Shell.quote(Path.of("src/test/resources/cases").toAbsolutePath());
    assertSucceeds(
        "cases="
            + cases
            + """

        violated() { ./hyna "$@" && return 1; test $? = 1; }
        ./hyna --version | grep '^hyna [0-9]'
        ./hyna explain | grep ^deadlock
        for format in sarif html; do violated check --format $format samples/race.hyn; done
        violated check --engine symbolic samples/race.hyn
        violated check --rifl "$cases/java/fees.rifl.xml" --entry 'Fees.audit()' "$cases/java"
        violated traces --policy "$cases"/traces/exclusive.hna "$cases"/traces/*.csv
        ./hyna test samples
        ./hyna run --seed 1 samples/race.hyn
        ./hyna export samples/race.hyn
        ./hyna export --format dot samples/race.hyn
        for graph in slices policy; do ./hyna export --what $graph samples/race.hyn; done
        exec 3< <(exec ./hyna serve --port 0 2>&1)
        trap "kill $!" EXIT
        grep -m 1 http://127.0.0.1: <&3
        """);
  }

  /** The jar's lambdas and records were rewritten by {@code Prelink}; these classes were not. */
  @Test
  void theJarReportsJustWhatTheCompiledClassesDo() throws Exception {
    List<String> arguments = new ArrayList<>(List.of("check", "--format", "json"));
    for (String programs :
        List.of(
            "core",
            "errors",
            "wide",
            "logic/one-time-pad.hyn",
            "logic/three-alternations.hyn",
            "logic/stream-dependent.hyn")) {
      arguments.add(Path.of("src/test/resources/cases", programs).toAbsolutePath().toString());
    }
    arguments.addAll(Folders.expand(home.resolve("samples/java").toString(), ".java"));
    String timing = "\"millis\": \\d+";
    assertEquals(
        Invocation.of(arguments.toArray()).out().replaceAll(timing, ""),
        run("HYNA_CDS=off ./hyna "
                + String.join(" ", arguments.stream().map(Shell::quote).toList()))
            .out()
            .replaceAll(timing, ""));
  }

  @Test
  void everyClassOfOursInTheJarPassesTheVerifier() throws Exception {
    Path file = home.resolve("lib/hyna.jar");
    try (JarFile jar = new JarFile(file.toFile());
        URLClassLoader loader =
            new URLClassLoader(
                new URL[] {file.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
      List<String> classes =
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.matches("dev/hyna/.*\\.class"))
              .toList();
      assertTrue(classes.stream().anyMatch(name -> name.contains("$$Fn")));
      for (String name : classes) {
        Class.forName(name.replace(".class", "").replace('/', '.'), true, loader);
      }
    }
  }

  @Test
  void theNoticesNameEveryLibraryInTheJar() throws Exception {
    String notices = Files.readString(home.resolve("THIRD-PARTY-NOTICES.md"));
    try (JarFile jar = new JarFile(home.resolve("lib/hyna.jar").toFile())) {
      List<String> named =
          Pattern.compile("`([\\w/-]+/)`")
              .matcher(notices)
              .results()
              .map(folder -> folder.group(1))
              .toList();
      List<String> foreign =
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.endsWith(".js") || name.endsWith(".class"))
              .filter(name -> !name.startsWith("dev/hyna/"))
              .toList();
      assertEquals(
          List.of(),
          foreign.stream()
              .filter(name -> named.stream().noneMatch(name::startsWith))
              .limit(10)
              .toList());
      assertEquals(
          List.of(),
          named.stream()
              .filter(prefix -> foreign.stream().noneMatch(name -> name.startsWith(prefix)))
              .toList());
    }
    assertSucceeds("test -s hyna.cmd; test -s lib/hyna-labels.jar; test -s LICENSE");
  }
}
