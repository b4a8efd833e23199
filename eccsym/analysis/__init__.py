"""Error probabilities, exact or simulated. An exact one is a sympy number, or a formula in `channels.epsilon`."""

from eccsym import lazy

__all__, __getattr__, __dir__ = lazy.exports(__name__)
