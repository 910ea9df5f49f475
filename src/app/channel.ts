/** The part of a worker, or of a worker's own scope, that carries messages. */
interface Port {
  postMessage(message: unknown, options: { transfer: Transferable[] }): void;
  addEventListener(type: "message", listener: (event: MessageEvent) => void): void;
}

/** Typed messages over a port. `Out` and `In` map each message's name to its body. */
export class Channel<Out, In> {
  constructor(private readonly port: Port) {}

  send<Name extends keyof Out>(name: Name, body: Out[Name], transfer: Transferable[] = []): void {
    this.port.postMessage({ name, body }, { transfer });
  }

  on<Name extends keyof In>(name: Name, listener: (body: In[Name]) => void): void {
    this.port.addEventListener("message", ({ data }) => {
      if (data.name === name) listener(data.body);
    });
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
