package dev.hyna.cli;

import dev.hyna.analysis.Failure;
import dev.hyna.explain.Wording;
import dev.hyna.program.Type;
import dev.hyna.source.InputException;
import dev.hyna.source.Suggestions;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * The options of one command, on picocli's programmatic API, which starts in half the time of its
 * annotations. Each declaration returns a handle that has its value once the arguments are parsed.
 */
final class Syntax {
  /** A value that is checked when it is asked for. */
  interface Checked<T> {
    T get() throws InputException;
  }

  private static final BigDecimal LONGEST_MILLIS = BigDecimal.TEN.pow(12);

  private final String command;
  private final CommandSpec spec = CommandSpec.create();
  private final Supplier<Boolean> help;
  private final List<Supplier<@Nullable String>> files = new ArrayList<>();

  Syntax(String command, String summary) {
    this.command = command;
    spec.name("hyna " + command)
        .usageMessage()
        .description(summary)
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .longOptionsMaxWidth(28)
        .width(100);
    spec.parser().overwrittenOptionsAllowed(true).expandAtFiles(false);
    OptionSpec option =
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build();
    spec.addOption(option);
    help = () -> Boolean.TRUE.equals(option.getValue());
  }

  /**
   * @param names separated by spaces, as in {@code "-v --verbose"}
   */
  Supplier<Boolean> flag(String names, String description) {
    OptionSpec option = add(option(names, description).type(boolean.class).initialValue(false));
    return () -> Boolean.TRUE.equals(option.getValue());
  }

  /** An option with one value, which is null where the option is not given. */
  Supplier<@Nullable String> text(String names, String label, String description) {
    OptionSpec option = add(option(names, description).paramLabel(label).type(String.class));
    return option::getValue;
  }

  /** An option that names a file to read, which no result may then be written to. */
  Supplier<@Nullable String> file(String names, String label, String description) {
    Supplier<@Nullable String> option = text(names, label, description);
    files.add(option);
    return option;
  }

  /** An option that may be repeated. */
  Supplier<List<String>> texts(String names, String label, String description) {
    OptionSpec option =
        add(
            option(names, description)
                .paramLabel(label)
                .type(List.class)
                .auxiliaryTypes(String.class));
    return option::originalStringValues;
  }

  /** One of an enum's constants, spelled in lower case with hyphens. */
  <E extends Enum<E>> Checked<E> choice(String name, String label, E usual, String description) {
    Map<String, E> choices = new LinkedHashMap<>();
    for (E constant : usual.getDeclaringClass().getEnumConstants()) {
      choices.put(Wording.id(constant), constant);
    }
    String all = String.join(", ", choices.keySet());
    OptionSpec option =
        add(
            option(
                    name,
                    description + " One of " + all + "; the default is " + Wording.id(usual) + ".")
                .paramLabel(label)
                .type(String.class)
                .completionCandidates(choices.keySet()));
    return () -> {
      String given = option.getValue();
      E chosen = given == null ? usual : choices.get(given.toLowerCase(Locale.ROOT));
      if (chosen == null) {
        throw Failure.USAGE.because(name + " cannot be '" + given + "'", "use one of " + all);
      }
      return chosen;
    };
  }

  /** A whole number between two bounds, both included. */
  Checked<Long> number(
      String name, String label, long usual, long min, long max, String description) {
    Supplier<@Nullable String> option = text(name, label, description);
    return () -> {
      String given = option.get();
      if (given == null) {
        return usual;
      }
      if (!given.matches("-?[0-9]+") || !Type.Range.of(min, max).contains(new BigInteger(given))) {
        throw misuse(
            name + " takes a whole number from " + min + " to " + max + ", not '" + given + "'");
      }
      return Long.parseLong(given);
    };
  }

  /** {@code --timeout}, in seconds that may have a fraction. */
  Checked<Optional<Duration>> timeout(String description) {
    Supplier<@Nullable String> option = text("--timeout", "SECONDS", description);
    return () -> {
      String given = option.get();
      if (given == null) {
        return Optional.empty();
      }
      if (!given.matches("([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]{1,3})?")
          || new BigDecimal(given).signum() == 0) {
        throw misuse("--timeout takes a positive number of seconds, not '" + given + "'");
      }
      BigDecimal millis = new BigDecimal(given).movePointRight(3).setScale(0, RoundingMode.UP);
      return Optional.of(Duration.ofMillis(millis.min(LONGEST_MILLIS).longValueExact()));
    };
  }

  /**
   * @param arity such as {@code "1"}, {@code "0..1"} or {@code "1..*"}
   */
  Supplier<List<String>> operands(String label, String arity, String description) {
    String index =
        arity.endsWith("*") ? "0..*" : "0.." + (CommandLine.Range.valueOf(arity).max() - 1);
    PositionalParamSpec operands =
        PositionalParamSpec.builder()
            .paramLabel(label)
            .arity(arity)
            .index(index)
            .required(!arity.startsWith("0"))
            .description(description)
            .type(List.class)
            .auxiliaryTypes(String.class)
            .build();
    spec.addPositional(operands);
    return operands::originalStringValues;
  }

  /** Lines that end the help, such as examples. */
  void footer(String... lines) {
    spec.usageMessage().footerHeading("%n").footer(lines);
  }

  /** A usage error that points at this command's help. */
  InputException misuse(String message) {
    return Failure.USAGE.because(message, "see hyna " + command + " --help");
  }

  /** All that the command reads: these operands, and the files that its options name. */
  List<String> inputs(List<String> operands) throws InputException {
    List<String> inputs = new ArrayList<>(operands);
    files.stream().map(Supplier::get).filter(Objects::nonNull).forEach(inputs::add);
    if (Collections.frequency(inputs, Host.STANDARD_STREAM) > 1) {
      throw misuse("standard input can be read only once");
    }
    return inputs;
  }

  /** Whether the parsed arguments have this option, which takes a value. */
  boolean isGiven(String name) {
    return !spec.findOption(name).originalStringValues().isEmpty();
  }

  /** Gives the handles their values. Returns the help where that was asked for. */
  @Nullable String parse(List<String> arguments) throws InputException {
    CommandLine line = new CommandLine(spec);
    try {
      line.parseArgs(arguments.toArray(new String[0]));
    } catch (CommandLine.ParameterException e) {
      String message = Objects.requireNonNullElse(e.getMessage(), "bad arguments");
      message = Character.toLowerCase(message.charAt(0)) + message.substring(1);
      if (e instanceof CommandLine.UnmatchedArgumentException unmatched
          && unmatched.isUnknownOption()) {
        String guess =
            Suggestions.didYouMean(
                unmatched.getUnmatched().get(0).replaceFirst("=.*", ""),
                spec.optionsMap().keySet());
        if (guess != null) {
          throw Failure.USAGE.because(message, guess);
        }
      }
      throw misuse(message);
    }
    return help.get() ? line.setSeparator(" ").getUsageMessage(CommandLine.Help.Ansi.OFF) : null;
  }

  CommandSpec spec() {
    return spec;
  }

  private static OptionSpec.Builder option(String names, String description) {
    return OptionSpec.builder(names.split(" ", -1)).description(description);
  }

  private OptionSpec add(OptionSpec.Builder builder) {
    OptionSpec option = builder.build();
    spec.addOption(option);
    return option;
  }
}
