/** JMH measurements of each stage of the engine. One operation is always one second of signal. */
package org.ictal.benchmarks.stages;
