version: 2

models:
  - name: diag_donors
    description: How many independent respondents each donated variable is worth, on its own universe.
    columns:
      - {name: comune, description: ISTAT code.}
      - {name: variable, description: The survey variable.}
      - {name: n, description: Residents who have an answer; the null for `n_eff`.}
      - {name: signatures, description: Distinct answer vectors among them.}
      - {name: n_eff, description: "Kish's effective size, counting equal vectors as one donor."}
      - {name: band, description: "sqrt(n / n_eff): how much wider an honest interval is."}
      - {name: donors, description: Distinct respondents among them.}
      - {name: n_eff_donors, description: "Kish's effective size, by respondent."}
      - {name: coverage, description: "`n` as a share of the residents."}
      - {name: mean, description: The mean answer.}
      - {name: sd, description: The standard deviation of the answers.}
  - name: avq_medie_nazionali
    description: Weighted means over all regions of the survey waves that give donors.
    columns:
      - {name: comune, description: The comune that this survey serves.}
      - {name: variable, description: The survey variable.}
      - {name: mean, description: "The weighted mean, each wave counting equally."}
      - {name: n, description: Respondents who answered.}
  - name: diag_countries
    description: The census's foreigners by country and sex, beside ours.
    columns:
      - {name: comune, description: ISTAT code.}
      - {name: paese, description: Country of citizenship.}
      - {name: area, description: "`UE` or `EXTRA_UE`."}
      - {name: sesso, description: "`M` or `F`."}
      - {name: role, description: "`own` at the base's date, else `borrowed`: only shares are used."}
      - {name: target, description: The published count.}
      - {name: drawn, description: The count in the population.}
      - {name: met, description: Whether they agree; NULL for a borrowed table.}
