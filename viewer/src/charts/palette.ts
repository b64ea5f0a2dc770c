/** Colours that stay apart for the colour-blind. Marks also differ in shape, never in hue alone. */

export const INK = "#1c2530";
export const MUTED = "#5b6673";
export const RULE = "#dde1e6";
export const TRACK = "#eef0f3";
export const BAR = "#2b6a9b";
export const PALE_BAR = "#b4cadb";
export const CENSUS = "#f0a818";
export const SECOND_BAR = "#4fa8a0";

/** ColorBrewer's YlGnBu, by Cynthia Brewer, which darkens steadily. */
export const SEQUENTIAL = ["#ffffcc", "#a1dab4", "#41b6c4", "#2c7fb8", "#253494"];
/** Steps of viridis, for categories that have an order. */
export const ORDERED = [
  "#e3cf20",
  "#a0da39",
  "#4ac16d",
  "#1fa187",
  "#277f8e",
  "#365c8d",
  "#46327e",
  "#440154",
];
/** Okabe and Ito's palette. */
export const CATEGORICAL = [
  "#0072b2",
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#56b4e9",
  "#d55e00",
  "#000000",
  "#f0e442",
];
