package io.hullstream.cluster;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Feeds two jobs while a TaskManager is killed and while they move to another parallelism, and checks what they commit.
 * One answers queries. The other watches drawn fences, which are edited while it is down.
 */
public final class ClusterTest {
    private static final int SECOND_PARALLELISM = 2;

    private ClusterTest() {}

    /** Takes the compose file, the job jar and a file with Flink's class path. */
    public static void main(String[] arguments) throws Exception {
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "off");
        int status = 0;
        try (Processes processes = new Processes()) {
            try {
                Compose compose = new Compose(Path.of(arguments[0]), processes.folder());
                System.out.println("Passed: "
                        + run(processes, compose, Path.of(arguments[1]), Files.readString(Path.of(arguments[2]))));
            } catch (Exception failure) {
                processes.showLogs();
                System.out.println("Failed: " + failure);
                status = 1;
            }
        }
        System.exit(status);
    }

    private static String run(Processes processes, Compose compose, Path jar, String classPath) throws Exception {
        Flink flink = new Flink(processes, compose, classPath);
        Process victim = flink.startTaskManager();
        try (Kafka kafka = new Kafka(processes, compose);
                Load load = new Load(kafka)) {
            // The fence job starts while the victim is the only TaskManager. The query job needs the slots of both.
            FenceLoad fences = new FenceLoad(kafka);
            List<String> watching = FenceLoad.jobArguments(
                    compose, processes.folder().resolve("fences").toString());
            String version = flink.awaitTaskManagers(1);
            String fenceJob = flink.submit(jar, with(watching, "--parallelism", "1"));
            processes.await("the fence job's first checkpoint", () -> flink.checkpoints(fenceJob, "completed") > 0);
            flink.startTaskManager();
            flink.awaitTaskManagers(2);
            String job = flink.submit(jar, compose.jobArguments());
            awaitNewAnswers(processes, kafka, load);
            processes.await(
                    "the first events", () -> !kafka.committed(Kafka.EVENTS).isEmpty());

            victim.destroyForcibly().waitFor();
            int eventsBefore = fences.events();
            fences.sendRound();
            flink.startTaskManager();
            processes.await(
                    "a restart from a checkpoint",
                    () -> flink.checkpoints(job, "restored") > 0 && flink.checkpoints(fenceJob, "restored") > 0);
            awaitNewAnswers(processes, kafka, load);
            processes.await("new events", () -> kafka.committed(Kafka.EVENTS).size() > eventsBefore);

            String fenceSavepoint = flink.stop(fenceJob);
            fences.sendRound();
            String resumed = flink.submit(jar, resuming(compose.jobArguments(), flink.stop(job)));
            String resumedFenceJob = flink.submit(jar, resuming(watching, fenceSavepoint));
            awaitNewAnswers(processes, kafka, load);
            if (flink.parallelism(job) == flink.parallelism(resumed)) {
                throw new IllegalStateException("The parallelism did not change");
            }

            // The last records have no watermark after them, and get their results because the topics are quiet.
            Oracle oracle = load.finish();
            processes.await(
                    "the last results",
                    () -> kafka.committed(Kafka.ANSWERS).size() >= oracle.queries()
                            && kafka.committed(Kafka.EVENTS).size() >= fences.events());
            flink.stop(resumed);
            flink.stop(resumedFenceJob);
            return oracle.check(kafka.committed(Kafka.ANSWERS), kafka.committed(Kafka.REJECTS)) + ", and "
                    + fences.check(kafka.committed(Kafka.EVENTS)) + ", on Flink "
                    + version + ", through a SIGKILL and a savepoint from parallelism " + flink.parallelism(job)
                    + " to " + flink.parallelism(resumed) + ".";
        }
    }

    private static List<String> resuming(List<String> arguments, String savepoint) {
        return with(arguments, "--resume", savepoint, "--parallelism", Integer.toString(SECOND_PARALLELISM));
    }

    private static List<String> with(List<String> arguments, String... more) {
        return Stream.concat(arguments.stream(), Stream.of(more)).toList();
    }

    private static void awaitNewAnswers(Processes processes, Kafka kafka, Load load) throws Exception {
        int asked = load.queries();
        processes.await(
                "answers to new queries", () -> kafka.committed(Kafka.ANSWERS).size() > asked);
    }
}
