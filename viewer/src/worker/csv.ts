/** The selected rows of the two public files, as one CSV. */
import type { ParquetFile, Value } from "./parquet";

const BYTE_ORDER_MARK = "\uFEFF"; // without it Excel misreads accents
const FLOAT32_DIGITS = 8;

function field(value: Value): string {
  if (value === null) return "";
  if (typeof value === "number" && !Number.isInteger(value))
    return String(Number(value.toPrecision(FLOAT32_DIGITS)));
  if (typeof value !== "string") return String(value);
  // A spreadsheet would run text that starts like a formula.
  const text = /^[=+\-@\t\r]/.test(value) ? `'${value}` : value;
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Splits the rows, which ascend, by row group, and leaves out the groups that have none. */
function byGroup(file: ParquetFile, rows: Uint32Array) {
  let next = 0;
  return file.groups.flatMap((group) => {
    const first = next;
    while (rows[next] < group.end) next++;
    return next > first ? [{ group, rows: rows.subarray(first, next) }] : [];
  });
}

export async function writeCsv(
  people: ParquetFile,
  households: ParquetFile,
  selected: Uint32Array,
  constants: Record<string, string>,
): Promise<Blob> {
  const own = people.columns.filter((name) => !(name in constants));
  const joined = households.columns.filter((name) => !own.includes(name) && !(name in constants));
  const endings: string[] = [];
  const householdParts = byGroup(households, selected);
  for (const { group, rows } of householdParts) {
    const values = await households.read(group, joined);
    for (const row of rows) endings.push(values.map((column) => field(column[row - group.start])).join());
  }

  const opening = Object.values(constants).map(field).join();
  const parts: BlobPart[] = [
    `${BYTE_ORDER_MARK}${[...Object.keys(constants), ...own, ...joined].join()}\r\n`,
  ];
  let written = 0;
  for (const { group, rows } of byGroup(people, selected)) {
    const values = await people.read(group, own);
    const lines = Array.from(rows, (row) => {
      const fields = values.map((column) => field(column[row - group.start])).join();
      return `${opening},${fields},${endings[written++]}\r\n`;
    });
    parts.push(new Blob([lines.join("")]));
  }
  return new Blob(parts, { type: "text/csv;charset=utf-8" });
}
