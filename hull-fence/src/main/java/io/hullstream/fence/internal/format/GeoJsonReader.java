package io.hullstream.fence.internal.format;

import com.fasterxml.jackson.core.*;
import java.io.IOException;
import java.util.*;

/** Turns GeoJSON into WKT. */
public final class GeoJsonReader {
    public String type = "";
    public String coordinates = "";
    public double radius;

    public GeoJsonReader(String text) {
        try (JsonParser p = new JsonFactory().createParser(text)) {
            for (JsonToken t = p.nextToken(); t != null; t = p.nextToken()) {
                if (t == JsonToken.FIELD_NAME) {
                    String name = p.currentName();
                    if (name.equals("type") && p.nextToken() != null && p.getText().matches("(Multi)?(Point|LineString|Polygon)")) {
                        type = p.getText();
                    } else if (name.equals("radius")) {
                        p.nextToken();
                        radius = p.getValueAsDouble();
                    } else if (name.equals("coordinates")) {
                        int start = (int) p.currentTokenLocation().getCharOffset();
                        p.nextToken();
                        p.skipChildren();
                        coordinates = text.substring(text.indexOf('[', start), (int) p.currentLocation().getCharOffset())
                                .replaceAll("\\[([^\\[\\],]+),([^\\[\\],]+)[^\\[\\]]*]", "$1 $2").replace('[', '(').replace(']', ')');
                    }
                }
            }
        } catch (IOException e) {
            throw new IllegalArgumentException(e.getMessage());
        }
    }
}
