"""Conway polynomials, the moduli that galois, SageMath, GAP and Magma take by default."""

from functools import cache

from eccsym.algebra import coefficients as co
from eccsym.algebra import factoring
from eccsym.algebra.arithmetic import PrimeArithmetic
from eccsym.algebra.coefficients import Coefficients
from eccsym.algebra.integers import digits, prime_factors


@cache
def conway_polynomial(p: int, m: int) -> Coefficients:
    """The first primitive polynomial whose root has, as its norm in each subfield, a root of that field's own.

    They are ordered by a₁, …, aₘ in Xᵐ − a₁Xᵐ⁻¹ + a₂Xᵐ⁻² − …

    >>> conway_polynomial(3, 2)
    (2, 2, 1)
    """
    F = PrimeArithmetic(p)
    subfields = {d: conway_polynomial(p, d) for d in (m // r for r in prime_factors(m))} if m > 1 else {}
    # aₘ is the norm in GF(p), so it is known beforehand.
    numbers = range(-conway_polynomial(p, 1)[0] % p, p**m, p) if m > 1 else range(1, p)

    def fits(f: Coefficients, d: int) -> bool:
        norm, value = co.power(F, (0, 1), (p**m - 1) // (p**d - 1), f), co.trimmed(())
        for coefficient in reversed(subfields[d]):
            value = co.add(F, co.divide(F, co.multiply(F, value, norm), f)[1], co.trimmed((coefficient,)))
        return not value

    candidates = (
        tuple(a * (-1) ** (m - i) % p if i < m else 1 for i, a in enumerate(digits(p**m + number, p)))
        for number in numbers
    )
    return next(f for f in candidates if all(fits(f, d) for d in subfields) and factoring.is_primitive(F, f))
