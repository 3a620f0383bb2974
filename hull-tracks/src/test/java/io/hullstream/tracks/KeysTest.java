package io.hullstream.tracks;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.geometry.Space;
import io.hullstream.testing.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Individuals are never merged in silence, and one individual is not split. */
class KeysTest extends Scratch {
    /** Two individuals 200 km apart at the same times. In the cells, # stands for the individual and @ for the row. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            device,bird_id,track_id | GPS,b#,t@     | b0 b1
            device,track_id         | GPS,t#        | t0 t1
            AnimalID,CollarID       | N/A,c#        | c0 c1
            animal_id,device_id     | ,d#           | d0 d1
            animal_id,GPS Collar No | unknown,c#    | c0 c1
            vehicle_id,trip_id      | 17,t#         | t0 t1
            idposition,idcollar     | @,c#          | c0 c1
            fid,id,trajectory_id    | @,@,#         | 0 1
            event_id,wolf_id        | @,w#          | w0 w1
            OBJECTID,name           | @,n#          | n0 n1
            WOLFID                  | w#            | w0 w1
            name,uid                | n@,u#         | u0 u1
            """)
    void theKeyIsTheColumnThatSplitsTheRows(String header, String cells, String keys) throws IOException {
        for (boolean interleaved : List.of(true, false)) {
            Read read = Read.of(pair(header, cells, interleaved));

            assertThat(read.keys()).hasSize(12).containsOnly(keys.split(" "));
            assertThat(read.said()).doesNotContain("jumping");
        }
    }

    @Test
    void theSecondIndividualMayComeAfterAnyNumberOfRows() throws IOException {
        String rows = "GPS,a,1,2\n".repeat(30_000) + "GPS,b,1,2\n";

        assertThat(Read.of(file("device,tag_id,x,y\n" + rows)).keys()).containsOnly("a", "b");
    }

    @Test
    void oneBusOnSeveralTripsStaysOneTrack() throws IOException {
        Read read = Read.of(file("vehicle_id,trip_id,time,x,y\n17,a,1,0,0\n17,a,2,1,0\n17,b,3,2,0\n17,b,4,3,0"));

        assertThat(read.keys()).containsOnly("17");
        assertThat(read.said()).contains("--key trip_id");
    }

    @ParameterizedTest
    @CsvSource({"ship, Aurora, trip_id", "vehicle, Van, stop_id", "device, phone, geofence_id"})
    void oneSmoothTrackIsNotSplitBecauseItsNameHasNoDigit(String key, String name, String other) throws IOException {
        String rows = "#,a,1,0,0\n#,a,2,1,0\n#,b,3,2,0\n#,b,4,3,0".replace("#", name);
        Read read = Read.of(file(key + "," + other + ",time,x,y\n" + rows));

        assertThat(read.keys()).containsOnly(name);
        assertThat(read.said()).contains("--key " + other);
    }

    @Test
    void aConstantOfANameThatIsOnlyLikelyGivesWayToAUsualName() throws IOException {
        assertThat(Read.of(file("user_id,id,x,y\n17,a,0,0\n17,b,1,0\n17,a,2,0")).keys())
                .containsExactly("a", "b", "a");
    }

    @Test
    void aColumnThatWouldExplainTheJumpsIsNamed() throws IOException {
        for (boolean interleaved : List.of(true, false)) {
            assertThat(Read.of(pair("key,Nr,Hals band", "wolves,@,h#", interleaved))
                            .said())
                    .contains("--key 'Hals band'");
        }
    }

    @Test
    void subjectsAreChosenInTheSameWay() throws IOException {
        Role positions = new Role.Positions(null, new Role.Against(Space.EARTH, false, "yard"), Role.Naming.REQUIRED);

        assertThat(Read.of(positions, Read.USUAL, null, pair("AnimalID,CollarID", "NA,c#", true))
                        .rows())
                .map(Entry.Fix::name)
                .containsOnly("c0", "c1");
        assertThat(Read.of(positions, Read.USUAL, null, pair("subject,tier", "all,#", true))
                        .said())
                .contains("--subject tier");
    }

    /** Random walks that overlap, with their fixes at different times, and with columns that mean nothing. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void onlySeveralWalkersLookLikeSeveral(int walkers) throws IOException {
        Random random = new Random(walkers);
        for (int trial = 0; trial < 20; trial++) {
            StringBuilder text = new StringBuilder("satellites,activity,hour_of_day,tier,time,x,y\n");
            for (int walker = 0; walker < walkers; walker++) {
                double x = 30 * random.nextGaussian();
                double y = 30 * random.nextGaussian();
                for (int step = 0; step < 200; step++) {
                    boolean moves = step / 10 % 3 == 0;
                    x += (moves ? 3 : 0.1) * random.nextGaussian();
                    y += (moves ? 3 : 0.1) * random.nextGaussian();
                    text.append(Stream.of(
                                    random.nextInt(5),
                                    moves,
                                    step / 6 % 24,
                                    walker,
                                    600 * step + random.nextInt(500),
                                    x,
                                    y)
                            .map(String::valueOf)
                            .collect(Collectors.joining(",", "", "\n")));
                }
            }
            String said = Read.of(file(text.toString())).said();

            assertThat(said.contains("--key")).as(said).isEqualTo(walkers > 1);
            assertThat(said.contains("--key tier")).as(said).isEqualTo(walkers > 1);
        }
    }

    @Test
    void listsAndLinesWithNoNamesAreTracksOfTheirOwn() throws IOException {
        String list = "[{'lon':1,'lat':2},{'lon':1,'lat':3}]";
        String line = "{'type':'Feature','geometry':{'type':'LineString','coordinates':[[1,2],[1,3]]}}";

        assertThat(json("{'ana':" + list + ",'bo':" + list + "}").keys()).containsExactly("ana", "ana", "bo", "bo");
        assertThat(json("{'type':'FeatureCollection','features':[" + line + "," + line + "]}")
                        .keys())
                .containsExactly("1", "1", "2", "2");
    }

    private Read json(String text) throws IOException {
        return Read.of(file(text.replace('\'', '"')));
    }

    private Path pair(String header, String cells, boolean interleaved) throws IOException {
        StringBuilder text = new StringBuilder(header + ",time,lon,lat\n");
        for (int row = 0; row < 12; row++) {
            int individual = interleaved ? row % 2 : row / 6;
            int step = interleaved ? row / 2 : row % 6;
            text.append(cells.replace("#", "" + individual).replace("@", "" + row))
                    .append(",2026-05-04T10:%d0:00Z,21.1%d,4%d.1\n".formatted(step, step, 6 + 2 * individual));
        }
        return file(text.toString());
    }
}
