/** Runs the page's requests and hands back their arrays without copying them. */
import { createTasks, type Files, type Tasks } from "./tasks";

export interface Request {
  id: number;
  files: Files;
  task: keyof Tasks;
  parameters: unknown[];
}

export type Reply = { id: number; result: unknown } | { id: number; error: string };

let tasks: Tasks | undefined;

function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return value && typeof value === "object" ? Object.values(value).flatMap(buffersIn) : [];
}

self.onmessage = async ({ data: { id, files, task, parameters } }: MessageEvent<Request>) => {
  tasks ??= createTasks(files);
  try {
    const result = await (tasks[task] as (...parameters: unknown[]) => Promise<unknown>)(...parameters);
    self.postMessage({ id, result } satisfies Reply, { transfer: buffersIn(result) });
  } catch (error) {
    self.postMessage({ id, error: error instanceof Error ? error.message : String(error) } satisfies Reply);
  }
};
