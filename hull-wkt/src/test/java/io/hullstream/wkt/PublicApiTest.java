package io.hullstream.wkt;

import io.hullstream.testing.JavaSignatures;
import io.hullstream.testing.PublicApi;
import org.junit.jupiter.api.Test;

class PublicApiTest {
    @Test
    void isAsRecorded() throws Exception {
        PublicApi.requireRecorded(
                "hull-wkt",
                JavaSignatures.typesBeside(GeometryReader.class).stream().flatMap(JavaSignatures::of));
    }
}
