# The survey's answers in words. In Italian, {o} is the ending that agrees with the person.

# Scored from 0 to 10 for trust.
institutions:
  PUNTIFI1: {en: the Italian parliament, it: al Parlamento italiano}
  PUNTIFI2: {en: the courts, it: al sistema giudiziario}
  PUNTIFI3: {en: the police, it: alle forze dell'ordine}
  PUNTIFI4: {en: political parties, it: ai partiti politici}
  PUNTIFI5: {en: the European parliament, it: al Parlamento europeo}
  PUNTIFI6: {en: the President of the Republic, it: al Presidente della Repubblica}
  PUNTIFI7: {en: the national government, it: al governo nazionale}
  PUNTIFI8: {en: the regional government, it: al governo regionale}
  PUNTIFI10: {en: the municipal government, it: al governo comunale}
  PUNTIFI12: {en: the fire service, it: ai vigili del fuoco}
  PUNTIFI13: {en: banks, it: alle banche}
  FIDMED: {en: the health service's doctors, it: ai medici del servizio sanitario}
  FIDINF: {en: the health service's nurses and other staff, it: al personale sanitario non medico}
  FORZE_ARMATE: {en: the armed forces, it: alle forze armate}
trust:
  en: rates {institution} {n} out of 10 for trust
  it: dà {institution} un voto di fiducia di {n} su 10

scores:
  VOTOUSL:
    en: rates the local health authority {n} out of 10
    it: dà all'azienda sanitaria locale un voto di {n} su 10
  MH:
    en: scores {n} out of 100 for mental well-being
    it: ha un indice di benessere psicologico di {n} su 100

# In the order of the codes, from 1.
choices:
  SALUTE:
    en: [is in very good health, is in good health, is in fair health, is in poor health, is in very poor health]
    it: [gode di ottima salute, è in buona salute, è in discreta salute, è in cattiva salute, è in pessima salute]
  CRONI:
    en: [has no chronic illness, has a chronic illness]
    it: [non ha malattie croniche, ha una malattia cronica]
  FUMO:
    en: [smokes, used to smoke, has never smoked]
    it: [fuma, ha smesso di fumare, non ha mai fumato]
  BMI:
    en: [is underweight, is of normal weight, is overweight, is obese]
    it: [è sottopeso, è normopeso, è in sovrappeso, "è obes{o}"]
  CPESO:
    en:
      - checks {his} weight every day
      - checks {his} weight every week
      - checks {his} weight every month
      - checks {his} weight a few times a year
      - never checks {his} weight
    it: [si pesa ogni giorno, si pesa ogni settimana, si pesa ogni mese, si pesa qualche volta l'anno, non si pesa mai]
  AMBIENTE:
    en: [is very satisfied with the local environment, is fairly satisfied with the local environment,
      is not very satisfied with the local environment, is not at all satisfied with the local environment]
    it:
      - è molto soddisfatt{o} della situazione ambientale della sua zona
      - è abbastanza soddisfatt{o} della situazione ambientale della sua zona
      - è poco soddisfatt{o} della situazione ambientale della sua zona
      - non è per niente soddisfatt{o} della situazione ambientale della sua zona
  FIDUCIA:
    en: [thinks that most people can be trusted, thinks that one has to be very careful with people]
    it: [pensa che della maggior parte della gente ci si possa fidare, pensa che con la gente si debba stare molto attenti]

# A donor may be some years older than the resident. Below these ages the answer is not put in words.
youngest: {default: 14, SALUTE: 0, CRONI: 0, CPESO: 11, FUMO: 11, BMI: 18}
