package org.ictal.host.bench;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;

/** A changeover relay for each input: closed joins it to the attenuator, open to the reference. */
public record ScpiSwitch(ScpiLink link, int firstRelay) implements Router {
    @Override
    public void connect(List<Integer> inputs, List<String> allNames) throws IOException {
        String relays = inputs.stream()
                .map(input -> Integer.toString(firstRelay + input))
                .collect(Collectors.joining(","));
        link.command(
                "ROUT:OPEN (@" + firstRelay + ":" + (firstRelay + allNames.size() - 1) + ")",
                "ROUT:CLOS (@" + relays + ")");
        link.ask("*OPC?");
    }
}
