"""Writes the pairs of a matrix of commuters, and tells a whole one from an extract."""

import pyarrow as pa
import pyarrow.compute as pc

from animarium.sources.readers.common.reader import RawWriter, counted
from animarium.sources.tabular.files import SourceFile


def write_flows(file: SourceFile, out: RawWriter, flows: pa.Table) -> None:
    """Mark as `parziale` the rows of each comune of which the file has only some commuters."""
    for purpose in sorted(flows["motivo"].unique().to_pylist()):
        rows = flows.filter(pc.equal(flows["motivo"], purpose))
        origins, destinations = (rows[end].unique() for end in ("origine", "destinazione"))
        staying = rows["origine"].filter(pc.equal(rows["origine"], rows["destinazione"])).unique()
        # Nearly every comune is a destination, if only for its own people.
        whole = origins if 2 * len(staying) > len(origins) else staying
        if len(origins) >= 1.5 * len(destinations):
            whole = origins[:0]
        if partial := len(origins) - len(whole):
            file.note(
                f"for {counted(partial, 'comune', 'comuni')} it holds only the flows into some "
                "places, not all who commute. Those flows are met, and the others are modelled."
            )
        is_partial = pc.invert(pc.is_in(rows["origine"], whole))
        out.write("commute_flows", rows.append_column("parziale", is_partial))
