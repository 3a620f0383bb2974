package io.hullstream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.cli.console.Console;
import io.hullstream.cli.job.RowType;
import io.hullstream.cli.output.Events;
import io.hullstream.cli.output.Results;
import io.hullstream.cli.stream.Deployment;
import io.hullstream.testing.Manual;
import io.hullstream.testing.PublicApi;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The command's flags and fields, against their record and against the manual. */
class PublicApiTest {
    private static final Map<String, List<String>> FIELDS = Map.of(
            "query",
            Results.ANSWER_FIELDS,
            "hulls",
            Results.HULL_FIELDS,
            "hulls --percent",
            Results.HOME_RANGE_FIELDS,
            "monitor",
            Events.MONITOR_FIELDS,
            "geofence",
            Events.DRAWN_FENCE_FIELDS,
            "score",
            Results.SCORE_FIELDS,
            "encounters",
            Events.ENCOUNTER_FIELDS,
            "locate",
            Results.LOCATION_FIELDS);

    @Test
    void isAsRecorded() throws IOException {
        Stream<String> flags = commands().getSubcommands().entrySet().stream()
                .flatMap(command -> command.getValue().getCommandSpec().options().stream()
                        .flatMap(option -> signatures(option).map(line -> command.getKey() + " " + line)));
        Stream<String> fields = FIELDS.entrySet().stream()
                .flatMap(command -> command.getValue().stream()
                        .map(field -> command.getKey() + " writes " + field + ", in column "
                                + (command.getValue().indexOf(field) + 1)));
        Stream<String> types = RowType.ASKING.stream()
                .filter(type -> type != RowType.POSITION && type != RowType.INVALID)
                .map(type -> "query reads the type " + type.label());

        PublicApi.requireRecorded("hull-cli", Stream.of(flags, fields, types).flatMap(lines -> lines));
    }

    @Test
    void everyCommandInTheManualParses() throws IOException {
        List<String> lines = Manual.blocks("sh").stream()
                .flatMap(String::lines)
                .filter(line -> line.startsWith("./hull "))
                .toList();

        assertThat(lines)
                .isNotEmpty()
                .allSatisfy(line -> commands()
                        .parseArgs(line.replaceAll("^\\./hull | [#&].*", "").split(" +")));
    }

    @Test
    void everyFlagIsInTheManual() throws IOException {
        String manual = String.join("\n", Manual.pages().values());

        assertThat(commands().getSubcommands().values().stream()
                        .flatMap(command -> command.getCommandSpec().options().stream())
                        .map(OptionSpec::longestName)
                        .distinct())
                .filteredOn(flag -> !manual.matches("(?s).*" + flag + "(?![\\w-]).*"))
                .isEmpty();
    }

    private static Stream<String> signatures(OptionSpec option) {
        Stream<String> values = option.type().isEnum()
                ? Stream.of(option.type().getEnumConstants())
                        .map(value -> " " + value.toString().toLowerCase(Locale.ROOT))
                : Stream.of(option.arity().max() == 0 ? "" : " " + option.paramLabel());
        return values.flatMap(
                value -> Stream.of(option.names()).map(name -> name + value + (option.required() ? ", required" : "")));
    }

    private static CommandLine commands() {
        return HullCommand.commands(
                new Console(
                        InputStream.nullInputStream(),
                        OutputStream.nullOutputStream(),
                        new PrintWriter(Writer.nullWriter()),
                        false),
                Deployment.EMBEDDED);
    }
}
