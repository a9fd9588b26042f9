package org.ictal.host.cli;

import com.pi4j.context.Context;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.ictal.core.IctalException;
import org.ictal.core.model.Model;
import org.ictal.core.model.ModelFile;
import org.ictal.firmware.amplifier.MonotonicClock;
import org.ictal.firmware.amplifier.ads1299.Ads1299Settings;
import org.ictal.firmware.pi.RaspberryPi;
import org.ictal.host.bench.Attenuator;
import org.ictal.host.bench.Bench;
import org.ictal.host.bench.BenchReports;
import org.ictal.host.bench.EmulatedBench;
import org.ictal.host.bench.Fixture;
import org.ictal.host.bench.Generator;
import org.ictal.host.bench.Operator;
import org.ictal.host.bench.Results;
import org.ictal.host.bench.Router;
import org.ictal.host.bench.ScpiGenerator;
import org.ictal.host.bench.ScpiLink;
import org.ictal.host.bench.ScpiSwitch;
import org.ictal.host.bench.Subject;
import org.ictal.host.rig.Scratch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "bench",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = {
            "Test an amplifier and the signal chain. Nobody may be wearing the electrodes.",
            "With no generator it uses the converter's own test signal and shorted inputs.",
            "With no hardware, try 'ictal bench --emulate pieeg8 --defect swap:2:5'."
        })
final class BenchCommand implements Callable<Integer> {
    private static final String WARNING =
            "WARNING: nobody may be wearing the electrodes. Bench equipment can connect them to the mains.";

    static final class Target {
        @Option(names = "--serial", paramLabel = "PORT", description = "An OpenBCI Cyton.")
        private @Nullable Path port;

        @Option(names = "--spi", paramLabel = "BOARD", description = "pieeg8 or pieeg16, on this Raspberry Pi.")
        private @Nullable String board;

        @Option(
                names = "--emulate",
                paramLabel = "AMP",
                description = "cyton, daisy, pieeg8 or pieeg16, on an emulated generator and switch.")
        private EmulatedBench.@Nullable Kind emulated;
    }

    @Spec
    private CommandSpec spec;

    @ArgGroup(multiplicity = "1")
    private Target target;

    @Option(names = "--daisy", description = "The Cyton has a Daisy.")
    private boolean daisy;

    @Option(names = "--gain", paramLabel = "N", description = "The gain of an SPI board (that of its preset).")
    private @Nullable Integer gain;

    @Option(
            names = "--generator",
            paramLabel = "ADDRESS",
            description = "A SCPI generator: HOST:PORT or a serial port.")
    private @Nullable String generator;

    @Option(names = "--operator", description = "Tell a person what to dial in on any generator.")
    private boolean byOperator;

    @Option(names = "--attenuator", paramLabel = "RATIO", description = "1000 if a volt becomes a millivolt.")
    private @Nullable Double attenuation;

    @Option(names = "--max-volts", paramLabel = "VPP", description = "The most to ask of the generator (2).")
    private double ceilingVolts = 2;

    @Option(
            names = "--switch",
            paramLabel = "ADDRESS",
            description = "A SCPI switch with a relay for each input. Without one, a person moves the leads.")
    private @Nullable String switchAddress;

    @Option(names = "--first-relay", paramLabel = "N", description = "The relay of input 1 (${DEFAULT-VALUE}).")
    private int firstRelay = 101;

    @Option(names = "--fixed-wiring", description = "Every input stays on the generator; skip what needs otherwise.")
    private boolean fixedWiring;

    @Option(names = "--baud", paramLabel = "N", description = "Of serial instruments (${DEFAULT-VALUE}).")
    private int baud = 9600;

    @Option(names = "--model", paramLabel = "M", description = "Whose filters and alarm to test (${DEFAULT-VALUE}).")
    private String modelName = ModelFile.DEFAULT_NAME;

    @Option(names = "--out", paramLabel = "DIR", description = "For bench.txt, .json and .html (${DEFAULT-VALUE}).")
    private Path folder = Path.of("bench-report");

    @Option(names = "--yes", description = "Confirm beforehand that nobody is wearing the electrodes.")
    private boolean confirmed;

    @Mixin
    private DefectOptions defects;

