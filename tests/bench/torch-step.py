"""Prints the milliseconds of one training step of the DRSN in PyTorch, on one thread.

Usage: python3 torch-step.py COMPONENTS STEPS WIDTH DEPTH BATCH OUTPUTS
"""
import statistics
import sys
import time

import torch
from torch import nn

components, steps, width, depth, batch, outputs = map(int, sys.argv[1:])
torch.set_num_threads(1)


class ShrinkageUnit(nn.Module):
    def __init__(self):
        super().__init__()
        self.residual = nn.Sequential(nn.Conv1d(width, width, 3, 2, 1), nn.ReLU(), nn.Conv1d(width, width, 3, 1, 1))
        self.share = nn.Sequential(nn.Linear(width, width), nn.ReLU(), nn.Linear(width, width), nn.Sigmoid())
        self.shortcut = nn.Conv1d(width, width, 1, 2)

    def forward(self, x):
        residual = self.residual(x)
        level = residual.abs().mean(2)
        return residual.sign() * (residual.abs() - (level * self.share(level))[..., None]).relu() + self.shortcut(x)


network = nn.Sequential(
    nn.Conv1d(components, width, 3, 1, 1),
    nn.ReLU(),
    *[ShrinkageUnit() for _ in range(depth)],
    nn.Flatten(),
    nn.Linear(width * -(-steps // 2**depth), 2 * width),
    nn.ReLU(),
    nn.Linear(2 * width, outputs),
)
optimiser = torch.optim.AdamW(network.parameters())
x, y = torch.randn(batch, components, steps), torch.randn(batch, outputs)
times = []
for _ in range(400):
    start = time.perf_counter()
    optimiser.zero_grad()
    nn.functional.huber_loss(network(x), y).backward()
    optimiser.step()
    times.append(1000 * (time.perf_counter() - start))
print(statistics.median(times[200:]))
