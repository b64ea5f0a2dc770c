version: 2

# A ring's tag is also on all that the ring needs, so that `tag:ring4` builds by itself.
models:
  - name: ring_joint
    description: >
      Ring 1. One row per comune: its fitted distribution, as the expected `people` in the table of
      each of its `cliques` of attributes, and the fitted value of each constraint cell.
    config:
      tags: [ring1, ring2, ring3, ring4, ring5]
      meta: {rings: [1]}

  - name: ring_people
    description: >
      Ring 1. One row per resident, drawn from the joint. As in every step, `persona` numbers a
      comune's residents, and `report`, on its first row, has the step's error and metrics.
      `drawn_cells`, there too, has the step's own count of each constraint cell.
    config:
      tags: [ring1, ring2, ring3, ring4, ring5]
      meta: {rings: [1]}

  - name: ring_residents
    description: >
      Rings 2 to 4. One row per resident, in the public order, which `persona` numbers from here on:
      section, household, country, survey donor and home, and every trait again, since a few people
      are changed to fit and members exchange some. `numero` is the number in `uid`.
    config:
      tags: [ring2, ring3, ring4, ring5]
      meta: {rings: [2, 3, 4]}

  - name: ring_incomes
    description: >
      Ring 5. One row per resident of a comune that has a tax table, with the income of those who
      declare one.
    config:
      tags: [ring5]
      meta: {rings: [5]}

  - name: earners
    description: One row per resident with an income, with its class and its source.

  - name: ring_runs
    description: >
      One row per comune that went through the first four rings, with the first error and all the
      metrics of their steps.

  - name: atlas
    description: >
      One row per comune of Italy, with its middle and its residents of 2021 by age, and one per
      comune of this build that is on no map, which is `closed` to commuting.
    config:
      tags: [ring5]

  - name: ring_places
    description: >
      Ring 5. One row per comune of this build and place that is open to its residents, wherever it
      lies; a comune also lists all its own. A row has the `seats` kept for its workers, the
      `workers` expected in them, and the place's `pupil_share` of its pupils of that kind.
    config:
      tags: [ring5]
      meta: {rings: [5]}

  - name: ring_commutes
    description: Ring 5. One row per resident who travels to work or study, with place and mode.
    config:
      tags: [ring5]
      meta: {rings: [5]}
