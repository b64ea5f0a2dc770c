version: 2

models:
  - name: household_sizes
    description: >
      Households of each section by size (PF3-PF8; `size_6` is six and over) and in all (PF1). A
      comune with no row here gets no households.
  - name: household_counts
    description: >
      The comune's own couples, married couples, lone fathers, lone mothers and people in
      institutions, from the year nearest its sections. `target` is the published count if it has
      their date, else its share applied to them; lone parents leave out second nuclei.
  - name: household_repertoire
    description: >
      The derived source `repertorio_nuclei_v1`: the surveyed households of a region by size and
      form, with the columns of the seed `household_forms`. `households` is weighted, and adds up
      to the number interviewed.
