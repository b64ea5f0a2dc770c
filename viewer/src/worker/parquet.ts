/** A Parquet file on the host, read by ranges: a row group and a few columns at a time. */
import { decompress } from "fzstd";
import { parquetMetadataAsync, parquetRead, type AsyncBuffer, type FileMetaData } from "hyparquet";

export interface Remote {
  url: string;
  bytes: number;
}

export type Value = string | number | bigint | null;

export interface Group {
  start: number;
  end: number;
}

const GROUPS_AT_ONCE = 4;
// Only the footer's length: a larger first read would bring columns that nobody asked for.
const FOOTER_TAIL = 8;
const compressors = {
  ZSTD: (input: Uint8Array, length: number) => decompress(input, new Uint8Array(length)),
};

function ranged({ url, bytes }: Remote): AsyncBuffer {
  let whole: ArrayBuffer | undefined; // from a host that ignores ranges
  return {
    byteLength: bytes,
    async slice(start, end = bytes) {
      if (whole) return whole.slice(start, end);
      // Through its cache, a browser sends one address's ranges one at a time.
      const response = await fetch(url, {
        headers: { Range: `bytes=${start}-${end - 1}` },
        cache: "no-store",
      });
      if (!response.ok) throw new Error(`${url}: HTTP ${response.status}`);
      const body = await response.arrayBuffer();
      const partial = response.status === 206;
      const size = partial ? Number(response.headers.get("Content-Range")?.split("/")[1]) : body.byteLength;
      if (size && size !== bytes) throw new Error(`${url} is not the file that manifest.json describes`);
      if (partial) return body;
      whole = body;
      return whole.slice(start, end);
    },
  };
}

export class ParquetFile {
  readonly rows: number;
  readonly columns: string[];
  readonly groups: Group[] = [];

  private constructor(
    private readonly file: AsyncBuffer,
    private readonly metadata: FileMetaData,
  ) {
    this.rows = Number(metadata.num_rows);
    this.columns = metadata.schema.slice(1).map(({ name }) => name);
    for (const { num_rows } of metadata.row_groups) {
      const start = this.groups.at(-1)?.end ?? 0;
      this.groups.push({ start, end: start + Number(num_rows) });
    }
  }

  static async open(remote: Remote): Promise<ParquetFile> {
    const file = ranged(remote);
    return new ParquetFile(file, await parquetMetadataAsync(file, { initialFetchSize: FOOTER_TAIL }));
  }

  /** The values of each column in one row group. */
  async read({ start, end }: Group, columns: string[]): Promise<ArrayLike<Value>[]> {
    const pages = new Map(columns.map((name) => [name, [] as ArrayLike<Value>[]]));
    await parquetRead({
      file: this.file,
      metadata: this.metadata,
      compressors,
      columns,
      rowStart: start,
      rowEnd: end,
      onChunk: ({ columnName, columnData }) => pages.get(columnName)?.push(columnData),
    });
    return [...pages.values()].map((parts) =>
      parts.length === 1 ? parts[0] : parts.flatMap((part) => Array.from(part)),
    );
  }

  /** Visits row groups in order, while the next few download. */
  async scan(
    columns: string[],
    visit: (values: ArrayLike<Value>[], group: Group) => void,
    groups = this.groups,
  ): Promise<void> {
    const ahead: Promise<ArrayLike<Value>[]>[] = [];
    for (const [index, group] of groups.entries()) {
      for (const next of groups.slice(index + ahead.length, index + GROUPS_AT_ONCE)) {
        const reading = this.read(next, columns);
        reading.catch(() => undefined); // the failure is thrown when its turn comes
        ahead.push(reading);
      }
      visit((await ahead.shift()) ?? [], group);
    }
  }
}
