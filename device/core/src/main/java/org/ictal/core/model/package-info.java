/** A trained model and its file. docs/model-format.md gives the file byte by byte. */
package org.ictal.core.model;
