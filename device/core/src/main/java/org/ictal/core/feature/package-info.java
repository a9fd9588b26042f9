/**
 * From windows to the classifier's inputs, in two steps. Families compute <em>measures</em> of a
 * window. A {@link org.ictal.core.feature.Feature} is then a measure seen over time (as it is, or
 * against the wearer's baseline) and pooled over channels.
 *
 * <p>Models name their features, so a name's meaning never changes once it is released.
 */
package org.ictal.core.feature;
