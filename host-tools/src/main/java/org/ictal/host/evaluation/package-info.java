/** Scores a model or cross-validates a recipe, and writes the result as a table or JSON. */
package org.ictal.host.evaluation;
