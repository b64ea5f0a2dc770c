"""Tables as bytes, to send to a worker or to be the key of a cache."""

import pyarrow as pa

_OPTIONS = pa.ipc.IpcWriteOptions(use_threads=False)


def packed(table: pa.Table) -> bytes:
    """Equal rows may give other bytes, which only costs a cache a miss."""
    sink = pa.BufferOutputStream()
    with pa.ipc.new_stream(sink, table.schema, options=_OPTIONS) as stream:
        stream.write_table(table)
    return sink.getvalue().to_pybytes()


def unpacked(content: bytes) -> pa.Table:
    return pa.ipc.open_stream(content).read_all()
