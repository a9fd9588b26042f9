package org.ictal.host.bench;

import java.io.IOException;
import java.util.List;

/** Decides which inputs the generator reaches. */
public interface Router {
    /** Joins these inputs, counted from 0, to the attenuator, and all the others to the reference. */
    void connect(List<Integer> inputs, List<String> allNames) throws IOException;
}
