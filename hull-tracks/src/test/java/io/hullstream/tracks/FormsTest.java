package io.hullstream.tracks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.testing.Scratch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The same two fixes, as they come out of many programs. */
class FormsTest extends Scratch {
    static final List<String> FIXES =
            List.of("Sjøørn 2026-01-31T12:00:00Z -8.5 55.25", "Sjøørn 2026-01-31T12:01:00Z 9.125 -56.0");

    static final String CSV = """
            key,time,lon,lat
            Sjøørn,2026-01-31T12:00:00Z,-8.5,55.25
            Sjøørn,2026-01-31T12:01:00Z,9.125,-56
            """;

    static final String JSON_LINES = """
            {"key":"Sjøørn","time":1769860800,"lon":-8.5,"lat":55.25}
            {"lat":"-56","lon":9.125,"extra":[{"lat":1}],"time":1769860860.0,"key":"Sjøørn"}
            """;

    static final String FEATURES = """
            {"type":"Feature","geometry":{"type":"Point","coordinates":[-8.5,55.25,12]},\
            "properties":{"name":"Sjøørn","time":"2026-01-31T12:00:00Z","lon":0,"lat":0}}
            {"properties":{"name":"Sjøørn","time":"2026-01-31T12:01:00Z"},\
            "geometry":{"coordinates":[9.125,-56],"type":"Point"},"type":"Feature"}
            """;

    static final String GPX = """
            <?xml version="1.0" encoding="UTF-8"?>
            <gpx xmlns="http://www.topografix.com/GPX/1/1">
              <metadata><name>Trip</name><time>2020-01-01T00:00:00Z</time></metadata>
              <wpt lat="1" lon="1"><name>Home</name></wpt>
              <trk><name><![CDATA[Sjøørn]]></name>
                <trkseg><trkpt lat="55.25" lon="-8.5"><name>a</name><time>2026-01-31T12:00:00Z</time></trkpt></trkseg>
                <trkseg><trkpt lon="9.125" lat="-56"><time> 2026-01-31T12:01:00Z </time>
                  <extensions><time>5</time></extensions></trkpt></trkseg>
              </trk>
            </gpx>
            """;

    private static final String LINE = """
            {"type":"Feature","geometry":{"type":"LineString","coordinates":[[-8.5,55.25],[9.125,-56]]},
             "properties":{"name":"Sjøørn","time":"2026-01-01T00:00:00Z","coordTimes":[1769860800,1769860860]}}
            """;

    private static final String KML = """
            <kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2">
              <Document><name>Trip</name>
                <Placemark><name>Home</name><Point><coordinates>1,1</coordinates></Point></Placemark>
                <Placemark><name>Sjøørn</name><gx:Track>
                  <when>2026-01-31T12:00:00Z</when><when>2026-01-31T12:01:00Z</when>
                  <gx:coord>-8.5 55.25 0</gx:coord><gx:coord>9.125 -56 0</gx:coord>
                </gx:Track></Placemark>
            </Document></kml>
            """;

    private static final String KML_POINTS = """
            <kml><Document><Folder><name>Sjøørn</name>
              <Placemark><name>1</name><TimeStamp><when>2026-01-31T12:00:00Z</when></TimeStamp>
                <Point><coordinates> -8.5, 55.25,0 </coordinates></Point></Placemark>
              <Placemark><Point><coordinates>9.125,-56</coordinates></Point>
                <TimeStamp><when>2026-01-31T12:01:00Z</when></TimeStamp></Placemark>
              <Placemark><LineString><coordinates>1,1 2,2</coordinates></LineString></Placemark>
            </Folder></Document></kml>
            """;

    private static final String TCX = """
            <TrainingCenterDatabase><Activities><Activity><Id>Sjøørn</Id><Lap><Track>
              <Trackpoint><Time>2026-01-31T12:00:00Z</Time><Position><LatitudeDegrees>55.25</LatitudeDegrees>
                <LongitudeDegrees>-8.5</LongitudeDegrees></Position></Trackpoint>
              <Trackpoint><Time>2026-01-31T12:01:00Z</Time><Position><LatitudeDegrees>-56</LatitudeDegrees>
                <LongitudeDegrees>9.125</LongitudeDegrees></Position></Trackpoint>
            </Track></Lap><Creator><Name>Watch</Name></Creator></Activity></Activities></TrainingCenterDatabase>
            """;

