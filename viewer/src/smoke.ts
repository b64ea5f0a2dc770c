/** Asks the host for both ends of a Parquet file, as the viewer does, and reports what came. */
import { fileUrl, loadIndex, loadManifest } from "./bundle";

const MAGIC = "PAR1";

function report(verdict: "yes" | "no" | "unknown", text: string): void {
  const line = document.querySelector<HTMLElement>("#verdict");
  if (!line) return;
  line.textContent = text;
  line.dataset.ranges = verdict;
}

async function answersRange(url: string, start: number): Promise<boolean> {
  const range = `bytes=${start}-${start + MAGIC.length - 1}`;
  const response = await fetch(url, { headers: { Range: range }, cache: "no-store" });
  if (!response.ok) throw new Error(`${url}: HTTP ${response.status}`);
  const body = await response.arrayBuffer();
  const item = document.createElement("li");
  item.textContent = `${range}: HTTP ${response.status}, ${body.byteLength.toLocaleString("en")} bytes`;
  document.querySelector("#checks")?.append(item);
  return response.status === 206 && new TextDecoder().decode(body) === MAGIC;
}

try {
  const manifest = await loadManifest((await loadIndex())[0].codice);
  const url = fileUrl(manifest, "pop.parquet");
  const end = manifest.file["pop.parquet"].bytes - MAGIC.length;
  if ((await answersRange(url, 0)) && (await answersRange(url, end))) {
    report("yes", "Yes. The viewer downloads only the columns that it needs.");
  } else {
    report("no", "No. The viewer still works, but downloads each Parquet file whole.");
  }
} catch (error) {
  report("unknown", `The check could not run: ${String(error)}. Upload the whole folder.`);
}
