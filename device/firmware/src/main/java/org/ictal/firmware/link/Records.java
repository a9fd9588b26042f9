package org.ictal.firmware.link;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.ictal.core.IctalException;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;
import org.ictal.firmware.slots.Fields;
import org.ictal.firmware.system.Folders;

/** The files of a data folder that a host may fetch: the journal, finished clips and recordings, and no other. */
public final class Records {
    public static final String JOURNAL = "journal/";
    public static final String CLIPS = "clips/";
    public static final String RECORDINGS = "recordings/";

    /** In the order of their names. */
    private static final List<String> FOLDERS = List.of(CLIPS, JOURNAL, RECORDINGS);

    private static final String FILE_NAME = "[0-9A-Za-z][0-9A-Za-z._-]{0,99}\\.(jsonl|edf|bdf)";
    private static final Pattern NAME = Pattern.compile("(" + String.join("|", FOLDERS) + ")" + FILE_NAME);

    private final Path dataFolder;

    /** {@code name} is relative to the data folder. It is checked here, since it may come from the other end. */
    public record Item(String name, long bytes, long modifiedMillis) {
        public Item {
            requireName(name);
        }

        void write(ByteWriter out) {
            out.text(name);
            Fields.putLong(out, bytes);
            Fields.putLong(out, modifiedMillis);
        }

        public static Item read(ByteReader in) {
            return new Item(in.text(), Fields.getLong(in), Fields.getLong(in));
        }
    }

    public Records(Path dataFolder) {
        this.dataFolder = dataFolder;
    }

    /** At most {@code most} files whose names come after {@code after}, in order. */
    public List<Item> list(String after, int most) throws IOException {
        List<Item> items = new ArrayList<>();
        for (String folder : FOLDERS) {
            if (isLink(folder)) {
                continue;
            }
            for (Path file : Folders.list(dataFolder.resolve(folder), FILE_NAME)) {
                String name = folder + file.getFileName();
                if (items.size() < most && name.compareTo(after) > 0) {
                    describe(name, file, items);
                }
            }
        }
        return items;
    }

    /** The channel goes on reading the same file even if a response has the clip rewritten meanwhile. */
    public FileChannel open(String name) throws IOException {
        requireName(name);
        if (isLink(name.substring(0, name.indexOf('/')))) {
            throw new IctalException(name + " lies behind a symbolic link, and links are not followed.");
        }
        return FileChannel.open(dataFolder.resolve(name), StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS);
    }

    /** On a mounted card, a link would lead to the host's own files. */
    private boolean isLink(String folder) {
        return Files.isSymbolicLink(dataFolder.resolve(folder));
    }

    private static void describe(String name, Path file, List<Item> items) throws IOException {
        try {
            BasicFileAttributes facts =
                    Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            if (facts.isRegularFile()) {
                items.add(new Item(name, facts.size(), facts.lastModifiedTime().toMillis()));
            }
        } catch (NoSuchFileException trimmed) {
            // Its quota took it just now.
        }
    }

    private static void requireName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IctalException("that is not the name of a journal, a clip or a recording.");
        }
    }
}
