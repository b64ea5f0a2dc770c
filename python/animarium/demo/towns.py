"""What defines a fictional town, the two embedded ones, and larger sets for tests of scale."""

from dataclasses import dataclass

from animarium.demo.names import town_name
from animarium.labels.vocabulary import FICTIONAL_REGION, is_fictional

CENSUS_YEAR = 2023
MIN_RESIDENTS = 30
MAX_ZONES = 999
COMUNI_PER_PROVINCE = 100
MAX_COMUNI = 9_000  # provinces 900 to 989


@dataclass(frozen=True)
class Town:
    """All that the generator is told. The code is also the seed."""

    code: str
    name: str
    residents: int
    sections: int  # with a polygon; a town of 10,000 or more has a fictitious one besides
    zones: int = 0
    georeferenced: float = 0.97  # share of addresses that have coordinates
    region: str = FICTIONAL_REGION  # a real one lets a mock server play a real comune

    def __post_init__(self) -> None:
        if not (len(self.code) == 6 and self.code.isdigit()):
            raise ValueError(f"a town's code is six digits, not {self.code!r}")
        if is_fictional(self.code) != (self.region == FICTIONAL_REGION):
            raise ValueError(
                f"codes that start with 9, and no others, are in region {FICTIONAL_REGION}"
            )
        if self.residents < MIN_RESIDENTS or self.sections < 1:
            raise ValueError(f"a town needs at least {MIN_RESIDENTS} residents and one section")
        if not 0 <= self.zones <= min(self.sections, MAX_ZONES):
            raise ValueError(f"{self.sections} sections cannot make {self.zones} zones")


EMBEDDED = {
    town.code: town
    for town in (
        Town("999001", "Borgo Immaginario", 30_000, sections=180, zones=6),
        Town("999002", "Pieve Inventata", 2_000, sections=16, georeferenced=0.3),
    )
}


def city(residents: int = 2_700_000, sections: int = 13_000, zones: int = 15) -> Town:
    """Return one large city; by default, the size of Rome."""
    return Town("998001", "Metropoli Immaginaria", residents, sections, zones)


def region(comuni: int = 330, residents: int = 4_400_000) -> list[Town]:
    """Return towns whose sizes fall with rank as Italy's do; (7_900, 59_000_000) is a country."""
    if not 1 <= comuni <= MAX_COMUNI or residents < comuni * MIN_RESIDENTS:
        raise ValueError(f"cannot share {residents} residents among {comuni} comuni")
    weights = [rank**-0.72 * (1.02 - rank / comuni) ** 0.6 for rank in range(1, comuni + 1)]
    per_weight = (residents - comuni * MIN_RESIDENTS) / sum(weights)
    sizes = [MIN_RESIDENTS + int(weight * per_weight) for weight in weights]
    sizes[0] += residents - sum(sizes)
    provinces = -(-comuni // COMUNI_PER_PROVINCE)
    return [
        Town(
            code=f"{900 + rank % provinces}{rank // provinces + 1:03d}",
            name=town_name(rank),
            residents=size,
            sections=2 + size // 150,
            zones=min(4 + size // 40_000, 20) if size >= 50_000 else 0,
        )
        for rank, size in enumerate(sizes)
    ]
