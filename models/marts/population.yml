version: 2

models:
  - name: population
    description: >
      One row per resident. This is the complete regime: it is not for publishing. A layer with no
      source is NULL, and so is a survey answer outside its question's universe.
    data_tests:
      - unique_key:
          name: population_key
          arguments:
            columns: [comune, uid]
    columns:
      - name: comune
        data_type: varchar
        description: ISTAT's six-digit code, as text.
      - name: uid
        data_type: varchar
        description: The resident's key, such as `037006-0000123`. Private.
      - name: zona
        data_type: varchar
        description: The zone's code, or the look-up's value; NULL where there is none.
      - name: sesso
        data_type: varchar
        description: >
          `M` or `F`.
        data_tests:
          - accepted_values:
              name: population_sesso_labels
              arguments:
                values: ["M", "F"]
      - name: eta
        data_type: varchar
        description: Age class, from `0-8` to `75+`; derived from `eta_anni`.
        data_tests:
          - accepted_values:
              name: population_eta_labels
              arguments:
                values: ["0-8", "9-14", "15-24", "25-34", "35-49", "50-64", "65-74", "75+"]
      - name: stato_civile
        data_type: varchar
        description: Marital status; civil unions count with marriages.
        data_tests:
          - accepted_values:
              name: population_stato_civile_labels
              arguments:
                values: [celibe_nubile, coniugato_unito, divorziato_sciolto, vedovo]
      - name: cittadinanza
        data_type: varchar
        description: >
          `ITL`, or `FRG` for foreigners and the stateless.
        data_tests:
          - accepted_values:
              name: population_cittadinanza_labels
              arguments:
                values: [ITL, FRG]
      - name: istruzione
        data_type: varchar
        description: Highest title of study; `nessun_titolo` under 9.
        data_tests:
          - accepted_values:
              name: population_istruzione_labels
              arguments:
                values: [nessun_titolo, elementare, media, diploma, laurea_o_its, post_laurea]
      - name: condizione
        data_type: varchar
        description: Occupational condition; `non_applicabile` under 15.
        data_tests:
          - accepted_values:
              name: population_condizione_labels
              arguments:
                values:
                  [occupato, in_cerca, studente, casalinga, percettore_pensioni, altra_condizione,
                   non_applicabile]
      - name: background
        data_type: varchar
        description: Citizenship at birth and now, by country of birth.
        data_tests:
          - accepted_values:
              name: population_background_labels
              arguments:
                values:
                  [italiano_nativo, italiano_rientrato, naturalizzato_g2, naturalizzato_immigrato,
                   straniero_g2, straniero_immigrato]
      - name: origine_genitori
        data_type: varchar
        description: The parents' birthplace; `non_applicabile` for those born abroad.
        data_tests:
          - accepted_values:
              name: population_origine_genitori_labels
              arguments:
                values:
                  [entrambi_italiani, entrambi_stranieri, madre_straniera_padre_italiano,
                   madre_italiana_padre_straniero, non_applicabile]
      - name: sezione
        data_type: varchar
        description: ISTAT's SEZ21_ID, or the user's own id.
      - name: eta_anni
        data_type: smallint
        description: Age in years; 100 stands for 100 and over.
      - name: area
        data_type: varchar
        description: >
          `UE` or `EXTRA_UE`; NULL for Italians.
        data_tests:
          - accepted_values:
              name: population_area_labels
              arguments:
                values: [UE, EXTRA_UE]
      - name: paese
        data_type: varchar
        description: Country of citizenship, in Italian.
      - name: SALUTE
        data_type: float
        description: Self-rated health, from 1 (very good) to 5 (very bad).
      - name: CRONI
        data_type: float
        description: Chronic illness, 1 no and 2 yes.
      - name: FUMO
        data_type: float
        description: 1 smokes, 2 used to, 3 never did.
      - name: MH
        data_type: float
        description: Mental-health index from 0 to 100; higher is better.
      - name: BMI
        data_type: float
        description: 1 underweight, 2 normal, 3 overweight, 4 obese.
      - name: CPESO
        data_type: float
        description: Checks own weight, from 1 (daily) to 5 (never).
      - name: AMBIENTE
        data_type: float
        description: Satisfied with the local environment, from 1 (very) to 4 (not at all).
      - name: FIDUCIA
        data_type: float
        description: 1 most people can be trusted, 2 one must be careful.
      - name: PUNTIFI1
        data_type: float
        description: Trust in the Italian parliament, 0 to 10.
      - name: PUNTIFI2
        data_type: float
        description: Trust in the courts, 0 to 10.
      - name: PUNTIFI3
        data_type: float
        description: Trust in the police, 0 to 10.
      - name: PUNTIFI4
        data_type: float
        description: Trust in political parties, 0 to 10.
      - name: PUNTIFI5
        data_type: float
        description: Trust in the European parliament, 0 to 10.
      - name: PUNTIFI6
        data_type: float
        description: Trust in the President, 0 to 10.
      - name: PUNTIFI7
        data_type: float
        description: Trust in the national government, 0 to 10.
      - name: PUNTIFI8
        data_type: float
        description: Trust in the regional government, 0 to 10.
      - name: PUNTIFI10
        data_type: float
        description: Trust in the municipal government, 0 to 10.
      - name: PUNTIFI12
        data_type: float
        description: Trust in the fire service, 0 to 10.
      - name: PUNTIFI13
        data_type: float
        description: Trust in banks, 0 to 10.
      - name: FIDMED
        data_type: float
        description: Trust in public-service doctors, 0 to 10.
      - name: FIDINF
        data_type: float
        description: Trust in other public-service health staff, 0 to 10.
      - name: FORZE_ARMATE
        data_type: float
        description: Trust in the armed forces, 0 to 10.
      - name: VOTOUSL
        data_type: float
        description: Rating of the local health authority by its users, 0 to 10.
      - name: donor_id
        data_type: varchar
        description: The survey respondent whose answers these are. Private.
      - name: donor_anno
        data_type: smallint
        description: The year of that respondent's wave.
      - name: cella_avq
        data_type: varchar
        description: What the resident and the donor were matched on.
      - name: via
        data_type: varchar
        description: Street. Private.
      - name: civico
        data_type: varchar
        description: Civic number. Private.
      - name: lon
        data_type: double
        description: Longitude of the address, else of the public random point. Private.
      - name: lat
        data_type: double
        description: Latitude of the same place. Private.
      - name: indirizzo_fonte
        data_type: varchar
        description: Where the address was drawn from, or why there is none.
      - name: firma
        data_type: integer
        description: An opaque number for each distinct vector of answers.
      - name: id_pubblico
        data_type: integer
        description: The row's `id` in the public files.
      - name: nucleo_pubblico
        data_type: integer
        description: The household's `nucleo` in the public files.
      - name: lon_pubblica
        data_type: float
        description: Longitude of the household's random point in its section, or else in the comune.
      - name: lat_pubblica
        data_type: float
        description: Latitude of that point.
