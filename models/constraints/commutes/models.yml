version: 2

# All but `census_modes` cover every comune, since people travel to comuni that are not built.
models:
  - name: published_flows
    description: >
      One row per comune of residence, purpose and destination, from the chosen matrices. A flow
      that stands `alone` is from an extract, which says nothing of the comune's other commuters.
      `exact` is true for a comune of this build whose base is of the matrix's year.

  - name: census_modes
    description: The commuters of 2011 from each comune, by destination, purpose and mode.

  - name: listed_schools
    description: One row per school of the latest registers, with its latest count of pupils.

  - name: place_doors
    description: The addresses that have coordinates, from each comune's chosen file.

  - name: place_outlines
    description: >
      The rows of `section_outlines`, and each comune's boundary, whose `sezione` is NULL and whose
      residents are those of its section table.
