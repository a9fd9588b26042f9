package org.ictal.firmware.pairing;

import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictal.core.IctalException;

/** A key as one line of text: {@code KIND-VERSION BASE64 NAME}. Blank lines and comments may surround it. */
record KeyLine(String kind, String base64, String name) {
    private static final String VERSION = "1";
    private static final Pattern LINE = Pattern.compile("(ictal-[a-z]+)-(\\d+)\\h+([A-Za-z0-9+/=]+)(?:\\h+(.*))?");

    static String format(String kind, byte[] key, String name) {
        return kind + "-" + VERSION + " " + Base64.getEncoder().encodeToString(key) + " " + name + "\n";
    }

    static KeyLine parse(String text) {
        List<String> lines = text.replace("\uFEFF", "")
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .toList();
        Matcher line = LINE.matcher(lines.size() == 1 ? lines.get(0) : "");
        if (!line.matches()) {
            throw new IctalException("this is not an Ictal key, which is one line that 'ictal pair' wrote.");
        }
        if (!line.group(2).equals(VERSION)) {
            throw new IctalException("the key is in format " + line.group(2) + ", and this release reads " + VERSION
                    + ". Update Ictal.");
        }
        return new KeyLine(line.group(1), line.group(3), line.group(4) == null ? "" : line.group(4));
    }

    byte[] key(int length) {
        try {
            byte[] key = Base64.getDecoder().decode(base64);
            if (key.length == length) {
                return key;
            }
        } catch (IllegalArgumentException notBase64) {
            // Refused below, like a key of the wrong length.
        }
        throw new IctalException("the key is damaged or cut short. Copy it again.");
    }
}
