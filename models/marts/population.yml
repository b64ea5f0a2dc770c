version: 2

models:
  - name: population
    description: >
      One row per resident. This is the complete regime: it is not for publishing. A layer with no
      source is NULL, and so is a survey answer outside its question's universe.
    columns:
      - name: comune
        description: ISTAT's six-digit code, as text.
      - name: uid
        description: The resident's key, such as `037006-0000123`. Private.
      - name: zona
        description: The zone's code, or the look-up's value; NULL where there is none.
      - name: sesso
        description: >
          `M` or `F`.
      - name: eta
        description: Age class, from `0-8` to `75+`; derived from `eta_anni`.
      - name: stato_civile
        description: Marital status; civil unions count with marriages.
      - name: cittadinanza
        description: >
          `ITL`, or `FRG` for foreigners and the stateless.
      - name: istruzione
        description: Highest title of study; `nessun_titolo` under 9.
      - name: condizione
        description: Occupational condition; `non_applicabile` under 15.
      - name: background
        description: Citizenship at birth and now, by country of birth.
      - name: origine_genitori
        description: The parents' birthplace; `non_applicabile` for those born abroad.
      - name: sezione
        description: ISTAT's SEZ21_ID, or the user's own id.
      - name: eta_anni
        description: Age in years; 100 stands for 100 and over.
      - name: area
        description: >
          `UE` or `EXTRA_UE`; NULL for Italians.
      - name: paese
        description: Country of citizenship, in Italian.
      - name: SALUTE
        description: Self-rated health, from 1 (very good) to 5 (very bad).
      - name: CRONI
        description: Chronic illness, 1 no and 2 yes.
      - name: FUMO
        description: 1 smokes, 2 used to, 3 never did.
      - name: MH
        description: Mental-health index from 0 to 100; higher is better.
      - name: BMI
        description: 1 underweight, 2 normal, 3 overweight, 4 obese.
      - name: CPESO
        description: Checks own weight, from 1 (daily) to 5 (never).
      - name: AMBIENTE
        description: Satisfied with the local environment, from 1 (very) to 4 (not at all).
      - name: FIDUCIA
        description: 1 most people can be trusted, 2 one must be careful.
      - name: PUNTIFI1
        description: Trust in the Italian parliament, 0 to 10.
      - name: PUNTIFI2
        description: Trust in the courts, 0 to 10.
      - name: PUNTIFI3
        description: Trust in the police, 0 to 10.
      - name: PUNTIFI4
        description: Trust in political parties, 0 to 10.
      - name: PUNTIFI5
        description: Trust in the European parliament, 0 to 10.
      - name: PUNTIFI6
        description: Trust in the President, 0 to 10.
      - name: PUNTIFI7
        description: Trust in the national government, 0 to 10.
      - name: PUNTIFI8
        description: Trust in the regional government, 0 to 10.
      - name: PUNTIFI10
        description: Trust in the municipal government, 0 to 10.
      - name: PUNTIFI12
        description: Trust in the fire service, 0 to 10.
      - name: PUNTIFI13
        description: Trust in banks, 0 to 10.
      - name: FIDMED
        description: Trust in public-service doctors, 0 to 10.
      - name: FIDINF
        description: Trust in other public-service health staff, 0 to 10.
      - name: FORZE_ARMATE
        description: Trust in the armed forces, 0 to 10.
      - name: VOTOUSL
        description: Rating of the local health authority by its users, 0 to 10.
      - name: donor_id
        description: The survey respondent whose answers these are. Private.
      - name: donor_anno
        description: The year of that respondent's wave.
      - name: cella_avq
        description: What the resident and the donor were matched on.
      - name: via
        description: Street. Private.
      - name: civico
        description: Civic number. Private.
      - name: lon
        description: Longitude of the address, else of the public random point. Private.
      - name: lat
        description: Latitude of the same place. Private.
      - name: indirizzo_fonte
        description: Where the address was drawn from, or why there is none.
      - name: firma
        description: An opaque number for each distinct vector of answers.
      - name: id_pubblico
        description: The row's `id` in the public files.
      - name: nucleo_pubblico
        description: The household's `nucleo` in the public files.
      - name: lon_pubblica
        description: Longitude of the household's random point in its section.
      - name: lat_pubblica
        description: Latitude of that point.

  - name: household_members
    description: One row per resident.
    columns:
      - name: comune
        description: ISTAT's six-digit code, as text.
      - name: uid
        description: The resident's key, such as `037006-0000123`. Private.
      - name: id_nucleo
        description: The household; NULL outside a private household.
      - name: ruolo
        description: >
          `R` reference person, `P` partner, `F` child, `G` parent, `A` other relative, `N`
          unrelated; NULL outside a private household.

  - name: households
    description: One row per private household.
    columns:
      - name: comune
        description: ISTAT's six-digit code, as text.
      - name: id_nucleo
        description: The household, unique within its comune.
      - name: sezione
        description: ISTAT's SEZ21_ID, or the user's own id.
      - name: componenti
        description: Number of members.
      - name: tipo
        description: >
          `unipersonale`, `coppia_senza_figli`, `coppia_con_figli`, `monogenitore` or `altro`.
