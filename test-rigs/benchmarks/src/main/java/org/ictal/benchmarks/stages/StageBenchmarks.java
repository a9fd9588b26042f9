package org.ictal.benchmarks.stages;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.ictal.core.Arena;
import org.ictal.core.classifier.Classifier;
import org.ictal.core.engine.Detector;
import org.ictal.core.engine.SelfTest;
import org.ictal.core.graph.ChannelGraph;
import org.ictal.core.graph.GraphSpectrum;
import org.ictal.core.graph.GraphWavelets;
import org.ictal.core.graph.Magnitudes;
import org.ictal.core.graph.SpaceTimeLaplacian;
import org.ictal.core.graph.Topology;
import org.ictal.core.model.ModelFile;
import org.ictal.core.model.Pipeline;
import org.ictal.core.signal.FilterBank;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.core.signal.Montage;
import org.ictal.core.signal.PowerSpectrum;
import org.ictal.core.signal.Resampler;
import org.ictal.core.signal.SignalFormat;
import org.ictal.recording.Edf;
import org.ictal.recording.EdfWriter;
import org.ictal.recording.Recording;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The stages as the shipped model sets them up, but on any number of channels. */
@State(Scope.Thread)
public class StageBenchmarks {
    static final int INPUT_RATE_HZ = 256;
    static final int INSTANTS = 32;
    static final int LANCZOS_STEPS = 12;
    static final int WAVELET_SCALES = 4;

    private static final int LAGS = 10;
    private static final int FILE_SECONDS = 300;
    private static final double RANGE_MICROVOLTS = 1000;

    @Param("8")
    public int channels;

    private FrontEndSettings settings;
    private float[][] frames;
    private float[][] window;
    private float[] frame;
    private Path file;
    private Recording recording;
    private Resampler resampler;
    private FilterBank filters;
    private PowerSpectrum spectrum;
    private Magnitudes magnitudes;
    private ChannelGraph graph;
    private Topology topology;
    private SpaceTimeLaplacian laplacian;
    private GraphSpectrum graphSpectrum;
    private GraphWavelets wavelets;
    private double[] graphSignal;
    private Classifier.Inference inference;
    private byte[] inputs;
    private float[] probabilities;
    private Detector detector;

    @Setup
    public void prepare() throws IOException {
        Pipeline shipped = ModelFile.load(ModelFile.DEFAULT_NAME).pipeline();
        // Odd and even numbers alternate between the sides of the head, as the pooled features expect.
        List<String> rows = List.of("Fp", "AF", "F", "FC", "C", "CP", "P", "PO");
        List<String> labels = IntStream.range(0, channels)
                .mapToObj(n -> rows.get(n / rows.size()) + (n % rows.size() + 1))
                .toList();
        FrontEndSettings old = shipped.frontEnd();
        Montage montage = new Montage(labels, old.montage().reference());
        settings = new FrontEndSettings(montage, old.rateHz(), old.windowSamples(), old.hopSamples(), old.bands());
        Pipeline widened =
                new Pipeline(settings, shipped.features(), shipped.scaling(), shipped.classifier(), shipped.alarm());
        SignalFormat format = new SignalFormat(labels, INPUT_RATE_HZ, RANGE_MICROVOLTS);
        detector = new Detector(SelfTest.seal("widened", widened, List.of()), format);

        Arena arena = Arena.unlimited();
        frames = Noise.of(INPUT_RATE_HZ, channels);
        window = Noise.of(channels, settings.windowSamples());
        frame = new float[channels];
        resampler = new Resampler(channels, INPUT_RATE_HZ, settings.rateHz());
        filters = new FilterBank(channels, settings.bands(), settings.rateHz(), arena);
        spectrum = new PowerSpectrum(settings.windowSamples(), arena);
        inference = shipped.classifier().prepare(arena);
        inputs = new byte[shipped.classifier().inputs()];
        probabilities = new float[shipped.classifier().classes()];
        prepareGraphs(arena);
        file = Files.createTempFile("ictal-", ".edf");
        try (EdfWriter writer = EdfWriter.to(file, format).open()) {
            for (int n = 0; n < FILE_SECONDS * INPUT_RATE_HZ; n++) {
                writer.write(frames[n % INPUT_RATE_HZ]);
            }
            writer.finish();
        }
        recording = Edf.open(file);
    }

    private void prepareGraphs(Arena arena) {
        magnitudes = new Magnitudes(channels, settings.windowSamples(), arena);
        graph = new ChannelGraph(channels, settings.windowSamples(), arena);
        topology = new Topology();
        laplacian = new SpaceTimeLaplacian(channels, INSTANTS, LAGS, arena);
        graphSpectrum = new GraphSpectrum(channels * INSTANTS, LANCZOS_STEPS, arena);
        wavelets = new GraphWavelets(channels * INSTANTS, WAVELET_SCALES, arena);
        graphSignal = IntStream.range(0, channels * INSTANTS)
                .mapToDouble(vertex -> window[vertex / INSTANTS][vertex % INSTANTS])
                .toArray();
    }

    @TearDown
    public void finish() throws IOException {
        recording.close();
        Files.delete(file);
    }

    @Benchmark
    public float decode() throws IOException {
        for (int n = 0; n < INPUT_RATE_HZ; n++) {
            if (!recording.read(frame)) {
                recording.close();
                recording = Edf.open(file);
            }
        }
        return frame[0];
    }

    @Benchmark
    public float resample() {
        float sum = 0;
        for (float[] each : frames) {
            resampler.push(each);
            while (resampler.next(frame)) {
                sum += frame[0];
            }
        }
        return sum;
    }

    @Benchmark
    public float filterBank() {
        float sum = 0;
        for (int n = 0; n < settings.hopSamples(); n++) {
            sum += filters.filter(frames[n])[0];
        }
        return sum;
    }

    @Benchmark
    public float spectra() {
        float sum = 0;
        for (float[] channel : window) {
            sum += spectrum.of(channel)[1];
        }
        return sum;
    }

    /** One graph of level 0 or 1, with all its metrics. */
    @Benchmark
    public float channelGraph() {
        magnitudes.load(window, channels, 0, settings.windowSamples());
        graph.learn(magnitudes, 1);
        long[] edges = graph.edgesAbove(graph.meanWeight());
        topology.measure(edges, channels);
        return topology.pathLength() + Topology.localEfficiency(edges, channels);
    }

    /** One band's level-2 graph, with its spectrum and wavelets. */
    @Benchmark
    public double spaceTimeGraph() {
        magnitudes.load(window, channels, 0, INSTANTS);
        laplacian.learn(magnitudes);
        graphSpectrum.analyse(laplacian, graphSignal);
        wavelets.transform(laplacian, graphSignal);
        return graphSpectrum.highestFrequency() + wavelets.peak(0);
    }

    @Benchmark
    public float classifier() {
        inference.classify(inputs, probabilities);
        return probabilities[0];
    }

    @Benchmark
    public float wholeEngine() {
        for (float[] each : frames) {
            detector.push(each);
        }
        return detector.verdict().score();
    }
}
