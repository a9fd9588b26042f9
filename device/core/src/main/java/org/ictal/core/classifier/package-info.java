/** Classifiers with integer inference. They are fitted on the host and only run here. */
package org.ictal.core.classifier;
