package io.hullstream.benchmarks;

/** {@code benchmarks/run [quick]}. */
public final class Benchmarks {

    private static final int ROUNDS = 3;

    private Benchmarks() {}

    public static void main(String[] arguments) throws Exception {
        Report report = new Report();
        switch (String.join(" ", arguments)) {
            case "" -> JoinBenchmark.run(report, ROUNDS);
            case "quick" -> JoinBenchmark.run(report, 1);
            default -> {
                System.err.println("Usage: benchmarks/run [quick]");
                System.exit(2);
            }
        }
        report.finish();
    }
}
