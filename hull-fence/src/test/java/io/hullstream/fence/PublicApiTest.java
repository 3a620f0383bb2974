package io.hullstream.fence;

import io.hullstream.testing.JavaSignatures;
import io.hullstream.testing.PublicApi;
import org.junit.jupiter.api.Test;

class PublicApiTest {
    @Test
    void isAsRecorded() throws Exception {
        PublicApi.requireRecorded(
                "hull-fence", JavaSignatures.typesBeside(Shape.class).stream().flatMap(JavaSignatures::of));
    }
}
