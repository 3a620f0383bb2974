package io.hullstream.cli.run;

import io.hullstream.cli.output.Outcome;
import io.hullstream.cli.stream.Message;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/** Turns an operator's results into messages. Those that are marked late also go to a side output. */
final class MessageFormatter<T> extends ProcessFunction<T, Message> {
    static final OutputTag<String> LATE = new OutputTag<>("late-results", Types.STRING);

    private static final long serialVersionUID = 1L;

    private final Inputs.Formatter<T> formatter;

    MessageFormatter(Inputs.Formatter<T> formatter) {
        this.formatter = formatter;
    }

    @Override
    public void processElement(T result, Context context, Collector<Message> out) {
        Outcome outcome = formatter.format(result);
        if (outcome == null) {
            return;
        }
        Message message = Message.of(outcome);
        out.collect(message);
        if (outcome.fields().has("late")) {
            context.output(LATE, message.json());
        }
    }
}
