from eccsym import analysis as analysis
from eccsym import bounds as bounds
from eccsym import channels as channels
from eccsym import check as check
from eccsym import circuits as circuits
from eccsym import claims as claims
from eccsym import codes as codes
from eccsym import decoders as decoders
from eccsym import draw as draw
from eccsym import exercises as exercises
from eccsym import explain as explain
from eccsym import sheets as sheets
from eccsym import widgets as widgets
from eccsym.algebra import GF, Element, Matrix, Poly, Word
from eccsym.codes import CRC, BlockCode, ConvolutionalCode, CyclicCode, LinearCode
from eccsym.errors import ClaimError, DependentRowsWarning, InputError, InputWarning, TooLargeError
from eccsym.tables import Table

__version__: str
__all__ = [
    "CRC",
    "GF",
    "BlockCode",
    "ClaimError",
    "ConvolutionalCode",
    "CyclicCode",
    "DependentRowsWarning",
    "Element",
    "InputError",
    "InputWarning",
    "LinearCode",
    "Matrix",
    "Poly",
    "Table",
    "TooLargeError",
    "Word",
]
