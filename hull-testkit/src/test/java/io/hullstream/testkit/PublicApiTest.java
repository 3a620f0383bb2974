package io.hullstream.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.testing.JavaSignatures;
import io.hullstream.testing.PublicApi;
import java.util.List;
import org.junit.jupiter.api.Test;

class PublicApiTest {
    @Test
    void isAsRecordedAndNamesNothingInternal() throws Exception {
        List<String> lines = JavaSignatures.typesBeside(TestJob.class).stream()
                .flatMap(JavaSignatures::of)
                .toList();

        assertThat(lines).noneMatch(line -> line.contains(".internal."));
        PublicApi.requireRecorded("hull-testkit", lines.stream());
    }
}
