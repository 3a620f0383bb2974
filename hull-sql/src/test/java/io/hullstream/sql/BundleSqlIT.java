package io.hullstream.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar for Flink's lib folder, as it is built. */
class BundleSqlIT {
    private static final String BUNDLE = System.getProperty("hullstream.bundle");

    /** A user's program, which knows nothing of Hullstream but its SQL. */
    private static final String PROGRAM = """
            import org.apache.flink.configuration.Configuration;
            import org.apache.flink.table.api.*;
            import java.util.Map;

            class Program {
                public static void main(String[] arguments) throws Exception {
                    TableEnvironment tables = TableEnvironment.create(Configuration.fromMap(Map.of(
                            "rest.bind-address", "127.0.0.1", "jobmanager.bind-host", "127.0.0.1",
                            "taskmanager.bind-host", "127.0.0.1", "parallelism.default", "1",
                            "pipeline.generic-types", "false")));
                    for (String statement : arguments) {
                        tables.executeSql(statement).print();
                    }
                }
            }
            """;

    @Test
    void holdsNothingThatCouldClash() throws IOException {
        try (JarFile jar = new JarFile(BUNDLE)) {
            assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
                    .isNotEmpty()
                    .allMatch(name -> name.startsWith("io/hullstream/sql/"));
        }
    }

    @Test
    void worksWithOnlyFlinkBesideIt(@TempDir Path folder) throws Exception {
        String classPath = Stream.of(
                        System.getProperty("surefire.test.class.path").split(File.pathSeparator))
                .filter(entry -> entry.endsWith(".jar"))
                .filter(entry -> !Path.of(entry).getFileName().toString().matches("(hull-|jts-|Geographic|jspecify).*"))
                .collect(Collectors.joining(File.pathSeparator, "", File.pathSeparator + BUNDLE));
        Path output = folder.resolve("output");

        Process process = new ProcessBuilder(
                        ProcessHandle.current().info().command().orElseThrow(),
                        "-cp",
                        classPath,
                        "-Dorg.slf4j.simpleLogger.defaultLogLevel=off",
                        Files.writeString(folder.resolve("Program.java"), PROGRAM)
                                .toString(),
                        "LOAD MODULE hull",
                        """
                        CREATE TABLE pings (k INT, t AS TO_TIMESTAMP_LTZ(0, 3), lon INT, lat INT, WATERMARK FOR t AS t)
                        WITH ('connector' = 'datagen', 'number-of-rows' = '1', 'fields.lon.min' = '1',
                          'fields.lon.max' = '1', 'fields.lat.min' = '0', 'fields.lat.max' = '0')""",
                        """
                        SELECT HULL_AS_WKT(GEO_DYNAMIC_HULL_AGG(lon, lat)),
                          ROUND(HULL_DISTANCE(HULL_UNION_AGG(hull), 0, 0)),
                          HULL_AREA(HULL_FROM_WKT('POLYGON ((0 0, 50 0, 0 31, 0 0))'))
                        FROM HULL_JOIN(TABLE pings PARTITION BY k, TABLE pings PARTITION BY k)""")
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }

        assertThat(Files.readString(output)).contains("POINT (1 0)", "111319.0", "775.0");
        assertThat(process.exitValue()).isZero();
    }
}
