package io.hullstream.tracks.table;

import io.hullstream.tracks.message.Refusal;
import java.io.IOException;
import java.util.List;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Walks through the elements of an XML file. DTDs and external entities are off. */
final class XmlCursor {
    /**
     * Limits of the JDK's parser, whose defaults differ between versions. Since JDK 24 they refuse a file with 100,000
     * escapes of characters. They guard nothing here: with no DTD no entity can grow, and {@link Text} limits the
     * length of a tag.
     */
    private static final List<String> LIFTED_LIMITS = List.of(
            "jdk.xml.maxGeneralEntitySizeLimit",
            "jdk.xml.totalEntitySizeLimit",
            "jdk.xml.elementAttributeLimit",
            "jdk.xml.maxXMLNameLimit");

    private final TrackFile file;
    private final Text text;
    private final XMLStreamReader xml;
    private int depth;
    private @Nullable String namespace;

    XmlCursor(TrackFile file, Text text) throws IOException {
        this.file = file;
        this.text = text;
        text.skipSpaces();
        XMLInputFactory parsers = XMLInputFactory.newDefaultFactory();
        parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        parsers.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        parsers.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, true);
        parsers.setProperty("jdk.xml.maxElementDepth", JsonRecord.DEEPEST);
        LIFTED_LIMITS.forEach(limit -> parsers.setProperty(limit, Integer.MAX_VALUE));
        try {
            this.xml = parsers.createXMLStreamReader(text);
        } catch (XMLStreamException malformed) {
            throw refusal(malformed);
        }
    }

    /** Moves to the next element that starts within the one at some depth, if there is one. Depth 0 is the file. */
    boolean nextWithin(int outer) {
        while (depth >= outer && step()) {
            if (xml.isStartElement()) {
                namespace = depth == 1 ? xml.getNamespaceURI() : namespace;
                return true;
            }
        }
        return false;
    }

    /** That of the root is 1. */
    int depth() {
        return depth;
    }

    long line() {
        return xml.getLocation().getLineNumber();
    }

    /** An extension's element has no name here, since it may be called anything. */
    String name() {
        String own = xml.getNamespaceURI();
        return own == null || own.isEmpty() || own.equals(namespace) ? xml.getLocalName() : "";
    }

    /** The name in whichever namespace. */
    String localName() {
        return xml.getLocalName();
    }

    String attribute(String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    /** Reads to the end of the element, and gives its text. */
    String content() {
        try {
            depth--;
            return Line.trim(xml.getElementText());
        } catch (XMLStreamException malformed) {
            throw refusal(malformed);
        }
    }

    /**
     * Reads to the end of the element, and hands over each part of its text that lies between spaces. A space after a
     * comma parts nothing.
     */
    void words(Consumer<String> out) {
        StringBuilder word = new StringBuilder();
        for (int own = depth; depth >= own && step(); ) {
            for (char c : (xml.isCharacters() ? xml.getText() : " ").toCharArray()) {
                if (!Character.isWhitespace(c)) {
                    word.append(c);
                } else if (!word.isEmpty() && word.charAt(word.length() - 1) != ',') {
                    out.accept(word.toString());
                    word.setLength(0);
                }
            }
            if (word.length() > Text.LONGEST_ROW) {
                throw refusal(new XMLStreamException("A value is too long.", xml.getLocation()));
            }
        }
    }

    /** Moves on by one event, if there is one. */
    private boolean step() {
        try {
            if (!xml.hasNext()) {
                return false;
            }
            xml.next();
        } catch (XMLStreamException malformed) {
            throw refusal(malformed);
        } catch (MissingResourceException unnamed) {
            // The JDK lacks the message for some errors.
            throw refusal(new XMLStreamException("It is malformed."));
        }
        text.reached(line());
        depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
        return true;
    }

    private Refusal refusal(XMLStreamException malformed) {
        if (malformed.getNestedException() instanceof IOException failure) {
            return file.unreadable(failure);
        }
        int line = malformed.getLocation() == null ? 1 : malformed.getLocation().getLineNumber();
        return new Refusal(file.name() + ", line " + line + ": cannot read this XML. "
                + String.valueOf(malformed.getMessage()).replaceFirst("(?s).*Message: ", "")
                + " Correct the file, or export it again.");
    }
}
