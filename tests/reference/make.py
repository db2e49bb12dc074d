"""Writes values.json from SciPy, scikit-learn and PyWavelets, on made-up inputs.

Run it with Debian's python3-scipy, python3-sklearn and python3-pywt, then format the result with Prettier.
"""
import json
from pathlib import Path

import numpy as np
import pywt
from scipy import signal, stats
from sklearn.decomposition import KernelPCA

random = np.random.default_rng(7)
listed = lambda values: np.round(np.asarray(values), 6).tolist()
samples = np.round(random.normal(size=150), 3)
samples[0] = 0


def emg_filter(rate, mains):
    sections = [signal.butter(4, 20, "high", fs=rate, output="sos")]
    if 450 < 0.475 * rate:
        sections.append(signal.butter(4, 450, "low", fs=rate, output="sos"))
    for centre in range(mains, int(min(450, 0.475 * rate)) + 1, mains):
        sections.append([np.concatenate(signal.iirnotch(centre, centre / 2, fs=rate))])
    return {"rateHz": rate, "mainsHz": mains, "output": listed(signal.sosfilt(np.vstack(sections), samples))}


def wavelet(levels, length):
    approximation, *details = pywt.wavedec(samples[:length], "db3", level=levels)
    threshold = np.median(np.abs(details[-1])) / 0.6745 * np.sqrt(2 * np.log(length))
    softened = [pywt.threshold(detail, threshold, "soft") for detail in details]
    return {
        "levels": levels,
        "length": length,
        "approximation": listed(approximation),
        "details": [listed(detail) for detail in reversed(details)],
        "denoised": listed(pywt.waverec([approximation, *softened], "db3")[:length]),
    }


samples[20:22] = [6, -7]
landmarks, points = np.round(random.normal(size=(30, 3)), 3), np.round(random.normal(size=(6, 3)), 3)
kpca = KernelPCA(kernel="rbf", gamma=0.2).fit(landmarks)
values = {
    "samples": listed(samples),
    "filters": [emg_filter(1000, 50), emg_filter(2000, 60), emg_filter(200, 60)],
    "wavelets": [wavelet(2, 48), wavelet(3, 75)],
    "kpca": {
        "gamma": 0.2,
        "landmarks": listed(landmarks.ravel()),
        "points": listed(points.ravel()),
        "eigenvalues": listed(kpca.eigenvalues_),
        "components": listed(kpca.transform(points).T[:8]),
    },
    "normalZ": [[level, float(stats.norm.ppf((1 + level) / 2))] for level in (0.5, 0.8, 0.9, 0.95, 0.99)],
}
Path(__file__).with_name("values.json").write_text(json.dumps(values))
