package org.ictal.host.prediction;

import static java.lang.Double.NaN;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ictal.host.learn.Epoch;
import org.ictal.host.page.Chart;

/** Learning curves for a page. */
public final class CurveCharts {
    private static final Chart.Axis LOSS = Chart.Axis.linear("Log loss");

    private CurveCharts() {}

    /** Whichever of the two curves there are. */
    public static List<Chart> of(String name, List<CurvePoint> points, List<Epoch> epochs) {
        List<Chart> charts = new ArrayList<>();
        if (!points.isEmpty()) {
            charts.add(bySize(name, points));
        }
        if (!epochs.isEmpty()) {
            charts.add(byEpoch(name, epochs));
        }
        return charts;
    }

    private static Chart bySize(String name, List<CurvePoint> points) {
        return new Chart(
                name + ": loss against the amount of training data",
                Chart.Axis.linear("Share of the training data"),
                LOSS,
                points.stream().map(CurvePoint::share).toList(),
                List.of(
                        line("Training", points, CurvePoint::trainingLoss),
                        line("Test", points, CurvePoint::testLoss)));
    }

    private static Chart byEpoch(String name, List<Epoch> epochs) {
        List<Double> numbers =
                IntStream.rangeClosed(1, epochs.size()).asDoubleStream().boxed().toList();
        List<Chart.Mark> kept = IntStream.range(0, epochs.size())
                .filter(index -> epochs.get(index).kept())
                .mapToObj(index ->
                        new Chart.Mark("Kept", index + 1, epochs.get(index).heldOutLoss(), NaN, NaN, NaN, NaN))
                .filter(mark -> Double.isFinite(mark.y()))
                .toList();
        return new Chart(
                name + ": loss by epoch, in the last fold",
                Chart.Axis.linear("Epoch"),
                LOSS,
                numbers,
                List.of(line("Training", epochs, Epoch::trainingLoss), line("Held out", epochs, Epoch::heldOutLoss)),
                kept);
    }

    private static <T> Chart.Line line(String name, List<T> points, Function<T, Double> value) {
        return new Chart.Line(name, points.stream().map(value).toList(), Chart.Style.DOTTED);
    }
}
