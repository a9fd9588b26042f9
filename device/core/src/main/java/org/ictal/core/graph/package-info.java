/**
 * The graphs of Ghoroghchian, Draper and Genov, "A Hierarchical Graph Signal Processing Approach to
 * Inference from Spatiotemporal Signals" (arXiv:2010.13164). Equation numbers are theirs.
 */
package org.ictal.core.graph;
