/** Why a model gave its answer: Shapley values of its quantised classifier, carried to electrodes and edges. */
package org.ictal.host.explain;
