import { useMemo, useState } from "preact/hooks";
import type { Settings } from "../bundle";
import { useLoaded, usePage } from "../hooks";
import { Choice } from "../parts/basics";
import { change } from "../state";
import { localSource, outsideSource } from "./background";

// Never in the address: following a link must not send a reader to a third party.
let consented = false;

/** The chosen background: its tiles, the control that changes it, and any notice that it needs. */
export function useBackground({ basemap, tiles: outside }: Settings) {
  const { t, address } = usePage();
  const [accepted, setAccepted] = useState(consented);
  const choices = (["local", "outlines", "outside"] as const).filter(
    (name) => ({ local: basemap, outlines: true, outside })[name],
  );
  const chosen = address.oneOf("tiles", choices);
  const local = useLoaded(() => (chosen === "local" && basemap ? localSource(basemap) : undefined), [chosen]);
  const remote = useMemo(
    () => (chosen === "outside" && accepted && outside ? outsideSource(outside) : undefined),
    [chosen, accepted],
  );

  const control = choices.length > 1 && (
    <Choice
      label={t.map.background}
      value={chosen}
      options={choices.map((name) => [name, t.map.backgrounds[name]])}
      onChange={(name) => change({ tiles: name })}
    />
  );
  const notice =
    chosen === "outside" && outside ? (
      <p class="notice" id="outside">
        {t.map.outsideNotice(new URL(outside.url).host)}{" "}
        {!accepted && (
          <button class="button" onClick={() => setAccepted((consented = true))}>
            {t.map.outsideAccept}
          </button>
        )}
      </p>
    ) : (
      local.error !== undefined && <p class="notice">{t.map.backgroundFailed}</p>
    );
  return { tiles: local.value ?? remote, control, notice };
}
