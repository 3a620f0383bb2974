import io.hullstream.examples.DrawnFencesJob;
import io.hullstream.examples.Fix;
import io.hullstream.testkit.TestInput;
import io.hullstream.testkit.TestJob;
import io.hullstream.testkit.TestOutput;
import java.time.Instant;

/** Uses the test kit with no test framework, and prints the job's results. */
public final class KitCheck {
    public static void main(String[] arguments) throws Exception {
        try (TestJob job = new TestJob()) {
            TestInput<DrawnFencesJob.Edit> edits = job.input(DrawnFencesJob.Edit.class);
            TestInput<Fix> fixes = job.input(Fix.class);
            TestOutput<String> lines = job.output();
            job.start(flink -> DrawnFencesJob.define(edits.stream(), fixes.stream(), lines.sink(), lines.sink()));
            edits.send(new DrawnFencesJob.Edit(0, new DrawnFencesJob.Zone("wreck", 0), "POINT (4 52)", 500));
            job.restore(job.snapshot());
            fixes.send(new Fix("tern", 60_000, 4, 52));
            job.advanceWatermark(Instant.ofEpochMilli(60_000));
            lines.take().forEach(System.out::println);
        }
    }
}
