package org.ictal.host.evaluation;

import java.io.PrintWriter;
import java.util.List;

/** What {@code evaluate} prints: as a table by itself, or as JSON by its record components. */
public interface Result {
    Result withNotes(List<String> more);

    void print(PrintWriter out);
}
