package org.ictal.host.files;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import org.ictal.core.IctalException;
import org.ictal.core.signal.SignalFormat;
import org.ictal.host.files.MatIndex.Numbers;
import org.ictal.host.text.TextFile;
import org.ictal.recording.Annotation;
import org.ictal.recording.Limits;
import org.ictal.recording.Recording;
import org.ictal.recording.VoltageUnit;

/** The matrix named {@code data} in a MAT v5 file, or else its largest, read a block at a time. */
final class MatRecording implements Recording {
    private static final Pattern DATA = Pattern.compile("(?i)data");
    private static final Pattern RATE =
            Pattern.compile("(?i)freq|fs|s?rate|sfreq|fsample|sampl(e|ing)_?(rate|freq(uency)?)");
    private static final Pattern LABELS = Pattern.compile("(?i)channels|labels?|ch(annel)?_?(names|labels)");
    private static final Pattern UNIT = Pattern.compile("(?i)units?");
    private static final int BLOCK_FRAMES = 512;

    private final Numbers matrix;
    private final boolean rowPerChannel;
    private final int channels;
    private final int frames;
    private final double scale;
    private final SignalFormat format;
    private final List<String> warnings = new ArrayList<>();
    private final ByteBuffer block;
    private final FileChannel values;
    private final long firstValue;

    private int frame;

    MatRecording(Path path, ReadOptions options) throws IOException {
        MatIndex index = new MatIndex(path);
        matrix = choose(index);
        List<String> named = texts(index, LABELS);
        boolean namesTell = matrix.rows() != matrix.columns()
                && (named.size() == matrix.rows() || named.size() == matrix.columns());
        rowPerChannel = namesTell ? named.size() == matrix.rows() : matrix.rows() <= matrix.columns();
        channels = rowPerChannel ? matrix.rows() : matrix.columns();
        frames = rowPerChannel ? matrix.columns() : matrix.rows();

        OptionalDouble stated = index.numbers.stream()
                .filter(each -> each.count() == 1 && named(each.path(), RATE))
                .mapToDouble(Numbers::scalar)
                .findFirst();
        OptionalDouble rate = stated.isPresent() ? stated : options.rateHz();
        Optional<VoltageUnit> unit = texts(index, UNIT).stream()
                .findFirst()
                .flatMap(VoltageUnit::parse)
                .or(options::unit);
        ReadOptions.requireKnown(rate.isPresent(), unit.isPresent());
        Limits.check(channels, rate.orElseThrow(), frames / rate.orElseThrow());
        scale = unit.orElseThrow().microvolts();
        format = new SignalFormat(labels(named), rate.orElseThrow());

        block = ByteBuffer.allocate(BLOCK_FRAMES * channels * matrix.type().bytes)
                .order(index.order);
        values = matrix.compressed() ? inflate(index) : FileChannel.open(path, READ);
        firstValue = matrix.compressed() ? 0 : matrix.source() + matrix.offset();
    }

    private Numbers choose(MatIndex index) {
        List<Numbers> arrays =
                index.numbers.stream().filter(each -> each.count() > 1).toList();
        Numbers chosen = arrays.stream()
                .max(Comparator.comparing((Numbers each) -> named(each.path(), DATA))
                        .thenComparingLong(Numbers::count))
                .orElseThrow(() -> new IctalException("it holds no matrix of real numbers. Save the EEG as 'data'."));
        if (arrays.size() > 1) {
            warnings.add("Of its " + arrays.size() + " arrays, " + TextFile.quote(String.join(".", chosen.path()))
                    + " is read.");
        }
        return chosen;
    }

    private static boolean named(List<String> path, Pattern name) {
        return !path.isEmpty() && name.matcher(path.get(path.size() - 1)).matches();
    }

    private static List<String> texts(MatIndex index, Pattern name) {
        return index.texts.stream()
                .filter(text -> text.path().stream().anyMatch(name.asMatchPredicate()))
                .map(MatIndex.Text::value)
                .toList();
    }

    private List<String> labels(List<String> named) {
        if (named.size() == channels) {
            return named;
        }
        if (!named.isEmpty()) {
            warnings.add("Its " + named.size() + " names do not fit its " + channels + " channels, and are ignored.");
        }
        return IntStream.rangeClosed(1, channels)
                .mapToObj(channel -> "Channel " + channel)
                .toList();
    }

    /** To a temporary file, since a column for each channel needs random access. */
    private FileChannel inflate(MatIndex index) throws IOException {
        FileChannel spool = FileChannel.open(Files.createTempFile("ictal-", ".values"), READ, WRITE, DELETE_ON_CLOSE);
        boolean whole = false;
        try (InputStream stream = index.streamAt(matrix.source(), true)) {
            stream.skipNBytes(matrix.offset());
            long bytes = matrix.count() * matrix.type().bytes;
            whole = spool.transferFrom(Channels.newChannel(stream), 0, bytes) == bytes;
        } catch (EOFException | ZipException broken) {
            // Reported below, like a stream that ends early.
        } finally {
            if (!whole) {
                spool.close();
            }
        }
        if (!whole) {
            throw MatIndex.damaged();
        }
        return spool;
    }

    @Override
    public boolean read(float[] microvolts) throws IOException {
        if (frame == frames) {
            return false;
        }
        int inBlock = frame % BLOCK_FRAMES;
        if (inBlock == 0) {
            loadBlock(Math.min(BLOCK_FRAMES, frames - frame));
        }
        for (int channel = 0; channel < channels; channel++) {
            int index = rowPerChannel ? inBlock * channels + channel : channel * BLOCK_FRAMES + inBlock;
            float value = (float) (matrix.type().get(block, index) * scale);
            microvolts[channel] = Float.isFinite(value) ? value : Float.NaN;
        }
        frame++;
        return true;
    }

    private void loadBlock(int count) throws IOException {
        if (rowPerChannel) {
            load((long) frame * channels, 0, count * channels);
        } else {
            for (int channel = 0; channel < channels; channel++) {
                load((long) channel * frames + frame, channel * BLOCK_FRAMES, count);
            }
        }
    }

    private void load(long fromValue, int toValue, int count) throws IOException {
        int width = matrix.type().bytes;
        ByteBuffer part = block.slice(toValue * width, count * width);
        while (part.hasRemaining()) {
            if (values.read(part, firstValue + fromValue * width + part.position()) < 0) {
                throw MatIndex.damaged();
            }
        }
    }

    @Override
    public String kind() {
        return "MAT v5";
    }

    @Override
    public SignalFormat format() {
        return format;
    }

    @Override
    public long frames() {
        return frames;
    }

    @Override
    public Optional<LocalDateTime> start() {
        return Optional.empty();
    }

    @Override
    public List<Annotation> annotations() {
        return List.of();
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public void close() throws IOException {
        values.close();
    }
}
