"""Writes MAT files with SciPy. Sample n of channel c is 1000 c + n."""

import numpy as np
from scipy.io import savemat

values = 1000 * np.arange(3)[:, None] + np.arange(700)
names = ["LFG1", "LFG2", "LFG10"]
for packed, suffix in ((False, "plain"), (True, "packed")):
    layouts = {
        "clip": {"data": values / 1.0, "freq": 100.0, "latency": 4.0, "channels": {f"X{n}": n for n in names}},
        "nested": {
            "segment_1": {
                "data": values.astype("i2"),
                "sampling_frequency": 100,
                "channels": np.array(names, dtype=object),
            }
        },
        "columns": {"eeg": values.T.astype("f4"), "Fs": np.uint8(100), "labels": np.array(names)},
    }
    for name, variables in layouts.items():
        savemat(f"{name}-{suffix}.mat", variables, do_compression=packed)
savemat("bare.mat", {"ictal": values[0][:, None].astype("i2")})
savemat("text.mat", {"note": "no numbers"})
