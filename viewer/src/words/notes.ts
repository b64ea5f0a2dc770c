/** The warehouse writes its notes in English. These are their Italian forms. */
import type { Language } from "../state";

const AVQ_REMEDY: [string, string] = [
  "Download the AVQ public-use microdata of 2023 or later from {} and run `animarium import FILE`",
  "Scarica i microdati AVQ ad uso pubblico, del 2023 o successivi, da {} ed esegui `animarium import FILE`",
];

// Each `{}` is a number, a date or a name, and keeps its turn. Of the forms that fit, the longest is used.
const NOTES: [string, string][] = [
  // Where an attribute comes from
  ["{} classes published in {}", "{} classi pubblicate in {}"],
  ["one class is published, in {}", "è pubblicata una sola classe, in {}"],
  ["shares of another date or area, from {}", "quote di un'altra data o area, da {}"],
  ["the section table", "la tavola delle sezioni"],
  ["a smooth curve inside the published age classes", "una curva regolare dentro le classi d'età pubblicate"],
  [
    "its sections have no zones; `animarium import` a look-up to add them",
    "le sezioni non hanno zone; per aggiungerle importa una tabella di raccordo con `animarium import`",
  ],
  ["the prior alone; `{}` brings its source", "solo la distribuzione a priori; `{}` ne scarica la fonte"],
  [
    "modelled from the province, size and ages of the comune; `{}` brings its source",
    "stimato da provincia, dimensione ed età del comune; `{}` ne scarica la fonte",
  ],
  ["`{}` brings its source", "`{}` ne scarica la fonte"],
  [
    "needs a section table with PF3-PF8; `{}` brings it",
    "serve una tavola delle sezioni con PF3-PF8; `{}` la scarica",
  ],
  [
    "households by size; who lives with whom is modelled",
    "famiglie per numero di componenti; chi vive con chi viene dal modello",
  ],
  ["shares of households by size of {}", "quote di famiglie per numero di componenti del {}"],
  [
    "the published number of households; their sizes are modelled",
    "il numero di famiglie pubblicato; i componenti vengono dal modello",
  ],
  [
    "households per resident of {}; their sizes are modelled",
    "famiglie per residente del {}; i componenti vengono dal modello",
  ],
  [
    "number and sizes modelled from the province, size and ages of the comune; `{}` brings the counts",
    "numero e componenti stimati da provincia, dimensione ed età del comune; `{}` ne scarica i conteggi",
  ],
  ["counts of couples and lone parents, on {}", "conteggi di coppie e monogenitori, con {}"],
  ["shares of couples and lone parents of {}, on {}", "quote di coppie e monogenitori del {}, con {}"],
  ["composition from {}", "composizione secondo {}"],
  [
    "Needs the census table of foreigners by country: run `{}`",
    "Serve la tavola censuaria degli stranieri per paese: esegui `{}`",
  ],
  [
    "Needs the polygons of the sections: run `{}`, or `{}`",
    "Servono i contorni delle sezioni: esegui `{}`, oppure `{}`",
  ],
  [
    "A random point inside the section, one for each household",
    "Un punto a caso nella sezione, uno per famiglia",
  ],
  [
    "A random point inside the comune, one for each household; `{}` brings the sections",
    "Un punto a caso nel comune, uno per famiglia; `{}` scarica le sezioni",
  ],
  ["Invented respondents of {}", "Intervistati inventati del {}"],
  ["Respondents of {}", "Intervistati del {}"],
  ["Not asked in {}: import a wave that has it", "Domanda assente nel {}: importa un'annata che la contenga"],
  AVQ_REMEDY,
  [
    `The imported survey is left out ({}). ${AVQ_REMEDY[0]}`,
    `L'indagine importata è esclusa ({}). ${AVQ_REMEDY[1]}`,
  ],
  [
    `The imported survey has nobody of this region. ${AVQ_REMEDY[0]}`,
    `L'indagine importata non ha nessuno di questa regione. ${AVQ_REMEDY[1]}`,
  ],
  ["Tier {}: shares of the municipal table{}", "Tier {}: quote della tavola comunale{}"],
  ["Tier {}: shares of {}", "Tier {}: quote del {}"],
  ["Tier {}: the census counts by sex{}", "Tier {}: i conteggi censuari per sesso{}"],

  // The census counts
  ["of {} cells by sex and single year of age", "su {} celle per sesso e anno d'età"],
  ["largest gap among {} margins that blocks share", "scarto massimo tra {} margini comuni a più tavole"],
  [
    "mean distance from the fit on {} pairs that no block crosses",
    "distanza media dal modello su {} coppie che nessuna tavola incrocia",
  ],
  ["the look-up lacks {}", "nella tabella di raccordo mancano: {}"],
  ["section {}: {} is {}, but {} add up to {}", "sezione {}: {} vale {}, ma {} danno {}"],
  [
    "section {}: no people meet all its columns; the nearest are off by {}",
    "sezione {}: nessuna popolazione ne rispetta tutte le colonne; la più vicina se ne scosta di {}",
  ],
  ["people {}: {} in {}, {} in {}", "persone {}: {} in {}, {} in {}"],
  ["{} ({}) against {}", "{} ({}) contro {}"],

  // Households
  ["Target {}; {} published for {}", "Obiettivo {}; {} nella tavola del {}"],
  ["Residents outside any private household", "Residenti che non vivono in famiglia"],
  [
    "Children whose background can follow from only one of a couple",
    "Figli il cui background può derivare da uno solo dei partner",
  ],
  [
    "Children whom the counts keep from their parents' citizenship",
    "Figli a cui i conteggi negano la cittadinanza dei genitori",
  ],
  [
    "Children whom the counts keep from their parents' origin",
    "Figli a cui i conteggi negano l'origine dei genitori",
  ],
  [
    "Households whose minor children differ in citizenship",
    "Famiglie con figli minori di cittadinanza diversa",
  ],
  [
    "Odds in the survey's households; null: the embedded odds",
    "Odds nelle famiglie dell'indagine; riferimento: gli odds incorporati",
  ],
  [
    "Households whose children differ in their parents' origin",
    "Famiglie con figli di diversa origine dei genitori",
  ],
  ["Minors with no adult, or outside any household", "Minori senza adulti, o che non vivono in famiglia"],
  [
    "Children 15 to 55 years younger than the reference person",
    "Figli con 15-55 anni meno della persona di riferimento",
  ],
  ["Years between partners", "Anni tra i partner"],
  ["Both married or neither", "Entrambi coniugati, o nessuno dei due"],
  ["The married who are not one of a married couple", "Coniugati che non vivono in una coppia coniugata"],
  ["Both Italian or both foreign", "Entrambi italiani o entrambi stranieri"],
  [
    "Children who are Italian, or foreign, like the reference person",
    "Figli italiani, o stranieri, come la persona di riferimento",
  ],
  [
    "Too few residents for PF3-PF8, first in section {}",
    "Troppo pochi residenti per PF3-PF8, a partire dalla sezione {}",
  ],
  [
    "PF3-PF8 do not add up to PF1, first in section {}",
    "La somma di PF3-PF8 non dà PF1, a partire dalla sezione {}",
  ],
  ["{} published", "{} pubblicate"],

  // Places
  ["Share of residents whose home was placed this way", "Quota di residenti con l'abitazione collocata così"],
  [
    "Share of residents with a public point; the others' sections have no polygon",
    "Quota di residenti con un punto pubblico; le sezioni degli altri non hanno contorno",
  ],
  ["Addresses inside a section", "Indirizzi dentro una sezione"],
  ["Addresses within {} m of a section", "Indirizzi entro {} m da una sezione"],
  ["Addresses farther from every section that has a polygon", "Indirizzi più lontani da ogni contorno"],
  ["Addresses without coordinates", "Indirizzi senza coordinate"],

  // Survey answers and countries
  [
    "Share of residents whose donor was matched on these attributes",
    "Quota di residenti abbinati al donatore su questi caratteri",
  ],
  [
    "Share of residents with no answers: the survey has nobody of their age in the region",
    "Quota di residenti senza risposte: nella regione l'indagine non ha nessuno della loro età",
  ],
  [
    "Respondents of the region left out: their wave lacks {}",
    "Intervistati della regione esclusi: nella loro annata manca {}",
  ],
  [
    "Published counts by country and sex that are not met, out of {}",
    "Conteggi per paese e sesso non rispettati, su {} pubblicati",
  ],
  ["Names that match no country: {}", "Nomi che non corrispondono ad alcun paese: {}"],
  ["Names that match no {}: {}", "Nomi che non corrispondono ad alcuna {}: {}"],
  [
    "Foreigners whose sex and area the source gives no country",
    "Stranieri per il cui sesso e la cui area la fonte non indica paesi",
  ],
  [
    "Distance of each place's countries from the comune's; null: households shuffled",
    "Distanza dei paesi di ogni luogo da quelli del comune; nullo: famiglie rimescolate",
  ],
  [
    "Households whose several foreigners share one country; null: people shuffled",
    "Famiglie con più stranieri, tutti dello stesso paese; nullo: persone rimescolate",
  ],

  // Daily life
  [
    "Work for the employed; study by age and, from 15, for students",
    "Lavoro per gli occupati; studio secondo l'età e, dai 15 anni, per gli studenti",
  ],
  ["Its own: the comune is on no map of Italy", "Il proprio: il comune non è su alcuna carta d'Italia"],
  ["lavoro: {}; studio: {}", "lavoro: {}; studio: {}"],
  ["A curve by distance, age and size of place{}", "Una curva per distanza, età e dimensione del comune{}"],
  ["Invented workplaces and schools", "Luoghi di lavoro e scuole inventati"],
  [
    "Invented workplaces; schools of the register, where `places.fonte` says so",
    "Luoghi di lavoro inventati; scuole dell'anagrafe, dove lo indica `places.fonte`",
  ],
  ["Needs the polygons of the sections: run `{}`", "Servono i contorni delle sezioni: esegui `{}`"],
  [
    "A straight line from the home, or the middle of the comune, to the place",
    "In linea d'aria da casa, o dal centro del comune, alla sede",
  ],
  [
    "Share of commuters off the matrix's pairs; the null is an independent draw",
    "Quota di pendolari fuori dalle coppie della matrice; nullo: estrazione indipendente",
  ],
  [
    "it has only the flows into some comuni, and where the others go is modelled",
    "ha solo i flussi verso alcuni comuni, e le altre destinazioni sono stimate",
  ],
  ["Share of commuters who stay in their comune", "Quota di pendolari che restano nel proprio comune"],
  [
    "Share of the employed who travel to a place of work",
    "Quota di occupati che si recano in un luogo di lavoro",
  ],
  ["Share of all commuters", "Quota di tutti i pendolari"],
  [
    "Mean straight line from home; the null deals the same seats at random",
    "Distanza media da casa in linea d'aria; nullo: gli stessi posti assegnati a caso",
  ],
  [
    "Children of one household who share their primary school; the null as above",
    "Bambini di una famiglia nella stessa scuola primaria; nullo: posti assegnati a caso",
  ],
  [
    "Needs the Ministry of Finance's table of incomes: run `{}`, or `{}`",
    "Serve la tavola dei redditi del Ministero dell'Economia: esegui `{}`, oppure `{}`",
  ],
  ["Follows condizione", "Segue la condizione"],
  [
    "Declared for tax year {}; who has which income is the model's",
    "Dichiarati per l'anno d'imposta {}; chi ha quale reddito viene dal modello",
  ],
  ["Residents with an income", "Residenti con un reddito"],
  ["Incomes in the tax table", "Redditi nella tavola fiscale"],
  ["Of those, in suppressed cells", "Di questi, in celle oscurate"],
  ["Mean income, euro", "Reddito medio, in euro"],
  ["The same in the tax table", "Lo stesso nella tavola fiscale"],
  [
    "Mean of all the income of pensioners; the null deals incomes at random",
    "Reddito complessivo medio dei pensionati; nullo: redditi assegnati a caso",
  ],
  [
    "Mean pension in the tax table, which the model is not told",
    "Pensione media nella tavola fiscale, che il modello non conosce",
  ],
  [
    "Among the employed, the mean with a master's over that with lower secondary",
    "Tra gli occupati, la media con laurea magistrale su quella con licenza media",
  ],
  ["The mean of women over that of men", "La media delle donne su quella degli uomini"],
  [
    "The mean of students who declare over that of all",
    "La media degli studenti che dichiarano su quella di tutti",
  ],
];