    static Stream<Named<String>> texts() {
        String semicolons = CSV.replace(',', ';').replace('.', ',');
        return Stream.of(
                Named.of("CSV", CSV),
                Named.of("tabs", CSV.replace(',', '\t')),
                Named.of("bars", CSV.replace(',', '|')),
                Named.of("semicolons and decimal commas", semicolons),
                Named.of("a spreadsheet's hint", "sep=;\n" + semicolons),
                Named.of(
                        "quoted decimal commas",
                        semicolons.replaceAll("[^;\n]+", "\"$0\"").replace(';', ',')),
                Named.of("CRLF", "Title\r\n\r\n" + CSV.replace("\n", "\r\n")),
                Named.of("CR", "Title\r" + CSV.replace('\n', '\r')),
                Named.of("spaces", CSV.replace(",", "\u00a0, ")),
                Named.of("empty rows", "\n" + CSV.replace("\n", "\n,,,\n\n")),
                Named.of("a title", "Report; by time, \"draft\nFleet,,,\n" + CSV),
                Named.of("a header in a comment", "# " + CSV),
                Named.of(
                        "a header that comes again",
                        CSV + CSV.lines().findFirst().orElseThrow()),
                Named.of("a comma that ends the header", CSV.replace("lat\n", "lat,\n")),
                Named.of("a comma that ends each row", CSV.replaceAll("(\\d)\n", "$1,\n")),
                Named.of(
                        "other names",
                        CSV.replace("key,time,lon,lat", "Vehicle ID,Date-Time,LONGITUDE_,Latitude (deg)")),
                Named.of(
                        "a date beside a time", CSV.replace("time", "date,time").replace("T12", ",12")),
                Named.of(
                        "hemispheres",
                        CSV.replace("-8.5", "8.5W").replace("55.25", "N 55°15'").replace("-56", "56° s")),
                Named.of("a minus sign", CSV.replace(",-", ",−")),
                Named.of("a comment above the header", "# key, time\n" + CSV));
    }

    static Stream<Named<String>> exports() {
        return Stream.of(
                Named.of("JSON Lines", JSON_LINES),
                Named.of("a JSON array", "[\n" + JSON_LINES.replaceFirst("\n", ",") + "]"),
                Named.of("indented JSON", JSON_LINES.replace(",", ",\n  ")),
                Named.of(
                        "nested JSON",
                        JSON_LINES
                                .replaceAll("\"key\":(\"[^\"]+\")", "\"vehicle\":{\"id\":$1}")
                                .replaceAll("\"lon\":[-.\\d]+", "\"position\":{$0}")),
                Named.of("features by the line", FEATURES),
                Named.of("features with no type", FEATURES.replace("\"Feature\"", "null")),
                Named.of(
                        "GeoJSON",
                        "{\"features\":[" + FEATURES.replaceFirst("\n", ",")
                                + "],\"bbox\":[1,2],\"type\":\"FeatureCollection\"}"),
                Named.of(
                        "a wrapper",
                        "{\"data\":[" + JSON_LINES.replace('\n', ' ').replaceFirst("} ", "},") + "]}"),
                Named.of(
                        "a field called features",
                        "[" + JSON_LINES.replaceFirst("\n", ",").replace("extra", "features") + "]"),
                Named.of("a title of known words", "Vehicle,Bus,Date,2026-01-31\n" + CSV),
                Named.of("a header of two lines", CSV.replace("time", "\"Time\n(UTC)\"")),
                Named.of(
                        "a zone in the header",
                        CSV.replace("time", "Date,Time (UTC+2)")
                                .replace("T12", ",14")
                                .replace("Z", "")),
                Named.of(
                        "a time of day in digits",
                        CSV.replace("time", "UTC DATE,UTC TIME").replaceAll("T12:(..):00Z", ",12$100")),
                Named.of(
                        "columns of hemispheres",
                        CSV.replace("lon,lat", "lon,E/W,lat,N/S")
                                .replace("-8.5,55.25", "8.5,W,55.25,N")
                                .replace(",-56", ",E,56,S")),
                Named.of("GPX after a blank line", "\n" + GPX),
                Named.of(
                        "GPX with look-alikes in another namespace",
                        GPX.replace("<trk>", "<trk xmlns:x='urn:x'>")
                                .replace("</trk>", "<x:name>b</x:name><x:trkpt lat='9' lon='9'/></trk>")
                                .replace("</trkpt>", "<x:time>37</x:time></trkpt>")));
    }

