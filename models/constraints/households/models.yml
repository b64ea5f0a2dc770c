version: 2

models:
  - name: household_counts
    description: >
      The comune's own couples, married couples, lone fathers, lone mothers and people in
      institutions, from the year nearest its sections. `target` is the published count if it has
      their date, else its share applied to them; lone parents leave out second nuclei.

  - name: household_repertoire
    description: >
      The derived source `repertorio_nuclei_v1`: the surveyed households of a region by size and
      form, with the columns of the seed `household_forms`. `households` is weighted, and adds up to
      the number interviewed.

  - name: institution_counts
    description: >
      The residents outside private households: published, and scaled to the base.

  - name: nucleus_counts
    description: >
      Couples, married couples, lone fathers and lone mothers: the published counts, and the targets
      that the comune's homes have room for.

  - name: household_levels
    config: {tags: [ring1]}  # the households limit how many are married
    description: >
      Each comune's households by size, where no table gives the sizes. Their number is the imported
      count, else the model's.

  - name: comune_household_sizes
    description: >
      Households by size of each comune whose base lacks them: the chosen table's if it is of the
      base's date; else `household_levels` where their number is counted; else the chosen table's,
      scaled to the base; else `household_levels`.

  - name: survey_members
    description: >
      The members of a region's surveyed households in which every adult's work and education are
      known. The odds of the seed `household_odds` are estimated again on them.

  - name: chosen_household_replies
    description: The chosen rows of `household_replies`.

  - name: section_household_sizes
    description: Households of each section by size (PF3-PF8) and in all (PF1).

  - name: zone_households
    description: Households by zone and size, where the chosen table of sizes has zones.
