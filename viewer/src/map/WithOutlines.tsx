import type { ComponentType } from "preact";
import { loadSettings, type Settings } from "../bundle";
import { useLoaded, useSelection } from "../hooks";
import { Await } from "../parts/basics";
import { loadOutlines, type Outlines } from "./outlines";

export interface MapInputs {
  outlines: Outlines;
  settings: Settings;
}

/** Shows a map once the comune's outlines and the site's settings have arrived. */
export function WithOutlines({ panel: Panel }: { panel: ComponentType<MapInputs> }) {
  const { manifest } = useSelection().population;
  const loaded = useLoaded(() => Promise.all([loadOutlines(manifest), loadSettings()]), [manifest]);
  return (
    <Await loaded={loaded}>
      {([outlines, settings]) => <Panel outlines={outlines} settings={settings} />}
    </Await>
  );
}
