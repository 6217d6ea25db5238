"""Chance that is the same on every machine and in every release: it rests on SHA-256 and whole numbers alone.

Printed sheets depend on every detail here. Nothing in this module may change what it returns.
"""

from hashlib import sha256

_ROUNDS = 8
_DIGEST_BITS = 256


def hashed(*parts: object) -> int:
    """A whole number of 256 bits that depends on all the parts, as text."""
    return int.from_bytes(sha256(":".join(map(str, parts)).encode(errors="replace")).digest(), "big")


def shuffled(position: int, size: int, seed: int) -> int:
    """What stands at a position once the numbers below `size` are shuffled, found without listing them.

    It is a Feistel network on an even number of bits, applied again until it lands below `size`.

    >>> sorted(shuffled(position, 5, 2027) for position in range(5))
    [0, 1, 2, 3, 4]
    """
    bits = (size.bit_length() + 1) // 2
    mask = (1 << bits) - 1
    while True:
        left = position >> bits
        right = position & mask
        for turn in range(_ROUNDS):
            noise = sum(hashed(seed, turn, right, low) << low for low in range(0, bits, _DIGEST_BITS))
            left, right = right, left ^ (noise & mask)
        position = left << bits | right
        if position < size:
            return position
