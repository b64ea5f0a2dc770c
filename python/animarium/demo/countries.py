"""Where the foreigners of a fictional town come from."""

from typing import NamedTuple

import numpy as np


class Country(NamedTuple):
    code: str  # as in the census
    label: str
    area: str  # the census's aggregate
    men: float  # relative weights, loosely those of Italy
    women: float


COUNTRIES = (
    Country("RO", "Romania", "EU", 88, 118),
    Country("PL", "Polonia", "EU", 4, 11),
    Country("BG", "Bulgaria", "EU", 4, 6),
    Country("DE", "Germania", "EU", 3, 4),
    Country("FR", "Francia", "EU", 2, 4),
    Country("ES", "Spagna", "EU", 2, 4),
    Country("AL", "Albania", "EUR_C_E", 41, 39),
    Country("UA", "Ucraina", "EUR_C_E", 12, 40),
    Country("MD", "Moldova", "EUR_C_E", 7, 13),
    Country("X95", "Kosovo", "EUR_C_E", 4, 3),
    Country("UK", "Regno Unito", "EUR_OTH", 3, 3),
    Country("MA", "Marocco", "AFR_N", 44, 36),
    Country("EG", "Egitto", "AFR_N", 21, 10),
    Country("TN", "Tunisia", "AFR_N", 13, 8),
    Country("NG", "Nigeria", "AFR_W", 14, 10),
    Country("SN", "Senegal", "AFR_W", 16, 6),
    Country("ZA", "Sud Africa", "AFR_C_S", 1, 1),  # a country that reads like an aggregate
    Country("NA", "Namibia", "AFR_C_S", 1, 1),  # a code that reads like a missing value
    Country("CN", "Cina", "ASI_E", 30, 29),
    Country("PH", "Filippine", "ASI_E", 13, 17),
    Country("BD", "Bangladesh", "XASI_C_S", 26, 10),
    Country("IN", "India", "XASI_C_S", 19, 14),
    Country("PK", "Pakistan", "XASI_C_S", 22, 8),
    Country("PE", "Perù", "AME_C_S", 9, 12),
    Country("BR", "Brasile", "AME_C_S", 3, 7),
    Country("999", "Apolide", "", 0.5, 0.5),
)
CONTINENTS = {
    "EUR": ("EU", "EUR_C_E", "EUR_OTH"),
    "AFR": ("AFR_N", "AFR_W", "AFR_C_S"),
    "ASI": ("ASI_E", "XASI_C_S"),
    "AME": ("AME_C_S",),
}

WEIGHTS_BY_SEX = np.array([(country.men, country.women) for country in COUNTRIES]).T
IN_EU = np.array([country.area == "EU" for country in COUNTRIES])
