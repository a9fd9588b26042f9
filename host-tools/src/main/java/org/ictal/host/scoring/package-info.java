/** Sets a detector's output against labels: strict scoring, SzCORE, and window-by-window figures. */
package org.ictal.host.scoring;
