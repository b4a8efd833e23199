"""Block codes, convolutional codes and turbo codes, and what can be computed from a code alone."""

from eccsym import lazy

__all__, __getattr__, __dir__ = lazy.exports(__name__)
