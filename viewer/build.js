// Bundles the page into the Python package, where `animarium view` and `site` look for it.
import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const TARGET = "../python/animarium/publish/static";

// Built in memory first, so that a failure leaves the last good page in place.
const { outputFiles, metafile } = await build({
  entryPoints: { viewer: "src/main.tsx", worker: "src/worker/main.ts", smoke: "src/smoke.ts" },
  outdir: join(TARGET, "assets"),
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  target: "es2022",
  loader: { ".woff2": "file" },
  metafile: true,
  write: false,
  logLevel: "warning",
});

rmSync(TARGET, { recursive: true, force: true });
mkdirSync(join(TARGET, "assets"), { recursive: true });
for (const file of outputFiles) writeFileSync(file.path, file.contents);
cpSync("public", TARGET, { recursive: true });
writeFileSync(join(TARGET, "LICENSES.txt"), licences(Object.keys(metafile.inputs)));

/** The notices of the packages whose code or fonts are in the bundle. */
function licences(inputs) {
  const folders = inputs.map((input) => input.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0]);
  return [...new Set(folders)]
    .filter((folder) => folder && existsSync(join(folder, "package.json")))
    .sort()
    .map((folder) => {
      const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
      const notice = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
      return `${name} ${version} (${license})\n\n${notice ? readFileSync(join(folder, notice), "utf8") : ""}`;
    })
    .join(`\n${"-".repeat(79)}\n`);
}
