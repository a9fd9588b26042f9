/** Visibility graphs, in which each sample of a signal is a node and two are joined if they can see each other. */
package org.ictal.core.visibility;
