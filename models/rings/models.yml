version: 2

# A ring's tag is also on all that the ring needs, so that `tag:ring4` builds by itself.
models:
  - name: ring_joint
    description: >
      Ring 1. One row per comune: its fitted distribution, as the expected `people` in the table of
      each of its `cliques` of attributes, and the fitted value of each constraint cell.
    config:
      tags: [ring1, ring2, ring3, ring4, ring5]
      meta: {ring: 1}

  - name: ring_people
    description: >
      Ring 1. One row per resident, drawn from the joint. As in every step, `persona` numbers a
      comune's residents, and `report`, on its first row, has the step's error and metrics.
      `drawn_cells`, there too, has the step's own count of each constraint cell.
    config:
      tags: [ring1, ring2, ring3, ring4, ring5]
      meta: {ring: 1}

  - name: ring_sections
    description: >
      Ring 3. One row per resident of a comune that has sections, with a section and every trait
      again, since a few people are changed to fit.
    config:
      tags: [ring2, ring3, ring4, ring5]
      meta: {ring: 3}

  - name: placed_residents
    description: One row per resident, as the sections left them.
    config:
      tags: [ring2, ring3, ring4, ring5]

  - name: ring_households
    description: >
      Ring 4. One row per resident of a comune that has households: the household, the role, and
      every trait again, since members exchange some.
    config:
      tags: [ring2, ring3, ring4, ring5]
      meta: {ring: 4}

  - name: housed_residents
    description: One row per resident, as the households left them.
    config:
      tags: [ring2, ring3, ring5]

  - name: ring_countries
    description: >
      Ring 2. One row per resident of a comune that has a table of countries: `paese`, and the
      `area` that goes with it.
    config:
      tags: [ring2, ring5]
      meta: {ring: 2}

  - name: ring_answers
    description: >
      Ring 2. One row per resident of a comune whose region is surveyed: the donor, and what they
      were matched on.
    config:
      tags: [ring2, ring5]
      meta: {ring: 2}

  - name: ring_addresses
    description: >
      Ring 3. One row per resident of a comune that has outlines or addresses: the home's public
      point and private address.
    config:
      tags: [ring3, ring5]
      meta: {ring: 3}

  - name: ring_identifiers
    description: >
      One row per resident: the private `uid`, and the numbers in the public files.
    config:
      tags: [ring5]

  - name: ring_incomes
    description: >
      Ring 5. One row per resident of a comune that has a tax table, with the income of those who
      declare one.
    config:
      tags: [ring5]
      meta: {ring: 5}

  - name: earners
    description: One row per resident with an income, with its class and its source.

  - name: ring_runs
    description: >
      One row per comune that went through the first four rings, with the first error and all the
      metrics of their steps.
    config:
      tags: [ring5]

  - name: ring_residents
    description: >
      One row per resident of the comuni being built, with the first four rings joined, before the
      audit.
    config:
      tags: [ring5]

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
      meta: {ring: 5}

  - name: ring_commutes
    description: Ring 5. One row per resident who travels to work or study, with place and mode.
    config:
      tags: [ring5]
      meta: {ring: 5}
