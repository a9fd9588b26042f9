package org.ictal.host.export.graph;

import java.io.StringWriter;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** An XML document in memory, an element a line. Attributes are given as name, value, name, value. */
final class Xml {
    /** What XML 1.0 cannot hold, even escaped. */
    private static final String FORBIDDEN = "[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]";

    @FunctionalInterface
    private interface Step {
        void run() throws XMLStreamException;
    }

    private final StringWriter text = new StringWriter();
    private final XMLStreamWriter writer;

    Xml() {
        text.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
        try {
            writer = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
        } catch (XMLStreamException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    Xml open(String tag, Object... attributes) {
        return write(() -> {
            writer.writeCharacters("\n");
            writer.writeStartElement(tag);
            for (int i = 0; i < attributes.length; i += 2) {
                writer.writeAttribute(attributes[i].toString(), allowed(attributes[i + 1]));
            }
        });
    }

    Xml text(Object content) {
        return write(() -> writer.writeCharacters(allowed(content)));
    }

    Xml close() {
        return write(writer::writeEndElement);
    }

    /** Closes what is open. */
    String finish() {
        write(writer::writeEndDocument).write(writer::flush);
        return text + "\n";
    }

    private static String allowed(Object value) {
        return value.toString().replaceAll(FORBIDDEN, "?");
    }

    private Xml write(Step step) {
        try {
            step.run();
            return this;
        } catch (XMLStreamException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
