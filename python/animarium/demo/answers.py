"""Answers to the 23 survey questions, by age, sex, education, citizenship and temperament."""

import numpy as np
from numpy.random import Generator

from animarium.demo.chance import Array, Columns, by_age
from animarium.labels.vocabulary import AVQ_VARIABLES

# Mean out of 10, and how far it rises with each step of education.
_TRUST = {
    "PUNTIFI1": (4.7, 0.15),
    "PUNTIFI2": (4.9, 0.25),
    "PUNTIFI3": (6.7, 0.05),
    "PUNTIFI4": (3.4, 0.0),
    "PUNTIFI5": (4.9, 0.35),
    "PUNTIFI6": (6.6, 0.3),
    "PUNTIFI7": (4.6, -0.1),
    "PUNTIFI8": (4.8, 0.1),
    "PUNTIFI10": (5.2, 0.1),
    "PUNTIFI12": (8.3, 0.05),
    "PUNTIFI13": (4.5, 0.05),
    "FIDMED": (7.0, 0.15),
    "FIDINF": (7.0, 0.1),
    "FORZE_ARMATE": (6.9, -0.1),
    "VOTOUSL": (6.2, 0.1),
}
_ASKED_FROM = {"SALUTE": 0, "CRONI": 0, "CPESO": 0, "FUMO": 11, "BMI": 18}  # the rest from 14
_ANSWERED_BY = {"CRONI": 0.92, "FORZE_ARMATE": 0.46, "VOTOUSL": 0.4}  # the rest by 98 %


def draw_answers(rng: Generator, people: Columns) -> Columns:
    """Return each variable as float32, NaN for those who are not asked or do not answer."""
    age, woman, foreign = people["age"], people["sex"], people["cittadinanza"]
    size = len(age)
    # The survey tells four levels apart, and a child's title says nothing but the age.
    schooling = np.where(age < 15, 0, people["istruzione"].clip(1, 4) - 2.5)

    def noise(spread: float) -> Array:
        return spread * rng.standard_normal(size)

    def scale(score: Array, *thresholds: float) -> Array:
        return 1 + np.digitize(score, thresholds)

    frailty = by_age({0: -1.3, 25: -0.8, 50: 0, 70: 0.7, 90: 1.5})[age]
    frailty += 0.12 * woman - 0.13 * schooling - 0.15 * foreign + noise(0.7)
    trusting = 0.35 * foreign + by_age({14: 0.15, 35: -0.1, 80: 0.15})[age] + noise(1)
    smoking = by_age({11: -2.5, 16: -0.7, 24: 0.1, 60: 0.15, 85: -0.2})[age]
    smoking += noise(1) - 0.4 * woman - 0.08 * schooling
    gave_up = noise(1) < by_age({16: -1.2, 40: -0.2, 65: 0.4, 85: 1.2})[age]
    weight = by_age({18: -0.7, 45: 0.1, 68: 0.45, 90: 0.15})[age] - 0.45 * woman - 0.14 * schooling

    answers = {
        "SALUTE": scale(frailty + noise(0.5), -1.0, 0.6, 1.7, 2.6),
        "CRONI": scale(frailty + noise(0.7), 0.6),
        "FUMO": np.where(smoking < 0.05, 3, 1 + gave_up),
        "MH": (4 * np.rint((71 - 6 * frailty - 3 * woman + noise(15)) / 4)).clip(0, 100),
        "BMI": scale(weight + noise(1), -2.1, 0.05, 1.2),
        "CPESO": scale(noise(1) - 0.25 * woman - 0.1 * schooling, -1.7, -0.8, -0.1, 0.9),
        "AMBIENTE": scale(noise(1) - 0.3 * trusting, -1.2, 0.6, 1.5),
        "FIDUCIA": scale(noise(1) - 0.4 * trusting - 0.22 * schooling, -0.8),
    }
    for name, (mean, slope) in _TRUST.items():
        answers[name] = np.rint(mean + slope * schooling + 1.7 * trusting + noise(1.5)).clip(0, 10)
    for name, values in answers.items():
        asked = age >= _ASKED_FROM.get(name, 14)
        answered = rng.random(size) < _ANSWERED_BY.get(name, 1 if name == "SALUTE" else 0.98)
        answers[name] = np.where(asked & answered, values + 0.0, np.nan).astype(np.float32)
    return {name: answers[name] for name in AVQ_VARIABLES}
