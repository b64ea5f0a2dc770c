version: 2

seeds:
  - name: avq_variables
    description: The 23 donated survey answers, with the universe and the scale of each.
    columns:
      - {name: variable, description: "ISTAT's name, which is also the column of `population`."}
      - {name: eta_min, description: The youngest age that is asked the question.}
      - {name: minimo, description: The lowest answer.}
      - {name: massimo, description: The highest answer.}
      - {name: core, description: A wave that lacks this item gives no donors.}
      - {name: label, description: What the answer means.}