    @Override
    public Integer call() throws IOException {
        checkUsage();
        PrintWriter err = spec.commandLine().getErr();
        Model model = ModelFile.load(modelName);
        Optional<Attenuator> attenuator =
                Optional.ofNullable(attenuation).map(ratio -> new Attenuator(ratio, ceilingVolts));
        Operator operator =
                new Operator(new BufferedReader(new InputStreamReader(System.in, Charset.defaultCharset())), err);
        err.println(WARNING);
        if (!confirmed && target.emulated == null) {
            operator.confirmNobodyIsWearingIt();
        }
        prepareFolder();
        Results results;
        try (Scratch scratch = Scratch.create()) {
            if (target.emulated != null) {
                EmulatedBench emulated = EmulatedBench.start(target.emulated, defects.defects(), scratch);
                Fixture fixture = emulated.fixture(new Attenuator(EmulatedBench.ATTENUATION, ceilingVolts));
                results = new Bench(emulated.subject(model), model, err::println).run(Optional.of(fixture));
            } else {
                Subject subject = subject(model, scratch);
                Optional<Fixture> fixture = attenuator.isEmpty()
                        ? Optional.empty()
                        : Optional.of(fixture(attenuator.get(), operator, scratch));
                results = new Bench(subject, model, err::println).run(fixture);
            }
        }
        spec.commandLine().getOut().print(BenchReports.table(results));
        spec.commandLine().getOut().flush();
        err.println("The report is " + BenchReports.write(results, folder) + ".");
        return results.passed() ? 0 : 1;
    }

    private void checkUsage() {
        boolean external = generator != null || byOperator;
        refuse(generator != null && byOperator, "Give --generator or --operator, not both.");
        refuse(target.emulated != null && external, "--emulate brings its own generator.");
        refuse(external && attenuation == null, "State the attenuator's ratio, as in --attenuator 1000.");
        refuse(
                !external && (attenuation != null || switchAddress != null || fixedWiring),
                "--attenuator, --switch and --fixed-wiring need --generator or --operator.");
        refuse(switchAddress != null && fixedWiring, "Give --switch or --fixed-wiring, not both.");
        refuse(target.emulated == null && !defects.defects().isEmpty(), "--defect needs --emulate.");
        refuse(daisy && target.port == null, "--daisy needs --serial.");
        refuse(gain != null && target.board == null, "--gain needs --spi.");
    }

    private void refuse(boolean wrong, String message) {
        if (wrong) {
            throw new ParameterException(spec.commandLine(), message);
        }
    }

    /** Before the test, which may take an operator many minutes. */
    private void prepareFolder() throws IOException {
        if (!Files.exists(folder)) {
            Files.createDirectories(folder);
        }
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new IctalException("cannot write the report into " + folder + ". Name another folder with --out.");
        }
    }

    private Subject subject(Model model, Scratch scratch) {
        if (target.port != null) {
            return Subject.cyton("Cyton on " + target.port, target.port, Subject.labels(model, daisy ? 16 : 8));
        }
        Ads1299Settings preset = Ads1299Settings.preset(String.valueOf(target.board));
        Ads1299Settings settings = gain == null ? preset : preset.withGain(gain);
        Context pi4j = RaspberryPi.open();
        scratch.own(pi4j::shutdown);
        return Subject.spi(
                target.board + " on SPI",
                pi4j,
                settings,
                Subject.labels(model, settings.channels()),
                MonotonicClock.SYSTEM);
    }

    private Fixture fixture(Attenuator attenuator, Operator operator, Scratch scratch) throws IOException {
        Optional<ScpiLink> link =
                generator == null ? Optional.empty() : Optional.of(scratch.own(ScpiLink.open(generator, baud)));
        Generator source = scratch.own(
                link.isEmpty()
                        ? operator.generator(attenuator, folder.resolve("seizure.csv"))
                        : ScpiGenerator.open(link.get(), attenuator));
        Optional<Router> router = fixedWiring ? Optional.empty() : Optional.of(operator);
        if (switchAddress != null) {
            ScpiLink relays = switchAddress.equals(generator)
                    ? link.orElseThrow()
                    : scratch.own(ScpiLink.open(switchAddress, baud));
            router = Optional.of(new ScpiSwitch(relays, firstRelay));
        }
        return new Fixture(source, attenuator, router);
    }
}
