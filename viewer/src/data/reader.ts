/** The page's end of the worker that reads Parquet, so that decoding never blocks a click. */
import type { Reply, Request } from "../worker/main";
import type { Files, Tasks } from "../worker/tasks";

interface Waiting {
  resolve: (result: never) => void;
  reject: (error: Error) => void;
}

export class Reader {
  private readonly worker = new Worker(new URL("assets/worker.js", document.baseURI), { type: "module" });
  private readonly waiting = new Map<number, Waiting>();
  private sent = 0;
  private failure?: Error;

  constructor(private readonly files: Files) {
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("error" in data) this.waiting.get(data.id)?.reject(new Error(data.error));
      else this.waiting.get(data.id)?.resolve(data.result as never);
      this.waiting.delete(data.id);
    };
    this.worker.onerror = () => {
      this.failure = new Error("assets/worker.js did not run");
      for (const { reject } of this.waiting.values()) reject(this.failure);
    };
  }

  run<T extends keyof Tasks>(
    task: T,
    ...parameters: Parameters<Tasks[T]>
  ): Promise<Awaited<ReturnType<Tasks[T]>>> {
    if (this.failure) return Promise.reject(this.failure);
    const id = this.sent++;
    this.worker.postMessage({ id, files: this.files, task, parameters } satisfies Request);
    return new Promise((resolve, reject) => this.waiting.set(id, { resolve, reject }));
  }

  close(): void {
    this.worker.terminate();
  }
}