    static Stream<Named<String>> columns() {
        return Stream.of(
                Named.of("spaces between the fields", CSV.replace(",", "  ")),
                Named.of("a time before its date", CSV.replaceAll("2026-01-31T(.{8})Z", "$1 31/01/2026")),
                Named.of(
                        "words in names",
                        CSV.replace("key,time,lon,lat", "BIRDID,tracked_at,GPS_Lon_DD,decimalLatitude")),
                Named.of(
                        "a time of an unknown name",
                        CSV.replace("time", "Datum,Uhrzeit").replace("T12", ",12")),
                Named.of("a date at midnight", CSV.replace("time", "date,time").replace("T12", " 00:00:00,12")),
                Named.of(
                        "a time in parts",
                        CSV.replace("time", "year,month,day,hour,minute")
                                .replaceAll("-01-31T12:0(.):00Z", ",1,31,12,$1")),
                Named.of(
                        "local time first",
                        CSV.replace("time", "Local Date,Local Time,GMT Time,GMT Date")
                                .replaceAll("(2026-01-31)T(.{8})Z", "$1,23:00:00,$2,$1")),
                Named.of(
                        "WKT",
                        CSV.replace("lon,lat", "shape").replaceAll("Z,(.*),(.*)", "Z,SRID=4326;POINT Z($1 $2 9)")),
                Named.of("a pair", CSV.replace("lon,lat", "where").replaceAll("Z,(.*),(.*)", "Z,\"($2°, $1°)\"")),
                Named.of(
                        "a pair that names its order",
                        CSV.replace("lon,lat", "lon_lat")
                                .replace("-56", "-56.0")
                                .replaceAll("Z,(.*),(.*)", "Z,$1 $2")),
                Named.of(
                        "degrees times ten million",
                        CSV.replace("lon,lat", "lngE7,latE7")
                                .replace("-8.5,55.25", "4209967296,552500000")
                                .replace("9.125,-56", "91250000,-560000000")),
                Named.of(
                        "a position twice",
                        CSV.replace("lon,lat", "a.lon,a.lat,b.lon,b.lat").replaceAll("Z(,.*)", "Z$1$1")));
    }

    static Stream<Named<String>> documents() {
        return Stream.of(
                Named.of(
                        "a list deep in a document",
                        "{\"log\":[{\"n\":1},{\"n\":2},{\"n\":3}],\"a\":{\"b\":[" + JSON_LINES.replaceFirst("\n", ",")
                                + "]}}"),
                Named.of(
                        "a list in each record",
                        "[{\"trail\":[" + JSON_LINES.replaceFirst("\n", ",").replaceAll("\"key\":\"[^\"]+\"", "\"n\":1")
                                + "],\"key\":\"Sjøørn\"}]"),
                Named.of(
                        "features in a batch on one line",
                        "{\"locations\":[" + FEATURES.replaceFirst("\n", ",").replace("\n", "") + "]}\n"),
                Named.of("a line with times", LINE),
                Named.of(
                        "a line in parts",
                        LINE.replace("LineString", "MultiLineString")
                                .replace("[[-8.5,55.25],[9.125,-56]]", "[[[-8.5,55.25]],[[9.125,-56]]]")),
                Named.of("a KML track", KML),
                Named.of("KML points", KML_POINTS),
                Named.of("TCX", TCX),
                Named.of("GPX", GPX));
    }

