package org.taxabatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import org.taxabatch.error.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;

@Command(
        name = "taxabatch",
        description = "Turns the species descriptions in articles into a table of traits.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        footer = "%nExit codes: 0 completed, 1 failed, 2 bad usage, 3 stopped, 4 no server.",
        subcommands = {
            DemoCommand.class,
            RunCommand.class,
            TranslateCommand.class,
            ServeCommand.class,
            WorkerCommand.class,
            ExecutionCommands.Status.class,
            ExecutionCommands.Logs.class,
            ExecutionCommands.Problems.class,
            ExecutionCommands.Stop.class,
            ExecutionCommands.Restart.class,
            ExecutionCommands.Abandon.class,
            ExecutionCommands.Purge.class,
            UserCommands.class,
            ModelCommands.class,
            DoctorCommand.class,
            HelpCommand.class
        })
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8));
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
        Signals.end(new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure))
                .execute(arguments));
    }

    private static int report(Exception failure) {
        boolean explained = failure instanceof Exit || failure instanceof BadInputException;
        System.err.println(explained ? failure.getMessage() : failure.toString());
        if (failure instanceof Exit exit) {
            return exit.code();
        }
        return explained ? Exit.BAD_USAGE : Exit.FAILED;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"taxabatch " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
