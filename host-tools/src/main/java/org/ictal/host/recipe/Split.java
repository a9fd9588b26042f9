package org.ictal.host.recipe;

/** How cross-validation keeps test data apart from training data. */
public enum Split {
    /** A general model: every test subject is unseen. */
    SUBJECT,
    /** A personal model: each of a subject's seizures is tested on a model of the others, earlier and later. */
    SEIZURE,
    /** A personal model: each seizure after the first is tested on a model of what came before it. */
    TIME
}