    @ParameterizedTest
    @MethodSource({"texts", "exports", "columns", "documents"})
    void inAnyEncodingAndGzippedOrNot(String text) throws IOException {
        for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252")) {
            for (String marked : List.of(text, "\uFEFF" + text)) {
                if (Charset.forName(encoding).newEncoder().canEncode(marked)) {
                    byte[] bytes = marked.getBytes(encoding);
                    for (byte[] content : List.of(bytes, gzip(bytes))) {
                        Read read = Read.of(file("track", content));

                        assertThat(read.fixes()).as(encoding).isEqualTo(FIXES);
                        assertThat(read.rejects()).isEmpty();
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BaseDateTime,LON,LAT,MMSI,VesselName                                    | 2026-02-01T00:00:00,1,2,k,n
            '# Timestamp,Type of mobile,MMSI,Latitude,Longitude,Name'               | 01/02/2026 00:00:00,A,k,2,1,n
            event-id,timestamp,location-long,location-lat,individual-local-identifier | 9,2026-02-01 00:00:00.000,1,2,k
            time,icao24,lat,lon,callsign                                            | 1769904000,k,2,1,n
            id,trip_id,vehicle_id,timestamp,latitude,longitude                      | 1,t,k,1769904000000,2,1
            RecordedAtTime,VehicleRef,VehicleLocation.Latitude,VehicleLocation.Longitude | 2026-02-01,k,2,1
            """)
    void knownLayoutsNeedNoOptions(String header, String row) throws IOException {
        assertThat(Read.of(file(header + "\n" + row)).fixes()).containsExactly("k 2026-02-01T00:00:00Z 1.0 2.0");
    }

    @Test
    void aGuessAtTheEncodingIsSaidAndCanBeOverruled() throws IOException {
        Charset cyrillic = Charset.forName("windows-1251");
        Path points = file("track", "key,x,y\nЯ,1,2".getBytes(cyrillic));

        assertThat(Read.of(points).said()).contains("Windows-1252", "--encoding");
        assertThat(Read.of(Read.POINTS, Read.USUAL, cyrillic, points).keys()).containsExactly("Я");
    }

    @Test
    void aCharacterMayStraddleAnyBuffer() throws IOException {
        String key = "€😀".repeat(300);

        Read read = Read.of(file("key,x,y\n" + (key + ",1,2\n").repeat(200)));

        assertThat(read.keys()).hasSize(200).containsOnly(key);
        assertThat(read.said()).doesNotContain("1252");
    }

    @Test
    void accentsMatchHoweverTheyAreStored() throws IOException {
        assertThat(Read.of(file("key,x,y\nZoe\u0308,1,2\nZoë,1,2")).keys()).containsExactly("Zoë", "Zoë");
    }

    @Test
    void anIdThatNumbersTheRowsIsNoKey() throws IOException {
        assertThat(Read.of(file("walk.csv", "id,name,x,y\n1,a,0,0\n2,b,0,1\n5,c,1,0"))
                        .keys())
                .containsOnly("walk");
        assertThat(Read.of(file("id,name,x,y\nf.3,a,0,0\nf.2,a,0,1\n(2 rows)")).keys())
                .containsOnly("a");
        assertThat(Read.of(file("id,track,speed,x,y\na,271.5,9,0,0\na,12,9,0,1"))
                        .keys())
                .containsOnly("a");
        assertThat(Read.of(file("{\"id\":3,\"v\":{\"vehicle\":{\"id\":\"a\"}},\"trip_id\":1,\"x\":0,\"y\":0}"))
                        .keys())
                .containsOnly("a");
        assertThat(Read.of(file(IntStream.range(0, 240_000)
                                .mapToObj(row -> "\nship " + row % 120_000 + ",0,0")
                                .collect(Collectors.joining("", "name,x,y", ""))))
                        .keys())
                .startsWith("ship 0", "ship 1");
        assertThat(Read.of(file("id,name,x,y\n1,a,0,0\n2,a,0,1\n1,a,1,0")).keys())
                .containsExactly("1", "2", "1");
    }

    @Test
    void aFolderGivesEachOfItsTracksOnce() throws IOException {
        Path named = file("a/day.CSV.gz", gzip("lon,lat\n1,2".getBytes(UTF_8)));
        file("b/day.gpx", "<gpx><trk><trkseg><trkpt lon='3' lat='4'/></trkseg></trk></gpx>");
        file("b/._day.gpx", "\0");
        file("README.txt", "Tracks");
        file("none.geojson", "{\"type\":\"FeatureCollection\",\"features\":[]}");

        Read read = Read.of(folder, named);

        assertThat(read.keys()).containsExactly("a/day", "b/day");
        assertThat(read.said()).contains("Passed over 1 other file", "2 points from 3 files");
        assertThat(Read.of(folder.resolve("a"), folder.resolve("b")).keys()).doesNotHaveDuplicates();
    }

    @Test
    void geoJsonsForeignMembersAreNoRecords() throws IOException {
        String foreign = "'points':[{'key':'foreign','lon':9,'lat':9}],";
        String feature = "{'type':'Feature'," + foreign + "'properties':{'key':'a','type':'FeatureCollection'},"
                + "'geometry':{'type':'Point','coordinates':[1,2]}}";
        String features = foreign + "'features':[" + feature + "]";

        for (String text : List.of(feature, "{'type':'FeatureCollection'," + features + "}")) {
            assertThat(Read.of(file(text.replace('\'', '"'))).keys()).containsExactly("a");
        }
        Path typeLast = file(("{" + features + ",'type':'FeatureCollection'}").replace('\'', '"'));
        assertThat(Read.of(typeLast).keys()).containsExactly("a");
    }

    @Test
    void aMalformedRecordDoesTheOthersNoHarm() throws IOException {
        Read read = Read.of(file("ey\":\"cut\"}\n" + JSON_LINES
                + "[1]\n{\"key\":\"a\",\"key\":\"b\"}\n{\"key\":\"a\",\"lon\":NaN,\"lat\":null}\n" + "{} {}"));

        assertThat(read.fixes()).isEqualTo(FIXES);
        assertThat(read.rejects())
                .map(reject -> reject.split(":")[0] + reject.split(":")[1])
                .containsExactly(
                        "1 malformed JSON",
                        "4 malformed JSON",
                        "5 malformed JSON",
                        "6 no position",
                        "7 malformed JSON");
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
