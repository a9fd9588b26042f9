/** The twelve connectivity measures of Nogales et al. (2023), the graphs they make, and drawings of those. */
package org.ictal.core.connectivity;
