package io.hullstream.tracks;

import io.hullstream.tracks.message.Refusal;
import io.hullstream.tracks.value.Dates;
import io.hullstream.tracks.value.Times;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Whether a file's dates have the day first. Where its own do not tell, those of the files beside it may. */
final class DateOrder implements BooleanSupplier {
    private static final String REMEDY =
            "Choose with --time-format " + Times.DAY_FIRST + " or " + Times.MONTH_FIRST + ".";

    private final Sheet sheet;
    private final List<Sheet> all;
    private @Nullable Boolean dayFirst;
    private @Nullable Refusal undecided;

    DateOrder(Sheet sheet, List<Sheet> all) {
        this.sheet = sheet;
        this.all = all;
    }

    @Override
    public boolean getAsBoolean() {
        // A command that needs no time reads on after a refusal, and asks again for every row.
        if (undecided != null) {
            throw undecided;
        }
        if (dayFirst == null) {
            try {
                dayFirst = decide();
            } catch (Refusal refusal) {
                undecided = refusal;
                throw refusal;
            }
        }
        return dayFirst;
    }

    /** What was decided, if anything had to be. */
    Optional<String> remark() {
        return Optional.ofNullable(dayFirst)
                .map(day -> "Its dates were read as " + (day ? Times.DAY_FIRST : Times.MONTH_FIRST) + ".");
    }

    private boolean decide() {
        Map<Dates.Order, String> own = sheet.dateOrders();
        String day = own.get(Dates.Order.DAY_FIRST);
        String month = own.get(Dates.Order.MONTH_FIRST);
        if (day != null && month != null) {
            throw new Refusal(
                    sheet.file().name() + ": " + day + " has the day first, and " + month + " the month. " + REMEDY);
        }
        if (day != null || month != null || !own.containsKey(Dates.Order.UNKNOWN)) {
            return month == null;
        }
        if (anyShows(Dates.Order.DAY_FIRST) == anyShows(Dates.Order.MONTH_FIRST)) {
            throw new Refusal(sheet.file().name() + ": nothing tells whether " + own.get(Dates.Order.UNKNOWN)
                    + " has the day or the month first. " + REMEDY);
        }
        return anyShows(Dates.Order.DAY_FIRST);
    }

    private boolean anyShows(Dates.Order order) {
        return all.stream().anyMatch(other -> other.dateOrders().containsKey(order));
    }
}
