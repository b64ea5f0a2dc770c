/** A household's size and type follow from its members' roles, which is all that is published. */

export const HOUSEHOLD_CATEGORIES = {
  componenti: ["1", "2", "3", "4", "5", "6+"],
  tipo: ["unipersonale", "coppia_senza_figli", "coppia_con_figli", "monogenitore", "altro"],
  ruolo: ["R", "P", "F", "G", "A", "N"],
};

export interface Households {
  count: number;
  /** Per person, from 0; -1 outside a private household. */
  household: Int32Array;
  columns: Record<keyof typeof HOUSEHOLD_CATEGORIES, Uint8Array>;
}

const { componenti: SIZES, tipo: TYPES, ruolo: ROLES } = HOUSEHOLD_CATEGORIES;
const PARTNER = 1 << ROLES.indexOf("P");
const CHILD = 1 << ROLES.indexOf("F");

function typeOf(size: number, roles: number): string {
  if (size === 1) return "unipersonale";
  if (roles & PARTNER) return roles & CHILD ? "coppia_con_figli" : "coppia_senza_figli";
  return roles & CHILD ? "monogenitore" : "altro";
}

export function describeHouseholds(household: Int32Array, count: number, ruolo: Uint8Array): Households {
  const sizes = new Uint32Array(count);
  const roles = new Uint8Array(count);
  household.forEach((index, person) => {
    if (index < 0) return;
    sizes[index]++;
    roles[index] |= 1 << ruolo[person];
  });
  const componenti = new Uint8Array(household.length).fill(SIZES.length);
  const tipo = new Uint8Array(household.length).fill(TYPES.length);
  household.forEach((index, person) => {
    if (index < 0) return;
    componenti[person] = Math.min(sizes[index], SIZES.length) - 1;
    tipo[person] = TYPES.indexOf(typeOf(sizes[index], roles[index]));
  });
  return { count, household, columns: { componenti, tipo, ruolo } };
}
