package org.ictal.firmware.slots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ictal.core.IctalException;
import org.ictal.core.model.Model;
import org.ictal.firmware.AdvisoryModels;
import org.ictal.firmware.Simulation;
import org.ictal.firmware.advice.Advice;
import org.ictal.firmware.advice.AdvisoryModel;
import org.ictal.firmware.pairing.SigningKey;
import org.ictal.firmware.system.Disk;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The risk model's slots and their keeper, with the adviser played by the test. Each boot follows a power cut. */
class AdviceSlotsTest {
    private static final Model RISK = AdvisoryModels.loudness(AdvisoryModels.RISK, Models.CHANNELS, 0);
    private static final byte[] OLD = signed("old");
    private static final byte[] NEW = signed("new");
    private static final String NONE = "none";

    @TempDir
    Path data;

    private final Simulation time = new Simulation();
    private Slots slots;
    private AdviceKeeper keeper;
    private Optional<Supplier<AdvisoryModel>> loader;

    @BeforeEach
    void flashTheOldModel() throws IOException {
        slots = new Slots(data, Board.PLAIN);
        slots.hosts().add(Models.HOST.host());
        install(OLD, Board.PLAIN);
    }

    static Stream<Arguments> unfit() {
        Model greedy = new Model("fits a detector", RISK.pipeline(), 3 << 20, RISK.selfTestScores(), List.of());
        return Stream.of(
                arguments("is damaged", Arrays.copyOf(NEW, NEW.length - 1)),
                arguments("is foreign", Image.sign(RISK, SigningKey.generate("stranger"))),
                arguments("over the memory budget", sign(greedy)),
                arguments("O1", sign(AdvisoryModels.loudness(AdvisoryModels.RISK, List.of("O1", "O2"), 0))),
                arguments("self-test", sign(new Model("x", RISK.pipeline(), RISK.memoryBytes(), List.of(), List.of()))),
                arguments("made for detection", Models.signed("detector")),
                arguments("not prediction", sign(AdvisoryModels.loudness(AdvisoryModels.TYPE, Models.CHANNELS, 0))));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("unfit")
    void anUnfitModelIsRefusedWithTheReasonAndChangesNothing(String reason, byte[] image) throws IOException {
        Map<Path, byte[]> before = Board.contents(data);

        assertThatThrownBy(() -> install(image, Board.PLAIN))
                .isInstanceOf(IctalException.class)
                .hasMessageContaining(reason);

        assertThat(Board.contents(data)).containsExactlyEntriesOf(before);
    }

    @ParameterizedTest
    @EnumSource
    void aCutInstallLeavesTheOldModelOrTheNew(PowerCutTest.Remains remains) throws IOException {
        for (int write = 0; write < 2; write++) {
            Disk cutting = new PowerCutTest.CuttingDisk(write, remains);
            assertThatThrownBy(() -> install(NEW, cutting)).isInstanceOf(PowerCutTest.PowerCut.class);

            boolean stateWritten = write == 1 && remains == PowerCutTest.Remains.WHOLE;
            assertThat(boot()).isEqualTo(stateWritten ? "new" : "old");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aCutRemovalLeavesTheOldModelOrNone(PowerCutTest.Remains remains) {
        Slots cut = new Slots(data, new PowerCutTest.CuttingDisk(0, remains));
        assertThatThrownBy(() -> cut.advice(Advice.RISK).remove()).isInstanceOf(PowerCutTest.PowerCut.class);

        assertThat(boot()).isEqualTo(remains == PowerCutTest.Remains.WHOLE ? NONE : "old");
    }

    @Test
    void aModelThatKillsTheProcessIsSetAsideAfterThreeStartsUntilItIsFlashedAgain() throws IOException {
        assertThat(List.of(boot(), boot(), boot())).containsOnly("old");
        assertThat(entry().problem()).isEmpty();

        assertThatThrownBy(this::boot).hasMessageContainingAll("set aside", "Flash it again");
        keeper.stop();
        assertThatThrownBy(this::boot).hasMessageContaining("set aside");
        assertThat(entry().problem()).contains("set aside");

        install(OLD, Board.PLAIN);
        assertThat(boot()).isEqualTo("old");
    }

    @Test
    void aCleanStopOrALongRunForgivesTheStartsBeforeIt() {
        assertThat(List.of(boot(), boot(), boot())).containsOnly("old");
        keeper.stop();
        assertThat(List.of(boot(), boot(), boot())).containsOnly("old");
        time.run(AdviceKeeper.SETTLE_SECONDS + 1);
        keeper.step();
        assertThat(List.of(boot(), boot(), boot())).containsOnly("old");
        time.run(AdviceKeeper.SETTLE_SECONDS - 1);
        keeper.step();

        assertThatThrownBy(this::boot).hasMessageContaining("set aside");
    }

    @Test
    void aModelWhoseStartCannotBeCountedDoesNotStart() {
        slots = new Slots(data, (file, content) -> {
            throw new IOException("the card is read-only");
        });

        assertThatThrownBy(this::boot).isInstanceOf(IctalException.class).hasMessageContaining("read-only");
    }

    @ParameterizedTest
    @ValueSource(strings = {"risk.a.slot", "risk.state.1"})
    void decayIsReportedAndNotTakenForNoModelAndCanBeRemoved(String file) throws IOException {
        Files.writeString(data.resolve("models").resolve(file), "decayed");

        assertThatThrownBy(this::boot).hasMessageContaining("damaged");
        assertThat(entry().problem()).contains("damaged");
        assertThat(slots.inventory().note()).as("the detector's").isEmpty();

        slots.advice(Advice.RISK).remove();
        assertThat(boot()).isEqualTo(NONE);
        assertThat(data.resolve("models/risk.a.slot")).doesNotExist();
    }

    /** Returns the model that starts. */
    private String boot() {
        loader = Optional.empty();
        keeper = new AdviceKeeper(slots.advice(Advice.RISK), Board.AMPLIFIER, time, given -> loader = given);
        return loader.map(flashed -> flashed.get().model().name()).orElse(NONE);
    }

    private void install(byte[] image, Disk disk) throws IOException {
        new Slots(data, disk).advice(Advice.RISK).install(image, Optional.of(Board.AMPLIFIER));
    }

    private Inventory.Entry entry() throws IOException {
        return slots.inventory().advisers().get(Advice.RISK);
    }

    private static byte[] signed(String name) {
        return sign(new Model(name, RISK.pipeline(), RISK.memoryBytes(), RISK.selfTestScores(), List.of()));
    }

    private static byte[] sign(Model model) {
        return Image.sign(model, Models.HOST);
    }
}
