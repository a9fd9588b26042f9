package org.ictal.core.engine;

/** What the classifier saw in the latest measured window, for explaining its answer. A live view, as a verdict is. */
public interface Evidence {
    /** One of the model's features, as the classifier got it. */
    byte input(int feature);

    /** Bit n is set if the model's channel n was good. */
    long goodChannels();

    /** A good channel's own value of a pooled feature, unscaled. The baseline has since moved by one window. */
    float beforePooling(int feature, int channel);
}
