version: 2

models:
  - name: survey_respondents
    description: >
      The respondents of those waves, with their region as `pool` and any answer outside its
      universe blanked. `peso` adds up to 1 in a wave; `peso_regione` averages 1 in a wave and
      region.

  - name: survey_waves
    description: >
      A row for each survey year and region code, from its chosen file: respondents, total weight,
      the answers that the wave has, and the core items whose absence makes it unusable.
