package org.ictal.host.demo;

import static org.assertj.core.api.Assertions.assertThat;

import org.ictal.core.alarm.State;
import org.ictal.host.demo.FirmwareProcess.Change;
import org.ictal.rig.signal.Seizure;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoryTest {
    @ParameterizedTest
    @CsvSource({
        "STARTING@0 OK@2 WARNING@64 ALARM@66 OK@110, ''",
        "STARTING@0 FAULT@3, the firmware never reached OK",
        "STARTING@0 ALARM@66 OK@110, the firmware never reached OK",
        "OK@2 WARNING@64 OK@70, the firmware raised no alarm",
        "OK@2 ALARM@30 OK@110, the alarm began outside the seizure",
        "OK@2 ALARM@66 FAULT@110, the firmware did not return to OK"
    })
    void succeedsOnlyForOkThenAnAlarmInTheSeizureThenOk(String states, String failure) {
        Story story = new Story(new Seizure(Seizure.Kind.FOCAL_LEFT, 60, 40));
        for (String step : states.split(" ", -1)) {
            String[] parts = step.split("@", -1);
            story.follow(new Change(Double.parseDouble(parts[1]), State.valueOf(parts[0]), ""));
        }
        assertThat(story.failure().orElse("")).isEqualTo(failure);
    }
}
