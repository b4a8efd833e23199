"""A class for each decoding algorithm. Each has `decode` for a word and `decode_many` for an array of them."""

from eccsym import lazy

__all__, __getattr__, __dir__ = lazy.exports(__name__)
