package org.ictal.host.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ictal.core.Require;
import org.ictal.host.files.ReadOptions;
import org.ictal.recording.Limits;
import org.ictal.recording.VoltageUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that reads recordings. */
final class ReadOptionsMixin {
    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            converter = UnitConverter.class,
            description = "uV, mV, V or nV, for files that do not say.")
    private @Nullable VoltageUnit unit;

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            converter = RateConverter.class,
            description = "Samples a second, for files that do not say.")
    private @Nullable Double rateHz;

    @Option(
            names = "--labels",
            paramLabel = "NAME",
            split = ",",
            description = "Names for the channels, in the file's order, such as F7,T7,P7.")
    private List<String> labels = new ArrayList<>();

    ReadOptions options() {
        return new ReadOptions(
                Optional.ofNullable(unit),
                rateHz == null ? OptionalDouble.empty() : OptionalDouble.of(rateHz),
                labels.stream().map(String::strip).toList());
    }

    /** For a published corpus in microvolts, whose files state neither that nor their rate. */
    ReadOptions optionsOr(double corpusRateHz) {
        ReadOptions given = options();
        return new ReadOptions(
                given.unit().or(() -> VoltageUnit.parse("uV")),
                OptionalDouble.of(given.rateHz().orElse(corpusRateHz)),
                given.labels());
    }

    static final class UnitConverter implements ITypeConverter<VoltageUnit> {
        @Override
        public VoltageUnit convert(String text) {
            return VoltageUnit.parse(text)
                    .orElseThrow(() -> new TypeConversionException("'" + text + "' is not uV, mV, V or nV."));
        }
    }

    static final class RateConverter implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            double rate = text.matches("\\d+(\\.\\d*)?") ? Double.parseDouble(text) : Double.NaN;
            if (!(rate >= Limits.LOWEST_RATE_HZ && rate <= Limits.HIGHEST_RATE_HZ)) {
                throw new TypeConversionException("'" + text + "' is not a number from "
                        + Require.plain(Limits.LOWEST_RATE_HZ) + " to " + Require.plain(Limits.HIGHEST_RATE_HZ) + ".");
            }
            return rate;
        }
    }
}
