/** Channel graphs of recordings and of classes, as matrices, GraphML and head plots. */
package org.ictal.host.export.graph;
