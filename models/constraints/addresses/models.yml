version: 2

models:
  - name: address_points
    description: The distinct addresses of each comune being built, from its chosen address file.

  - name: chosen_geometry
    description: The rows of `section_outlines` for the sections being built.

  - name: chosen_boundaries
    description: The boundary of each comune being built, where one is known.

  - name: section_outlines
    description: >
      The polygon of each section in any comune, from the best file that has it. Where there is a
      section table, only its sections, of its own census, with their residents.
