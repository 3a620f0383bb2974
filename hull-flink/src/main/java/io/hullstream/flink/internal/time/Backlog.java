package io.hullstream.flink.internal.time;

import io.hullstream.flink.internal.state.StoredHull;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.base.ListSerializer;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.util.function.ThrowingConsumer;

/**
 * One key's pending records. They lie in state, and this holds only what finds them there.
 *
 * <p>A record is appended to an inbox, and a full inbox becomes a page that is filed under its earliest time. Draining
 * opens the inbox and the pages that have something due. So a long backlog is not read again at every watermark, and a
 * short one is a single list.
 */
final class Backlog<M, Q> {
    static final int PAGE_SIZE = 64;

    private static final long BYTES_PER_PAGE_ID = 80;
    private static final Comparator<Tuple2<Long, Long>> EARLIEST_FIRST = Comparator.comparingLong(id -> id.f0);

    private final State<M, Q> state;
    private final PriorityQueue<Tuple2<Long, Long>> pageIds = new PriorityQueue<>(1, EARLIEST_FIRST);
    private long nextPageNumber;
    private int inboxSize;
    private long earliest = StoredHull.NEVER;

    /**
     * The state behind every key's backlog.
     *
     * @param pages by their earliest time and a number that tells them apart
     * @param nextPageNumber absent while there are no pages, which spares RocksDB a scan
     */
    record State<M, Q>(
            ListState<Pending<M, Q>> inbox,
            MapState<Tuple2<Long, Long>, List<Pending<M, Q>>> pages,
            ValueState<Long> nextPageNumber) {
        static <M, Q> State<M, Q> open(RuntimeContext runtime, TypeSerializer<Pending<M, Q>> records) {
            TypeSerializer<Tuple2<Long, Long>> pageIds = runtime.createSerializer(Types.TUPLE(Types.LONG, Types.LONG));
            return new State<>(
                    runtime.getListState(new ListStateDescriptor<>("backlog-inbox", records)),
                    runtime.getMapState(
                            new MapStateDescriptor<>("backlog-pages", pageIds, new ListSerializer<>(records))),
                    runtime.getState(new ValueStateDescriptor<>("backlog-next-page", LongSerializer.INSTANCE)));
        }
    }

    /** Loads the backlog of Flink's current key. */
    Backlog(State<M, Q> state) throws Exception {
        this.state = state;
        for (Pending<M, Q> pending : state.inbox().get()) {
            inboxSize++;
            earliest = Math.min(earliest, pending.time());
        }
        Long pageNumber = state.nextPageNumber().value();
        if (pageNumber != null) {
            nextPageNumber = pageNumber;
            state.pages().keys().forEach(pageIds::add);
            earliest = Math.min(earliest, earliestPage());
        }
    }

    /** The time of the earliest record, or {@link StoredHull#NEVER}. */
    long earliest() {
        return earliest;
    }

    void add(Pending<M, Q> pending) throws Exception {
        if (inboxSize + 1 < PAGE_SIZE) {
            state.inbox().add(pending);
            inboxSize++;
            earliest = Math.min(earliest, pending.time());
        } else {
            List<Pending<M, Q>> records = readInbox();
            records.add(pending);
            store(records);
        }
    }

    /** Removes the records up to and including a time, and hands them over in order. */
    void drain(long limit, ThrowingConsumer<Pending<M, Q>, Exception> consumer) throws Exception {
        if (earliest > limit) {
            return;
        }
        PriorityQueue<Pending<M, Q>> opened = new PriorityQueue<>(readInbox());
        while (true) {
            long next =
                    opened.isEmpty() ? limit : Math.min(limit, opened.element().time());
            if (!pageIds.isEmpty() && earliestPage() <= next) {
                Tuple2<Long, Long> id = pageIds.remove();
                opened.addAll(state.pages().get(id));
                state.pages().remove(id);
            } else if (!opened.isEmpty() && opened.element().time() <= limit) {
                consumer.accept(opened.remove());
            } else {
                break;
            }
        }
        store(new ArrayList<>(opened));
    }

    long heapBytes() {
        return BYTES_PER_PAGE_ID * pageIds.size();
    }

    private List<Pending<M, Q>> readInbox() throws Exception {
        List<Pending<M, Q>> records = new ArrayList<>(inboxSize + 1);
        if (inboxSize > 0) {
            state.inbox().get().forEach(records::add);
        }
        return records;
    }

    /** Replaces the inbox. The latest records fill pages, since they are the last to be needed. */
    private void store(List<Pending<M, Q>> records) throws Exception {
        Collections.sort(records);
        long pageNumber = nextPageNumber;
        int size = records.size();
        for (; size >= PAGE_SIZE; size -= PAGE_SIZE) {
            List<Pending<M, Q>> page = new ArrayList<>(records.subList(size - PAGE_SIZE, size));
            Tuple2<Long, Long> id = Tuple2.of(page.get(0).time(), pageNumber++);
            state.pages().put(id, page);
            pageIds.add(id);
        }
        storePageNumber(pageIds.isEmpty() ? 0 : pageNumber);
        if (size > 0) {
            state.inbox().update(records.subList(0, size));
        } else if (inboxSize > 0) {
            state.inbox().clear();
        }
        inboxSize = size;
        earliest = Math.min(earliestPage(), size > 0 ? records.get(0).time() : StoredHull.NEVER);
    }

    private void storePageNumber(long number) throws IOException {
        if (number != nextPageNumber) {
            state.nextPageNumber().update(number == 0 ? null : number);
            nextPageNumber = number;
        }
    }

    private long earliestPage() {
        return pageIds.isEmpty() ? StoredHull.NEVER : pageIds.element().f0;
    }
}
