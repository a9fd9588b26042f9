/** What a model is taught: which class each window of a labelled recording belongs to. */
package org.ictal.host.task;
