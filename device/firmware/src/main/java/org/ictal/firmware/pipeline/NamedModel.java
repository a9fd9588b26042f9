package org.ictal.firmware.pipeline;

import org.ictal.core.engine.SelfTest;
import org.ictal.core.model.Model;
import org.ictal.core.model.ModelFile;
import org.jspecify.annotations.Nullable;

/** The one model named by the command line or the configuration. It is looked for until it loads. */
public final class NamedModel implements ModelSource {
    private final String fileOrName;
    private @Nullable Model model;

    public NamedModel(String fileOrName) {
        this.fileOrName = fileOrName;
    }

    @Override
    public Model current() {
        if (model == null) {
            Model loaded = ModelFile.load(fileOrName);
            SelfTest.verify(loaded);
            model = loaded;
        }
        return model;
    }

    @Override
    public void failed(Model failed, String reason) {
        model = null;
    }
}
