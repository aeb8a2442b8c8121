"""The compiled sum over pairs of waves."""

import numpy as np

from seastats._checks import Array
from seastats._compiled import kernel


@kernel(fastmath={"contract", "nsz"})
def pair_sums(plus: Array, minus: Array, amplitude: Array) -> Array:
    """The terms of each sum and of each difference of the waves' places.

    The first axis of every array is the real and the imaginary part. A kernel has only the
    triangle from its diagonal on, with the terms beside the diagonal doubled.
    """
    n = amplitude.shape[1]
    out = np.zeros((2, 2, 2 * n))
    for j in range(n):
        a, b = amplitude[0, j], amplitude[1, j]
        real, imaginary = amplitude[0, j:], amplitude[1, j:]
        for kind in range(2):
            table, start, sign = (plus, 2 * j, 1.0) if kind == 0 else (minus, 0, -1.0)
            p, q = table[0, j, j:], table[1, j, j:]
            out_real, out_imaginary = out[kind, 0, start:], out[kind, 1, start:]
            for k in range(n - j):
                x, y = a * real[k] - sign * b * imaginary[k], a * imaginary[k] + sign * b * real[k]
                out_real[k] += x * p[k] - y * q[k]
                out_imaginary[k] += x * q[k] + y * p[k]
    return out
