package io.hullstream.path.internal;

import io.hullstream.internal.chain.Bridge;
import io.hullstream.internal.ring.Chart;

/** For a path in sweep order: one bridge joins the chains, in as many steps as they are high. */
record MonotoneMerger(Chart chart) implements Merger {
    private static final int STEPS_PER_POINT = 10;

    @Override
    public int stepsPerPoint() {
        return STEPS_PER_POINT;
    }

    @Override
    public Steps<Strand> merge(int side, Strand earlier, Strand later) {
        return find(new Bridge(chart, side, earlier, later, later.first()))
                .then(bridge -> earlier.cut(chart, earlier.first(), bridge.from())
                        .then(before ->
                                later.cut(chart, bridge.to(), later.last()).then(before::followedBy)));
    }

    /** Going down one level costs about twice as much as other steps, and so takes two. */
    private static Steps<Bridge> find(Bridge bridge) {
        if (bridge.isFound()) {
            return Steps.done(bridge);
        }
        return Steps.next(() -> {
            bridge.step();
            return Steps.next(() -> find(bridge));
        });
    }
}
