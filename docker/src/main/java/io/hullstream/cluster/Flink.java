package io.hullstream.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A session cluster, which is worked through Flink's own command line and watched through its REST API. */
final class Flink {
    /** Flink's start scripts would work these out from the size of a process. */
    private static final Map<String, String> MEMORY = Map.of(
            "framework.heap.size",
            "128m",
            "framework.off-heap.size",
            "128m",
            "task.heap.size",
            "512m",
            "task.off-heap.size",
            "0m",
            "managed.size",
            "256m",
            "network.min",
            "64m",
            "network.max",
            "64m",
            "jvm-metaspace.size",
            "256m",
            "jvm-overhead.min",
            "192m",
            "jvm-overhead.max",
            "192m");

    private final Processes processes;
    private final String classPath;
    private final URI rest;

    /** Starts the JobManager. */
    Flink(Processes processes, Compose compose, String classPath) throws IOException {
        this.processes = processes;
        this.classPath = classPath;
        this.rest = URI.create("http://" + Compose.LOOPBACK + ":" + compose.port("rest"));
        Map<String, Object> settings = new TreeMap<>(compose.flinkSettings());
        Stream.of("rest.bind-address", "jobmanager.bind-host", "taskmanager.host", "taskmanager.bind-host")
                .forEach(name -> settings.put(name, Compose.LOOPBACK));
        settings.putAll(Map.of(
                "rest.port", rest.getPort(), "jobmanager.rpc.port", compose.port("rpc"), "taskmanager.cpu.cores", 1));
        MEMORY.forEach((name, size) -> settings.put("taskmanager.memory." + name, size));
        new YAMLMapper().writeValue(processes.folder().resolve("config.yaml").toFile(), settings);
        start("org.apache.flink.runtime.entrypoint.StandaloneSessionClusterEntrypoint");
    }

    Process startTaskManager() throws IOException {
        return start("org.apache.flink.runtime.taskexecutor.TaskManagerRunner");
    }

    /** Gives Flink's version. */
    String awaitTaskManagers(int count) throws Exception {
        processes.await(
                "the TaskManagers", () -> get("/overview").path("taskmanagers").asInt() == count);
        return get("/overview").path("flink-version").asText();
    }

    /** Gives the job's id. */
    String submit(Path jar, List<String> arguments) throws Exception {
        return command(
                "JobID (\\p{XDigit}{32})",
                Stream.concat(
                                Stream.of(
                                        "run",
                                        "--detached",
                                        jar.toAbsolutePath().toString()),
                                arguments.stream())
                        .toList());
    }

    /** Gives the savepoint's path. */
    String stop(String job) throws Exception {
        return command("Savepoint completed. Path: (\\S+)", List.of("stop", job));
    }

    int checkpoints(String job, String outcome) throws IOException {
        return get("/jobs/" + job + "/checkpoints").path("counts").path(outcome).asInt();
    }

    int parallelism(String job) throws IOException {
        return get("/jobs/" + job).at("/vertices/0/parallelism").asInt();
    }

    private Process start(String mainClass) throws IOException {
        return processes.start(
                classPath, mainClass, List.of("--configDir", processes.folder().toString()));
    }

    private String command(String result, List<String> arguments) throws Exception {
        String said = processes.run(classPath, "org.apache.flink.client.cli.CliFrontend", arguments);
        return Pattern.compile(result)
                .matcher(said)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    /** Nothing, while the JobManager is starting. */
    private JsonNode get(String path) throws IOException {
        URLConnection connection = rest.resolve(path).toURL().openConnection(Proxy.NO_PROXY);
        try (InputStream body = connection.getInputStream()) {
            return new JsonMapper().readTree(body);
        } catch (IOException starting) {
            return MissingNode.getInstance();
        }
    }
}
