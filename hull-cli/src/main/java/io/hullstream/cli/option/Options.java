package io.hullstream.cli.option;

import picocli.CommandLine.Mixin;

/** The options that every job has. */
public final class Options {
    @Mixin
    public PointOptions points = new PointOptions();

    @Mixin
    public ReadingOptions reading = new ReadingOptions();

    @Mixin
    public ColumnOptions columns = new ColumnOptions();

    @Mixin
    public ResultOptions results = new ResultOptions();

    @Mixin
    public TopicOptions topics = new TopicOptions();

    @Mixin
    public FlinkOptions flink = new FlinkOptions();
}
