# Model-labelled: rough orders of magnitude for Italy, written by a language model, not counted.

# Graduates' fields of study, with their weights among men and women. The title and the sector both
# follow the field, so they agree although neither reads the other.
fields:
  health: [11, 17]
  engineering: [27, 8]
  science: [13, 11]
  business: [19, 13]
  society: [19, 21]
  humanities: [11, 30]

positions:
  dipendente: {code: "9", en: employee}
  imprenditore o libero professionista: {code: "41", en: business owner or professional}
  lavoratore in proprio: {code: "15", en: self-employed}
  coadiuvante familiare: {code: "18", en: family worker}
  socio di cooperativa: {code: "19", en: cooperative member}
  parasubordinato: {code: "42", en: contract worker}

# Each position's weight, in the order above, by kind of sector.
position_weights:
  public: [100, 0, 0, 0, 0, 0]
  salaried: [91, 3, 2, 0.5, 1.5, 2]
  trades: [60, 6, 28, 4, 1, 1]
  professions: [48, 42, 5, 1, 0, 4]
  mixed: [76, 10, 7, 1, 2, 4]

# By ATECO 2007 section. `weights`: men, women. `by_title`: factors for up to lower secondary,
# diploma, degree. `foreign`: factor for foreign citizens. `fields`: graduates whom it draws.
sectors:
  A: {it: agricoltura, at: in agricoltura, en: agriculture, kind: trades, weights: [4.5, 2.2], by_title: [1.9, 0.7, 0.15], foreign: 1.6}
  B: {it: industria estrattiva, at: nell'industria estrattiva, en: mining and quarrying, kind: salaried, weights: [0.2, 0.05], by_title: [1.3, 1, 0.5]}
  C: {it: industria manifatturiera, at: nell'industria manifatturiera, en: manufacturing, kind: salaried, weights: [23, 11], by_title: [1.3, 1.05, 0.4], fields: [engineering, science, business]}
  D: {it: energia, at: nel settore dell'energia, en: the energy sector, kind: salaried, weights: [0.7, 0.3], by_title: [0.4, 1.3, 0.7], fields: [engineering]}
  E: {it: acqua e rifiuti, at: nei servizi idrici e ambientali, en: water and waste services, kind: salaried, weights: [1.5, 0.4], by_title: [1.6, 0.9, 0.3]}
  F: {it: costruzioni, at: nell'edilizia, en: construction, kind: trades, weights: [10, 1], by_title: [1.7, 0.9, 0.12], foreign: 1.6, fields: [engineering]}
  G: {it: commercio, at: nel commercio, en: retail and wholesale, kind: trades, weights: [14, 14], by_title: [1.15, 1.2, 0.3], fields: [business]}
  H: {it: trasporti e logistica, at: nei trasporti e nella logistica, en: transport and logistics, kind: salaried, weights: [7, 2.5], by_title: [1.3, 1.1, 0.3], foreign: 1.2}
  I: {it: alberghi e ristorazione, at: nel settore alberghiero e della ristorazione, en: hotels and restaurants, kind: trades, weights: [5, 7.5], by_title: [1.4, 1.05, 0.2], foreign: 1.8}
  J: {it: informatica e comunicazione, at: nel settore dell'informatica e della comunicazione, en: IT and media, kind: mixed, weights: [3.5, 2], by_title: [0.1, 1.1, 1.1], foreign: 0.3, fields: [engineering, science]}
  K: {it: banche e assicurazioni, at: nel settore bancario e assicurativo, en: banking and insurance, kind: mixed, weights: [2.6, 3], by_title: [0.08, 1.1, 1], foreign: 0.1, fields: [business]}
  L: {it: attività immobiliari, at: nel settore immobiliare, en: real estate, kind: trades, weights: [0.6, 0.7], by_title: [0.4, 1.4, 0.6], foreign: 0.3}
  M: {it: attività professionali e tecniche, at: nei servizi professionali e tecnici, en: professional and technical services, kind: professions, weights: [6, 7.5], by_title: [0.06, 0.7, 1.2], foreign: 0.2, fields: [engineering, science, business, society]}
  N: {it: servizi alle imprese, at: nei servizi alle imprese, en: business support services, kind: salaried, weights: [3.7, 5.5], by_title: [1.4, 1, 0.4], foreign: 1.5}
  O: {it: pubblica amministrazione, at: nella pubblica amministrazione, en: public administration, kind: public, weights: [6, 4.3], by_title: [0.4, 1.2, 0.9], foreign: 0.02, fields: [society]}
  P: {it: istruzione, at: nel settore dell'istruzione, en: education, kind: public, weights: [3, 12.5], by_title: [0.2, 0.6, 1], foreign: 0.15, fields: [humanities, science]}
  Q: {it: sanità e assistenza sociale, at: nella sanità e nell'assistenza sociale, en: health and social care, kind: mixed, weights: [4.3, 13.5], by_title: [0.5, 0.7, 0.4], foreign: 0.7, fields: [health]}
  R: {it: cultura e sport, at: nel settore della cultura e dello sport, en: the arts and sport, kind: mixed, weights: [1.4, 1.3], by_title: [0.6, 1.1, 0.9], foreign: 0.6, fields: [humanities]}
  S: {it: servizi alla persona, at: nei servizi alla persona, en: personal services, kind: trades, weights: [2, 4.3], by_title: [1.3, 1.1, 0.3]}
  T: {it: lavoro domestico, at: nei servizi domestici e di cura, en: domestic and care services, kind: public, weights: [0.25, 2.5], by_title: [1.9, 0.8, 0.15], foreign: 14}
  U: {it: organismi internazionali, at: in un organismo internazionale, en: an international organisation, kind: public, weights: [0.03, 0.03], by_title: [0.1, 0.7, 2]}
