import type { Language } from "../state";
import { en } from "./en";
import { it } from "./it";

export type Words = typeof en;
export const WORDS: Record<Language, Words> = { en, it };

const REGIONAL = { en: "en-GB", it: "it-IT" };
const NOTHING = "–";

function createLocale(language: Language) {
  const tag = REGIONAL[language];
  const formatter = (options: Intl.NumberFormatOptions) => {
    const format = new Intl.NumberFormat(tag, { useGrouping: "always", ...options });
    return (value: number | null | undefined) =>
      Number.isFinite(value ?? NaN) ? format.format(Number(value)) : NOTHING;
  };
  const fixed = (digits: number) => ({ minimumFractionDigits: digits, maximumFractionDigits: digits });
  const dates = new Intl.DateTimeFormat(tag, { dateStyle: "long", timeZone: "UTC" });
  return {
    language,
    t: WORDS[language],
    format: {
      count: formatter(fixed(0)),
      tenths: formatter(fixed(1)),
      hundredths: formatter(fixed(2)),
      percent: formatter({ style: "percent", ...fixed(1) }),
      shortPercent: formatter({ style: "percent", maximumFractionDigits: 2 }),
      /** For a figure of unknown scale: all of its whole part, and at least three digits. */
      figure: formatter({
        maximumSignificantDigits: 3,
        maximumFractionDigits: 0,
        roundingPriority: "morePrecision",
      }),
      date: (iso: string) => dates.format(new Date(iso)),
    },
  };
}

export type Locale = ReturnType<typeof createLocale>;
export const LOCALES = { en: createLocale("en"), it: createLocale("it") };
