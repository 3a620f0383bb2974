package io.hullstream.cli.console;

import java.util.function.Consumer;
import java.util.function.LongFunction;

/** Counts the cases of some trouble in a job with no end. It reports the first, the tenth, the hundredth and so on. */
public final class RunningCount implements Consumer<String> {
    private static final int MOST_SHOWN = 400;
    private static final int STEP = 10;

    private final Console console;
    private final LongFunction<String> summary;
    private long count;
    private long next = 1;

    /** The summary makes whole sentences of a count. */
    public RunningCount(Console console, LongFunction<String> summary) {
        this.console = console;
        this.summary = summary;
    }

    @Override
    public void accept(String example) {
        if (++count == next) {
            next *= STEP;
            console.say(summary.apply(count) + " The last: "
                    + example.substring(0, Math.min(example.length(), MOST_SHOWN)));
        }
    }
}
