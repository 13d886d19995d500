package org.cellrig.cli;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.cellrig.api.command.Console;
import org.cellrig.api.command.DebugLog;
import org.cellrig.api.command.Plain;
import org.cellrig.api.command.Shell;
import org.cellrig.api.command.Subcommand;
import org.cellrig.api.command.Subscription;
import org.cellrig.api.deploy.DeployedFile;
import org.cellrig.api.deploy.Deployer;
import org.cellrig.api.input.BadInputException;
import org.cellrig.api.input.BadLinesException;
import org.cellrig.api.instrument.InstrumentException;
import org.cellrig.api.rack.RackProvider;
import org.cellrig.api.run.Engine;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.component.annotations.ReferencePolicyOption;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Parses a command line, runs the subcommand that it names, and turns whatever goes wrong into one line. */
@Component
public final class CommandShell implements Shell {
    private static final String DEPLOY = "--deploy";
    private static final String LOG = "log";

    private final List<Subcommand> subcommands = new CopyOnWriteArrayList<>();
    private final DebugLog log;

    // A command that only reads a capture starts without these three.
    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    volatile @Nullable Deployer deployer;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    volatile @Nullable Engine engine;

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policyOption = ReferencePolicyOption.GREEDY)
    volatile @Nullable RackProvider racks;

    @Activate
    public CommandShell(@Reference DebugLog log) {
        this.log = log;
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addSubcommand(Subcommand subcommand) {
        subcommands.add(subcommand);
    }

    void removeSubcommand(Subcommand subcommand) {
        subcommands.remove(subcommand);
    }

    @Override
    public int execute(List<String> arguments, Console console) {
        try {
            CommandLine.ParseResult parsed =
                    commandLine(arguments, console).parseArgs(arguments.toArray(String[]::new));
            if (CommandLine.printHelpIfRequested(parsed)) {
                return Subcommand.OK;
            }
            if (!parsed.hasSubcommand()) {
                parsed.commandSpec().commandLine().usage(console.err());
                return Subcommand.BAD_INPUT;
            }
            Callable<Integer> command =
                    parsed.subcommand().commandSpec().commandLine().getCommand();
            return call(command, parsed.subcommand(), console);
        } catch (CommandLine.ParameterException e) {
            return complain(console, UsageErrors.of(e), Subcommand.BAD_INPUT);
        } catch (BadLinesException e) {
            e.lines().forEach(line -> console.err().println(Plain.line(line)));
            return Subcommand.BAD_INPUT;
        } catch (BadInputException e) {
            return complain(console, UsageErrors.of(e), Subcommand.BAD_INPUT);
        } catch (UncheckedIOException | InstrumentException e) {
            return complain(console, String.valueOf(e.getMessage()), Subcommand.NO_VERDICT);
        } catch (Exception e) {
            e.printStackTrace(console.err());
            return complain(console, "internal error: " + e, Subcommand.NO_VERDICT);
        } finally {
            console.out().flush();
            console.err().flush();
        }
    }

    private int call(Callable<Integer> command, CommandLine.ParseResult parsed, Console console) throws Exception {
        LogOptions logging = (LogOptions)
                requireNonNull(parsed.commandSpec().mixins().get(LOG)).userObject();
        Subscription open = logging.open(log, console);
        try (open) {
            // Without their values, which may hold a password.
            logging.debug(
                    parsed.commandSpec().name() + " with "
                            + parsed.matchedOptions().stream()
                                    .map(OptionSpec::longestName)
                                    .toList(),
                    null);
            try {
                Subscription deployment = deploy(parsed.matchedOptionValue(DEPLOY, null), console);
                try (deployment) {
                    int exitCode = command.call();
                    logging.debug("exit code " + exitCode, null);
                    return exitCode;
                }
            } catch (Exception e) {
                logging.debug("the command failed", e);
                throw e;
            }
        }
    }

    private CommandLine commandLine(List<String> arguments, Console console) {
        CommandSpec root = CommandSpec.create().name("cellrig").addOption(help());
        root.usageMessage().description("A conformance test system for GSM/GPRS handsets and modules.");
        root.version("Cellrig "
                + requireNonNull(FrameworkUtil.getBundle(CommandShell.class)).getVersion());
        root.addOption(OptionSpec.builder("--version")
                .versionHelp(true)
                .description("Print the version.")
                .build());
        CommandLine line = new CommandLine(root);
        List<Callable<Integer>> all = subcommands.stream()
                .map(subcommand -> subcommand.create(console))
                .toList();
        // Reading the options of the other commands would only slow the start.
        List<Callable<Integer>> named =
                all.stream().filter(command -> isNamed(command, arguments)).toList();
        (named.isEmpty()
                        ? Stream.concat(
                                all.stream(),
                                Stream.of(new Completion(line, requireNonNull(engine), requireNonNull(racks))))
                        : named.stream())
                .map(CommandLine::new)
                .sorted(Comparator.comparing(CommandLine::getCommandName))
                .forEach(command -> {
                    command.getCommandSpec()
                            .addOption(help())
                            .addOption(OptionSpec.builder(DEPLOY)
                                    .type(Path.class)
                                    .paramLabel("DIR")
                                    .description("The folder of hot-deployed jars and cases.")
                                    .build());
                    line.addSubcommand(command.addMixin(LOG, new LogOptions()));
                });
        return line.setOut(console.out())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
    }

    private static boolean isNamed(Callable<Integer> command, List<String> arguments) {
        CommandLine.Command about = command.getClass().getAnnotation(CommandLine.Command.class);
        return about != null && arguments.indexOf(about.name()) == 0;
    }

    /** The start script names a default folder, which need not exist. */
    private Subscription deploy(@Nullable Path given, Console console) {
        Deployer present = deployer;
        if (present == null) {
            return () -> {};
        }
        return Optional.ofNullable(given)
                .or(() -> Optional.ofNullable(System.getProperty("cellrig.deploy"))
                        .map(Path::of)
                        .filter(Files::isDirectory))
                .map(folder -> present.watch(folder, file -> console.tell(describe(file))))
                .orElse(() -> {});
    }

    private static String describe(DeployedFile file) {
        return file.file().getFileName() + " " + file.state().name().toLowerCase(Locale.ROOT)
                + (file.detail().isEmpty() ? "" : ": " + file.detail());
    }

    private static OptionSpec help() {
        return OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Print this help.")
                .build();
    }

    private static int complain(Console console, String text, int exitCode) {
        console.err().println("cellrig: " + Plain.line(text));
        return exitCode;
    }
}
