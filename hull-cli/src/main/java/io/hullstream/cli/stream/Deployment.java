package io.hullstream.cli.stream;

/** Where a job runs. */
public enum Deployment {
    /** On a cluster in this JVM, whose files and standard streams the job can use. */
    EMBEDDED,
    /** On the cluster that the job jar was submitted to. */
    CLUSTER
}
