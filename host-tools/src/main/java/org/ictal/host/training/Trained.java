package org.ictal.host.training;

import java.util.List;
import org.ictal.core.model.Pipeline;
import org.ictal.host.learn.Epoch;
import org.ictal.host.learn.Examples;

/**
 * What training gives.
 *
 * @param examples what the final classifier was fitted on
 * @param validation each training stretch as seen by a classifier fitted without it, under the chosen
 *     rule; empty if nothing could be held out. Features and threshold were chosen on these, so they flatter.
 * @param history the final classifier's learning curve; empty for a kind that has no epochs
 */
public record Trained(
        Pipeline pipeline,
        int candidates,
        Examples examples,
        QuantisationCost quantisation,
        List<Observation> validation,
        List<Epoch> history) {}
