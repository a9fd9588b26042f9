/**
 * From measured recordings to a model. Whatever is fitted or chosen here sees only the stretches it was
 * given, so cross-validation needs only to withhold the test stretches.
 */
package org.ictal.host.training;