// Clauses that a `{}` may hold.
const CLAUSES: [RegExp, string][] = [
  [/^the survey's repertoire$/, "il repertorio dell'indagine"],
  [/^the embedded model$/, "il modello incorporato"],
  [/\. Left out: /, ". Annate escluse: "],
  [/(\d{4}) lacks /g, "$1 senza "],
  [/, which contradict the base; see /, ", in contrasto con la base; vedi "],
  [/, placed as in /, ", con la geografia di "],
  [/; and (\d+) more$/, "; e altri $1"],
  [/\) against /g, ") contro "],
  [/^a gravity model$/, "un modello gravitazionale"],
  [/^the flows of an extract, and a gravity model$/, "i flussi di un estratto, e un modello gravitazionale"],
  [/^every pair of the matrix$/, "ogni coppia della matrice"],
  [/^the shares of a matrix of another year$/, "le quote di una matrice di un altro anno"],
  [
    /^the shares of the matrix, which has (\d+) commuters where (\d+) could travel$/,
    "le quote della matrice, che ha $1 pendolari dove $2 potrebbero spostarsi",
  ],
  [/, tilted to the shares of /, ", corretta sulle quote del "],
  [/its unlisted cells/g, "le celle non elencate"],
];

const FORMS = NOTES.toSorted(([a], [b]) => b.length - a.length).map(([english, italian]) => {
  const parts = english.split("{}").map((part) => part.replace(/[.()]/g, "\\$&"));
  return { pattern: new RegExp(`^${parts.join("(.*?)")}$`, "s"), italian };
});

/** Returns the text to show and its language: a note of an unknown form stays in English. */
export function noteIn(language: Language, note: string): [string, Language] {
  for (const { pattern, italian } of language === "it" ? FORMS : []) {
    const values = pattern.exec(note)?.slice(1);
    if (!values) continue;
    const filled = () => CLAUSES.reduce((text, [from, to]) => text.replace(from, to), values.shift() ?? "");
    return [italian.replaceAll("{}", filled), "it"];
  }
  return [note, "en"];
}
