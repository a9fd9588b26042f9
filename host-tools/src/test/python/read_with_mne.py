"""Writes what MNE reads from each EDF or BDF file named, as N.json and N.f32 in the working folder."""

import json
import sys

import mne

mne.set_log_level("ERROR")
for index, path in enumerate(sys.argv[1:]):
    read = mne.io.read_raw_bdf if path.endswith(".bdf") else mne.io.read_raw_edf
    raw = read(path, preload=True)
    (raw.get_data() * 1e6).astype(">f4").tofile(f"{index}.f32")
    with open(f"{index}.json", "w", encoding="ascii") as out:
        json.dump(
            {
                "labels": raw.ch_names,
                "rateHz": float(raw.info["sfreq"]),
                "frames": int(raw.n_times),
                "annotations": [[a["onset"], a["duration"], a["description"]] for a in raw.annotations],
            },
            out,
        )
